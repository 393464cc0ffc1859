/** Arrows and outlines for what acts on a model: loads, initial velocities, gravity and the paths of rigid bodies. */
import { greatest, range } from 'd3-array';
import { childOf, MODEL_SCHEMA, schemaAt } from '../../analysis/display/formSchema.ts';
import { boxEdges } from '../../analysis/display/guides.ts';
import { flattened } from '../../analysis/display/scene.ts';
import type { Path } from '../../model/errors.ts';
import { vectorField } from '../../model/expressions/evaluate.ts';
import { isThermalLoad, type ThermalLoad } from '../../model/heat/loads.ts';
import { formulasOf } from '../../model/schema/crossCheck.ts';
import type { Load } from '../../model/schema/loads.ts';
import { dimensionsOf } from '../../model/schema/model.ts';
import type { Dimension } from '../../model/units.ts';
import { add, centreOf, norm, normalised, scale, subtract, type Vector, vectorAt } from '../../model/vector.ts';
import type { Filled } from './filled.ts';
import { sampleOf, timesOf } from './sampling.ts';
import { startOf } from './visibleParticles.ts';

/** A vector field, sampled at a few points. */
export interface ModelSymbol {
  path: Path;
  role: 'load' | 'motion';
  title?: string;
  dimension: Dimension;
  /** The arrows end at their points, as a pressure's do. */
  pushes?: boolean;
  samples: { at: Vector; value: Vector }[];
}

/** Pairs of points. */
export interface Outline {
  path: Path;
  role: ModelSymbol['role'] | ThermalLoad['type'];
  points: Vector[];
}

const MOST_ARROWS = 9;

/** A few samples, spread evenly: the strongest, and then each time the farthest from those before it. */
function spread(samples: ModelSymbol['samples']): ModelSymbol['samples'] {
  const candidates = samples.map((sample) => ({ sample, gap: Infinity }));
  return range(Math.min(samples.length, MOST_ARROWS)).map((turn) => {
    const { sample } =
      greatest(candidates, ({ sample, gap }) => (turn === 0 ? norm(sample.value) : gap)) ?? candidates[0];
    for (const other of candidates) other.gap = Math.min(other.gap, norm(subtract(other.sample.at, sample.at)));
    return sample;
  });
}

/** A load that varies in time is shown at its strongest. */
function loadSymbol(filled: Filled, load: Load, index: number): ModelSymbol {
  const { model, bodies, attachments = [] } = filled;
  const { first, count } = bodies[model.bodies.findIndex(({ name }) => name === load.body)];
  const holds = attachments.filter((attachment) => attachment.load === index);
  const pointOf = (i: number): Vector =>
    holds[i] ? add(startOf(filled, holds[i].particle), holds[i].offset) : startOf(filled, first + i);
  const chosen = sampleOf(load.type === 'bodyForce' ? count : holds.length);

  const [key, formulas] = formulasOf(load);
  const field = vectorField(
    range(3).map((axis) => formulas[axis] ?? 0),
    model.definitions,
  );
  function valueOf(i: number, time: number): Vector {
    if (formulas.length === 0) return holds[i].vector;
    const value = field(vectorAt(filled.particles.position, holds[i]?.particle ?? first + i), time);
    return formulas.length === 1 ? scale(normalised(holds[i].vector), -value[0]) : value;
  }
  const time = greatest(timesOf(filled), (t) => Math.max(...chosen.map((i) => norm(valueOf(i, t)) || 0))) ?? 0;
  const schema = schemaAt(MODEL_SCHEMA, model, ['loads', index, key]) ?? {};
  return {
    path: ['loads', index],
    role: 'load',
    title: load.name,
    dimension: (childOf(schema, undefined, 0) ?? schema).dimension ?? 'force',
    pushes: formulas.length === 1 && field(pointOf(0), time)[0] >= 0,
    samples: spread(chosen.map((i) => ({ at: pointOf(i), value: valueOf(i, time) }))),
  };
}

export function symbolsOf(filled: Filled): ModelSymbol[] {
  const { model, bodies, particles } = filled;
  const dimensions = dimensionsOf(model);
  const velocities = bodies.flatMap(({ first, count, bounds }, index): ModelSymbol[] => {
    const samples = sampleOf(count).map((i) => ({
      at: startOf(filled, first + i),
      value: vectorAt(particles.velocity, first + i),
    }));
    const uniform = samples.every(({ value }) => String(value) === String(samples[0].value));
    if (uniform && norm(samples[0].value) === 0) return [];
    const shown = uniform ? [{ ...samples[0], at: centreOf(flattened(bounds, dimensions)) }] : spread(samples);
    return [{ path: ['bodies', index], role: 'motion', dimension: 'velocity', samples: shown }];
  });
  const clamps = bodies.flatMap(({ first, sheet }, index): ModelSymbol[] => {
    const held = [...(sheet?.clamped.keys() ?? [])];
    const samples = sampleOf(held.length).map((i) => ({
      at: startOf(filled, first + held[i]),
      value: [0, 0, 0] as Vector,
    }));
    return held.length > 0
      ? [{ path: ['bodies', index], role: 'load', title: 'Edge', dimension: 'velocity', samples: spread(samples) }]
      : [];
  });
  const samples = [{ at: [0, 0, 0] as Vector, value: model.gravity }];
  const gravity: ModelSymbol = {
    path: [],
    role: 'load',
    title: 'Gravity',
    dimension: 'acceleration',
    pushes: true,
    samples,
  };
  return [
    ...velocities,
    ...clamps,
    ...model.loads.flatMap((load, index) => (isThermalLoad(load) ? [] : loadSymbol(filled, load, index))),
    ...(norm(model.gravity) > 0 ? [gravity] : []),
  ];
}

export function outlinesOf(filled: Filled): Outline[] {
  const { model, bodies } = filled;
  const dimensions = dimensionsOf(model);
  const regions = model.loads.flatMap((load, index): Outline[] =>
    'region' in load && load.region
      ? [
          {
            path: ['loads', index],
            role: isThermalLoad(load) ? load.type : 'load',
            points: boxEdges(flattened(load.region, dimensions)),
          },
        ]
      : [],
  );
  const tracks = bodies.flatMap(({ body, bounds }, index): Outline[] => {
    if (body.rigid?.type !== 'path') return [];
    const [centre, field] = [centreOf(flattened(bounds, dimensions)), vectorField(body.rigid.path, model.definitions)];
    const track = timesOf(filled).map((time) => add(centre, field(centre, time)));
    return [{ path: ['bodies', index], role: 'motion', points: track.slice(1).flatMap((to, i) => [track[i], to]) }];
  });
  return [...regions, ...tracks];
}
