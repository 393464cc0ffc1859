import { sectionOfVolume } from '../../model/geometry/rings.ts';
import type { ParticleTable, Values } from '../../model/results.ts';
import { hoopAxesOf } from '../../model/schema/model.ts';
import { AXES, type Axis } from '../../model/vector.ts';
import type { Measurable } from './types.ts';

/** The rows of a body's particles that are still in the grid. */
export function membersOf({ model, table, frame }: Measurable, body: string): Uint32Array {
  const index = model.bodies.findIndex(({ name }) => name === body);
  const members = new Uint32Array(table.body.length);
  let count = 0;
  for (let p = 0; p < members.length; p++) if (table.body[p] === index && !frame.fields.lost[p]) members[count++] = p;
  return members.subarray(0, count);
}

/** What a particle covers at the start of the model's space: a volume, an area or a length. */
export const sectionOf = ({ model, table, first }: Measurable, row: number): number =>
  sectionOfVolume(table.mass[row] / first.fields.density[row], table.position[3 * row], hoopAxesOf(model));

/** One component of a vector field, averaged by mass over some particles. */
export function massAverage(table: ParticleTable, members: Iterable<number>, field: Values, axis: Axis): number {
  let [moment, mass] = [0, 0];
  for (const p of members) {
    // The particles of a rigid body have no mass, and count alike.
    const weight = table.mass[p] || 1;
    moment += weight * field[3 * p + AXES.indexOf(axis)];
    mass += weight;
  }
  return moment / mass;
}
