import { flattened, type ParticleSet, verticalOf } from '../../analysis/display/scene.ts';
import type { FilledBody } from '../../model/problem/types.ts';
import { dimensionsOf, hoopAxesOf } from '../../model/schema/model.ts';
import { add, emptyBounds, extend, norm, type Vector, vectorAt } from '../../model/vector.ts';
import type { Filled } from './filled.ts';

/** Where a particle is when the run starts. */
export const startOf = ({ particles }: Filled, p: number): Vector =>
  add(vectorAt(particles.position, p), particles.displacement ? vectorAt(particles.displacement, p) : [0, 0, 0]);

/** The longest edge of one of a body's particles. */
export const spacingOf = ({ edges }: FilledBody, index: number, dimensions: number): number =>
  Math.max(...edges(index).slice(0, dimensions).map(norm));

export interface VisibleParticles extends ParticleSet {
  normal: Float32Array;
  /** Over that of its body's first particle, where some body has regions. */
  size?: Float32Array;
}

/** The particles that can be seen: in three dimensions, only those on a surface, whose normals come too. */
export function visibleParticles(filled: Filled): VisibleParticles {
  const { model, bodies, particles } = filled;
  const dimensions = dimensionsOf(model);
  const seen = new Uint8Array(particles.count);
  const normals = new Float32Array(3 * particles.count);
  const bounds = emptyBounds();
  for (const { first, count, facets, bounds: own } of bodies) {
    extend(extend(bounds, own.min), own.max);
    if (dimensions < 3 || !facets) seen.fill(1, first, first + count);
    else {
      for (const { particle, normal } of facets()) {
        seen[first + particle] = 1;
        normal.forEach((part, axis) => (normals[3 * (first + particle) + axis] += part));
      }
    }
  }

  const count = seen.reduce((sum, flag) => sum + flag, 0);
  const [position, normal, body] = [new Float64Array(3 * count), new Float32Array(3 * count), new Uint32Array(count)];
  const size = model.bodies.some(({ regions }) => regions?.length) ? new Float32Array(count) : undefined;
  const rows = new Uint32Array(particles.triangles ? particles.count : 0);
  for (let p = 0, row = 0; p < particles.count; p++) {
    if (!seen[p]) continue;
    const start = startOf(filled, p);
    extend(bounds, start);
    position.set(start, 3 * row);
    normal.set(vectorAt(normals, p), 3 * row);
    const own = bodies[particles.body[p]];
    if (size && own.body.regions) size[row] = spacingOf(own, p - own.first, dimensions) / spacingOf(own, 0, dimensions);
    if (own.sheet) rows[p] = row;
    body[row++] = particles.body[p];
  }
  return {
    position,
    normal,
    size,
    triangles: particles.triangles?.map((p) => rows[p]),
    body,
    bounds: flattened(bounds, dimensions),
    dimensions,
    hoopAxes: hoopAxesOf(model),
    vertical: verticalOf(model),
  };
}
