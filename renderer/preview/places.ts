/** The points and regions that a model names: gauges, detonation points and the regions of bodies. */
import { flattened } from '../../analysis/display/scene.ts';
import type { Path } from '../../model/errors.ts';
import { nearestParticle } from '../../model/problem/particles.ts';
import { dimensionsOf } from '../../model/schema/model.ts';
import type { Dimension } from '../../model/units.ts';
import { centreOf, type Vector } from '../../model/vector.ts';
import type { Filled } from './filled.ts';
import { edgesWithin, shapeEdges } from './shapeEdges.ts';
import { startOf } from './visibleParticles.ts';

export interface Place {
  path: Path;
  kind: 'gauge' | 'burst' | 'region';
  title: string;
  amount?: { value: number; dimension: Dimension };
  at: Vector;
  /** Pairs of points. */
  edges?: Vector[];
}

function regionsOf({ model, bodies }: Filled): Place[] {
  const dimensions = dimensionsOf(model);
  return bodies.flatMap(({ body, bounds }, index) =>
    (body.regions ?? []).map(({ shape, pressure, energy }, i): Place => {
      const around = flattened(bounds, dimensions);
      const edges = edgesWithin(shapeEdges(shape, dimensions), around);
      const value = pressure ?? energy;
      const height = ([x, y, z]: Vector): number => x + y + z;
      return {
        path: ['bodies', index, 'regions', i],
        kind: 'region',
        title: `Region ${i + 1}`,
        amount:
          typeof value === 'number'
            ? { value, dimension: pressure === undefined ? 'specificEnergy' : 'stress' }
            : undefined,
        at: edges.reduce((a, b) => (height(b) > height(a) ? b : a), edges.at(0) ?? centreOf(around)),
        edges,
      };
    }),
  );
}

/** A gauge that rides on a body is shown on its particle. */
export function placesOf(filled: Filled): Place[] {
  const { model, particles } = filled;
  const dimensions = dimensionsOf(model);
  const inSpace = (point: Vector): Vector => ([...point] as Vector).fill(0, dimensions);
  const detonations = model.detonations.map(({ at, time }, i): Place => ({
    path: ['detonations', i],
    kind: 'burst',
    title: model.detonations.length > 1 ? `Detonation ${i + 1}` : 'Detonation',
    amount: time > 0 ? { value: time, dimension: 'time' } : undefined,
    at: inSpace(at),
  }));
  const gauges = model.gauges.map(({ name, at, body }, i): Place => {
    const rider = nearestParticle(
      particles,
      model.bodies.findIndex((one) => one.name === body),
      at,
      dimensions,
    );
    return { path: ['gauges', i], kind: 'gauge', title: name, at: inSpace(rider < 0 ? at : startOf(filled, rider)) };
  });
  return [...regionsOf(filled), ...detonations, ...gauges];
}
