import { fail, type Path } from '../errors.ts';
import { withThermalFaces } from '../heat/faces.ts';
import { isThermalLoad, type ThermalLoad } from '../heat/loads.ts';
import { type Load, SIDES } from '../schema/loads.ts';
import { dimensionsOf, type Model } from '../schema/model.ts';
import { formatQuantity } from '../units.ts';
import { add, type Bounds, dot, norm, scale, subtract, unit, type Vector, vectorAt } from '../vector.ts';
import type { Attachment, FilledBody, Particles } from './types.ts';
import type { Boundary, Grid } from './grid.ts';
import { nearestParticle } from './particles.ts';

interface LoadContext {
  dimensions: number;
  grid: Grid;
  particles: Particles;
  filled: FilledBody;
  path: Path;
}

type LoadPoint = Omit<Attachment, 'load'>;
const ZERO: Vector = [0, 0, 0];

function within(region: Bounds | undefined, point: Vector, { dimensions, grid }: LoadContext): boolean {
  const slack = 1e-4 * grid.cellSize;
  return (
    !region ||
    point.every(
      (value, axis) => axis >= dimensions || (value >= region.min[axis] - slack && value <= region.max[axis] + slack),
    )
  );
}

type SurfaceLoad = Extract<Load, { type: 'pressure' | 'traction' }> | ThermalLoad;

/** A face on these is a cut through the body, or held by a wall. Heat can still cross a wall, if the load says which. */
function cutsFor(load: SurfaceLoad): Boundary[] {
  if (!isThermalLoad(load)) return ['symmetry', 'fixed', 'periodic'];
  return load.facing ? ['periodic'] : ['symmetry', 'periodic'];
}

function liesOn(cuts: Boundary[], point: Vector, { grid }: LoadContext): boolean {
  return grid.boundaries.some(
    (boundary, face) =>
      cuts.includes(boundary) &&
      Math.abs(point[face >> 1] - (face % 2 ? grid.max : grid.min)[face >> 1]) < 1e-3 * grid.cellSize,
  );
}

function* onSurface(load: SurfaceLoad, context: LoadContext): Generator<LoadPoint> {
  const { filled, particles, path } = context;
  if (!filled.facets)
    fail(
      [...path, 'body'],
      'A particle list or a shape in terrain has no faces to load. Use another load, or a solid shape.',
    );
  const cuts = cutsFor(load);
  const face = load.facing && SIDES.indexOf(load.facing);
  const facing = face === undefined ? undefined : scale(unit(face >> 1), face % 2 ? 1 : -1);
  for (const { particle: index, offset, area, normal } of filled.facets()) {
    const particle = filled.first + index;
    const point = add(vectorAt(particles.position, particle), offset);
    if ((!filled.sheet && liesOn(cuts, point, context)) || !within(load.region, point, context)) continue;
    // A membrane has two sides.
    const side = filled.sheet && facing && dot(normal, facing) < 0 ? -1 : 1;
    if (facing && side * dot(normal, facing) < Math.SQRT1_2 - 1e-9) continue;
    // The axis has no area.
    if (norm(area) === 0) continue;
    // A stepped surface has the right vector area, which a pressure needs, but too much scalar area for a traction or a flux.
    const onSteps = load.type === 'pressure' || load.type === 'temperature';
    yield {
      particle,
      offset,
      vector: onSteps ? scale(area, side) : scale(normal, Math.abs(dot(area, normal))),
    };
  }
}

function* loadPointsOf(load: Exclude<Load, { type: 'bodyForce' }>, context: LoadContext): Generator<LoadPoint> {
  const { filled, particles, path, dimensions } = context;
  const members = Array.from({ length: filled.count }, (_, i) => filled.first + i);
  switch (load.type) {
    case 'pressure':
    case 'traction':
    case 'temperature':
    case 'heatFlux':
    case 'convection':
      return yield* onSurface(load, context);
    case 'pointLoad': {
      const particle = nearestParticle(particles, particles.body[filled.first], load.at, dimensions);
      const offset = subtract(load.at, vectorAt(particles.position, particle)).fill(0, dimensions);
      if (norm(offset) > Math.max(context.grid.cellSize, norm(filled.edges(particle - filled.first)[0]))) {
        fail(
          [...path, 'at'],
          `The point is ${formatQuantity(norm(offset), 'length')} from the nearest particle of "${load.body}". Put it on the body.`,
        );
      }
      return yield { particle, offset, vector: ZERO };
    }
    case 'particleForces': {
      if (load.forces.length !== 1 && load.forces.length !== load.ids.length) {
        fail(
          [...path, 'forces'],
          `It has ${load.forces.length} entries for ${load.ids.length} particles. Give one each, or one for all.`,
        );
      }
      const byId = new Map(members.map((particle) => [particles.id[particle], particle]));
      for (const [i, id] of load.ids.entries()) {
        const particle =
          byId.get(id) ?? fail([...path, 'ids', i], `Body "${load.body}" has no particle ${id}. Check the number.`);
        yield {
          particle,
          offset: ZERO,
          vector: ([...(load.forces[i] ?? load.forces[0])] as Vector).fill(0, dimensions),
        };
      }
      return;
    }
    case 'velocity':
      for (const particle of members) {
        if (within(load.region, vectorAt(particles.position, particle), context))
          yield { particle, offset: ZERO, vector: ZERO };
      }
  }
}

/** Finds the particles that each load acts on. A body force acts on all of a body's, and needs none listed. */
export function attachLoads(model: Model, bodies: FilledBody[], particles: Particles, grid: Grid): Attachment[] {
  const attachments = model.loads.flatMap((load, index) => {
    if (load.type === 'bodyForce') return [];
    const path = ['loads', index];
    const filled = bodies[model.bodies.findIndex(({ name }) => name === load.body)];
    const points = [...loadPointsOf(load, { dimensions: dimensionsOf(model), grid, particles, filled, path })];
    if (points.length === 0)
      fail(path, `The load reaches no part of "${load.body}". Widen its region, or check the side that it faces.`);
    return points.map((point) => ({ ...point, load: index }));
  });
  return withThermalFaces(model, particles, attachments);
}
