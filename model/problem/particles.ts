import { fail, type Path } from '../errors.ts';
import { type VectorField, vectorField } from '../expressions/evaluate.ts';
import { MAX_PARTICLES } from '../geometry/lattice.ts';
import { setTemperatures } from '../heat/temperatures.ts';
import type { ParticleTable } from '../results.ts';
import { dimensionsOf, hoopAxesOf, type Model } from '../schema/model.ts';
import { type Ground, groundOf } from '../terrain/ground.ts';
import { formatNumber, formatPoint } from '../units.ts';
import {
  add,
  determinant,
  IDENTITY,
  type Matrix,
  matrix,
  scale,
  subtract,
  unit,
  type Vector,
  vectorAt,
} from '../vector.ts';
import { fillBody, inFrontOfMirrors } from './bodies.ts';
import type { FilledBody, Particles } from './types.ts';
import { checkParticleCount } from './count.ts';
import { setStarts } from './starts.ts';

function finite(value: Vector, point: Vector, path: Path): Vector {
  if (value.every(Number.isFinite)) return value;
  return fail(path, `The formula has no finite value at ${formatPoint(point)}. Guard it with if(…) or max(…).`);
}

/** By fourth-order central differences. Along a hoop, it is the radial component over the radius. */
function gradientOf(field: VectorField, point: Vector, step: number, model: Model): Matrix {
  return matrix((axis) => {
    if (axis >= 3 - hoopAxesOf(model)) return scale(unit(axis), field(point)[0] / point[0]);
    if (axis >= dimensionsOf(model)) return [0, 0, 0];
    const across = (reach: number): Vector =>
      subtract(field(add(point, scale(unit(axis), reach))), field(add(point, scale(unit(axis), -reach))));
    return scale(subtract(scale(across(step), 8), across(2 * step)), 1 / (12 * step));
  });
}

function setInitialFields(model: Model, particles: Particles, filled: FilledBody, index: number): void {
  const { body, first, count, bounds } = filled;
  const dimensions = dimensionsOf(model);
  const velocity = vectorField(body.velocity, model.definitions);
  const uniform = body.velocity.every(Number.isFinite) ? velocity([0, 0, 0]) : undefined;
  const listed = body.shape.type === 'particles' ? body.shape.velocities : undefined;
  const displacement = body.displacement && vectorField(body.displacement, model.definitions);
  const step = 1e-4 * Math.min(...subtract(bounds.max, bounds.min).slice(0, dimensions));
  if (uniform && !listed && !filled.sheet && !model.solver.affine && !displacement) {
    for (let axis = 0; axis < dimensions; axis++) {
      // Adding zero turns −0 into 0, as the general case does.
      for (let p = first; p < first + count; p++) particles.velocity[3 * p + axis] = uniform[axis] + 0;
    }
    return;
  }
  for (let p = first; p < first + count; p++) {
    const point = vectorAt(particles.position, p);
    const speed = uniform ?? finite(velocity(point), point, ['bodies', index, 'velocity']);
    const free = filled.sheet?.clamped.has(p - first) ? 0 : dimensions;
    for (let axis = 0; axis < free; axis++)
      particles.velocity[3 * p + axis] = speed[axis] + (listed?.[p - first]?.[axis] ?? 0);
    if (model.solver.affine) {
      const gradient = gradientOf(velocity, point, step, model).flatMap((column) =>
        finite(column, point, ['bodies', index, 'velocity']),
      );
      (particles.velocityGradient ??= new Float64Array(9 * particles.count)).set(gradient, 9 * p);
    }
    if (!displacement) continue;
    const path = ['bodies', index, 'displacement'];
    const gradient = gradientOf(displacement, point, step, model);
    (particles.displacement ??= new Float64Array(3 * particles.count)).set(
      finite(displacement(point), point, path),
      3 * p,
    );
    (particles.displacementGradient ??= new Float64Array(9 * particles.count)).set(gradient.flat(), 9 * p);
    const crossesAxis = hoopAxesOf(model) > 0 && gradient[2][2] <= -1;
    if (crossesAxis || (!filled.sheet && !(determinant(matrix((axis) => add(gradient[axis], IDENTITY[axis]))) > 0))) {
      fail(path, `It turns the material inside out at ${formatPoint(point)}. Make it smaller or smoother.`);
    }
  }
}

/** Listed numbers are kept; every other particle takes the lowest number that is free. */
function numberParticles(bodies: FilledBody[], id: Uint32Array): void {
  const counts = ({ body: { shape }, first }: FilledBody): boolean =>
    shape.type !== 'particles' || !shape.ids || shape.ids.every((number, i) => number === first + i + 1);
  if (bodies.every(counts)) {
    for (let p = 0; p < id.length; p++) id[p] = p + 1;
    return;
  }
  const taken = new Set<number>();
  bodies.forEach(({ body: { shape }, first }, index) => {
    (shape.type === 'particles' ? shape.ids : undefined)?.forEach((number, i) => {
      if (taken.has(number))
        fail(['bodies', index, 'shape', 'ids', i], `Number ${number} is used twice. Give each particle its own.`);
      taken.add((id[first + i] = number));
    });
  });
  for (let p = 0, next = 1; p < id.length; p++) {
    if (id[p] !== 0) continue;
    while (taken.has(next)) next++;
    id[p] = next++;
  }
}

export function makeParticles(model: Model): { bodies: FilledBody[]; particles: Particles; ground?: Ground } {
  checkParticleCount(model, inFrontOfMirrors(model));
  const ground = groundOf(model);
  let count = 0;
  const fillings = model.bodies.map((_, index) => {
    const filling = { ...fillBody(model, index, ground), first: count };
    if ((count += filling.count) > MAX_PARTICLES) {
      fail(
        ['grid', 'cellSize'],
        `The bodies need more than ${formatNumber(MAX_PARTICLES)} particles, which is the limit. Use larger cells.`,
      );
    }
    return filling;
  });
  const particles: Particles = {
    count,
    id: new Uint32Array(count),
    body: new Uint32Array(count),
    position: new Float64Array(3 * count),
    mass: new Float64Array(count),
    volume: new Float64Array(count),
    velocity: new Float64Array(3 * count),
    state: {},
  };
  const bodies = fillings.map(({ positions, volume, ...filled }, index): FilledBody => {
    particles.position.set(positions, 3 * filled.first);
    particles.body.fill(index, filled.first, filled.first + filled.count);
    for (let i = 0; i < filled.count; i++) {
      particles.volume[filled.first + i] = volume(i);
      particles.mass[filled.first + i] = volume(i) * (filled.material?.density ?? 0);
    }
    setInitialFields(model, particles, filled, index);
    setStarts(model, particles, filled, index);
    setTemperatures(model, particles, filled, index);
    return filled;
  });
  numberParticles(bodies, particles.id);
  const corners = bodies.flatMap(({ sheet, first }) => sheet?.triangles.flat().map((corner) => first + corner) ?? []);
  if (corners.length > 0) particles.triangles = Uint32Array.from(corners);
  return { bodies, particles, ground };
}

/** The particle of `body` that starts nearest to `point`. */
export function nearestParticle(table: ParticleTable, body: number, point: Vector, dimensions: number): number {
  let [nearest, least] = [-1, Infinity];
  for (let p = 0; p < table.id.length; p++) {
    if (table.body[p] !== body) continue;
    let distance = 0;
    for (let axis = 0; axis < dimensions; axis++) distance += (table.position[3 * p + axis] - point[axis]) ** 2;
    if (distance < least) [nearest, least] = [p, distance];
  }
  return nearest;
}

export function isInOrderOfId({ id }: Particles): boolean {
  for (let p = 1; p < id.length; p++) if (id[p] <= id[p - 1]) return false;
  return true;
}

/** For each row of a result, the index of its particle in `Particles`. */
export function orderById(particles: Particles): Uint32Array {
  const { id } = particles;
  const order = id.map((_, p) => p);
  return isInOrderOfId(particles) ? order : order.sort((a, b) => id[a] - id[b]);
}

/** The part of the particles that a run stores once, in order of `id`. It may share their arrays. */
export function particleTable(particles: Particles): ParticleTable {
  if (isInOrderOfId(particles)) {
    const { triangles, id, body, position, mass } = particles;
    return { ...(triangles && { triangles }), id, body, position, mass };
  }
  const order = orderById(particles);
  const rows = new Uint32Array(particles.triangles ? particles.count : 0);
  if (particles.triangles) order.forEach((p, row) => (rows[p] = row));
  return {
    ...(particles.triangles && { triangles: particles.triangles.map((p) => rows[p]) }),
    id: order.map((p) => particles.id[p]),
    body: order.map((p) => particles.body[p]),
    position: particles.position.map((_, i) => particles.position[3 * order[Math.floor(i / 3)] + (i % 3)]),
    mass: particles.mass.map((_, i) => particles.mass[order[i]]),
  };
}
