/** Parts of a body that have more particles than the rest, and the space that a surrounding body leaves to others. */
import { fail } from '../errors.ts';
import { type Facet, MAX_PARTICLES } from '../geometry/lattice.ts';
import type { Solid } from '../geometry/types.ts';
import { solidOf } from '../geometry/solid.ts';
import { dimensionsOf, type Model } from '../schema/model.ts';
import { coexist } from '../schema/presence.ts';
import { isSolidShape } from '../schema/shapes.ts';
import { formatNumber } from '../units.ts';
import { add, dot, matrix, scale, transform, vector, type Vector, vectorAt } from '../vector.ts';
import type { Filling, Seeding } from './types.ts';

export const regionSolids = (model: Model, index: number): Solid[] =>
  (model.bodies[index].regions ?? []).map(({ shape }, i) =>
    solidOf(shape, dimensionsOf(model), ['bodies', index, 'regions', i, 'shape']),
  );

/** For each particle, into how many it is cut along each axis. */
function cutsOf(model: Model, index: number, { count, positions }: Filling, seeding: Seeding): Uint8Array {
  const perCell = seeding.body;
  const cuts = new Uint8Array(count).fill(1);
  regionSolids(model, index).forEach((solid, i) => {
    const path = ['bodies', index, 'regions', i];
    const particlesPerCell = seeding.regions[i];
    if (particlesPerCell !== undefined && particlesPerCell % perCell !== 0) {
      const remedy = `Use ${perCell * Math.ceil(particlesPerCell / perCell)}, or give the body 1`;
      fail([...path, 'particlesPerCell'], `It must be a multiple of the body's ${perCell}. ${remedy}.`);
    }
    let reached = false;
    for (let p = 0; p < count; p++) {
      if (!solid.contains(vectorAt(positions, p))) continue;
      reached = true;
      if (particlesPerCell) cuts[p] = particlesPerCell / perCell;
    }
    if (!reached)
      fail([...path, 'shape'], 'No particle of the body is inside it. Enlarge or move it, or use smaller cells.');
  });
  return cuts;
}

/** Cuts each particle into `cuts` along each axis, and drops those with 0. The pieces fill it exactly. */
function cutUp(filling: Filling, cuts: Uint8Array, dimensions: number, index: number): Filling {
  const firsts = new Float64Array(filling.count + 1);
  cuts.forEach((cut, p) => (firsts[p + 1] = firsts[p] + cut ** dimensions));
  const count = firsts[filling.count];
  if (count === 0) fail(['bodies', index, 'shape'], 'Other bodies fill all of it. Enlarge it.');
  if (count > MAX_PARTICLES) {
    const size = `${formatNumber(count, 2)} particles; the limit is ${formatNumber(MAX_PARTICLES)}`;
    fail(['bodies', index, 'regions'], `They need ${size}. Use fewer particles per cell.`);
  }
  const parents = new Uint32Array(count);
  cuts.forEach((_, p) => parents.fill(p, firsts[p], firsts[p + 1]));
  const offsetOf = (piece: number): Vector => {
    const [p, cut] = [parents[piece], cuts[parents[piece]]];
    const along = (axis: number): number => ((Math.floor((piece - firsts[p]) / cut ** axis) % cut) + 0.5) / cut - 0.5;
    return transform(
      filling.edges(p),
      vector((axis) => (axis < dimensions ? along(axis) : 0)),
    );
  };
  const positions = new Float64Array(3 * count);
  parents.forEach((p, piece) => positions.set(add(vectorAt(filling.positions, p), offsetOf(piece)), 3 * piece));

  function* facets(): Generator<Facet> {
    for (const { particle, offset, area, normal } of filling.facets?.() ?? []) {
      const cut = cuts[particle];
      for (let piece = firsts[particle]; piece < firsts[particle + 1]; piece++) {
        if (dot(offsetOf(piece), offset) / dot(offset, offset) < 1 - 2 / cut) continue;
        yield { particle: piece, offset: scale(offset, 1 / cut), area: scale(area, cut ** (1 - dimensions)), normal };
      }
    }
  }
  return {
    ...filling,
    count,
    positions,
    volume: (piece) => filling.volume(parents[piece]) / cuts[parents[piece]] ** dimensions,
    edges: (piece) => {
      const edges = filling.edges(parents[piece]);
      return matrix((axis) => scale(edges[axis], axis < dimensions ? 1 / cuts[parents[piece]] : 1));
    },
    facets: filling.facets && facets,
  };
}

/** A body's filling with its regions refined, and without what other bodies take of a surrounding one. */
export function withRegions(model: Model, index: number, filling: Filling, seeding: Seeding): Filling {
  const { regions = [], surrounding, shape } = filling.body;
  const dimensions = dimensionsOf(model);
  if (shape.type === 'particles' && (surrounding || regions.some(({ particlesPerCell }) => particlesPerCell))) {
    fail(['bodies', index, 'shape'], 'Listed particles cannot be cut up or left out. Use a solid shape.');
  }
  const cuts = regions.length > 0 ? cutsOf(model, index, filling, seeding) : undefined;
  const refined = cuts?.some((cut) => cut > 1) ? cutUp(filling, cuts, dimensions, index) : filling;
  if (!surrounding) return refined;
  // Of two surrounding bodies, the earlier one takes the space.
  const others = model.bodies.flatMap((body, i) =>
    (!body.surrounding || i < index) && coexist(model, i, index) && !body.membrane && isSolidShape(body.shape)
      ? solidOf(body.shape, dimensions, ['bodies', i, 'shape'])
      : [],
  );
  const isFree = (p: number): boolean => !others.some((other) => other.contains(vectorAt(refined.positions, p)));
  return cutUp(
    refined,
    Uint8Array.from({ length: refined.count }, (_, p) => Number(isFree(p))),
    dimensions,
    index,
  );
}
