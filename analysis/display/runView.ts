import type { FieldInfo, ParticleTable } from '../../model/results.ts';
import { dimensionsOf, hoopAxesOf, type Model } from '../../model/schema/model.ts';
import { type Ground, groundOf } from '../../model/terrain/ground.ts';
import { spacingsOf } from './bodies.ts';
import { drawnGround } from './ground.ts';
import { boundsAround } from './particleGeometry.ts';
import { type ParticleSet, verticalOf } from './scene.ts';

/** What every picture of one run has in common. */
export class RunView {
  readonly model: Model;
  readonly fields: FieldInfo[];
  readonly table: ParticleTable;
  readonly particles: ParticleSet;
  readonly ground?: Ground;
  /** The initial particle spacing of each body. */
  readonly spacings: number[];

  constructor(model: Model, fields: FieldInfo[], table: ParticleTable) {
    this.model = model;
    this.fields = fields.filter(({ name }) => name !== 'lost');
    this.table = table;
    this.spacings = spacingsOf(model, table);
    this.ground = groundOf(model);
    const dimensions = dimensionsOf(model);
    this.particles = {
      position: table.position,
      body: table.body,
      triangles: table.triangles,
      bounds: boundsAround(table, this.spacings, dimensions),
      dimensions,
      hoopAxes: hoopAxesOf(model),
      vertical: verticalOf(model),
      ground: model.terrain && this.ground && drawnGround(model.terrain, this.ground.bed),
    };
  }

  has({ field }: { field: string }): boolean {
    return this.fields.some(({ name }) => name === field);
  }
}
