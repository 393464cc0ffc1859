/** Checks a model and makes it discrete, as the solver will. It runs in a worker. */
import { type Issue, ModelError } from '../../model/errors.ts';
import { type Estimate, estimate } from '../../model/problem/estimate.ts';
import { warningsOf } from '../../model/problem/warnings.ts';
import type { Grid } from '../../model/problem/grid.ts';
import { makeParticles } from '../../model/problem/particles.ts';
import { discretise, type Problem } from '../../model/problem/problem.ts';
import { dimensionsOf, type Model, type Wall } from '../../model/schema/model.ts';
import { parseModel } from '../../model/schema/parse.ts';
import { type Bounds, norm } from '../../model/vector.ts';
import { messageOf } from '../common/text.ts';
import { drawnGround } from '../viewer/ground.ts';
import { flattened, type ParticleSet } from '../viewer/scene.ts';
import { type TerrainOutline, terrainOutlinesOf } from '../viewer/terrainOutlines.ts';
import { type Outline, outlinesOf, type ModelSymbol, symbolsOf } from './symbols.ts';
import { visibleParticles } from './visibleParticles.ts';

export interface Preview extends ParticleSet {
  bodies: { count: number; spacing: number; mass: number; bounds: Bounds }[];
  walls: Wall[];
  symbols: ModelSymbol[];
  outlines: Outline[];
  terrainOutlines: TerrainOutline[];
  endTime: number;
  /** These three are absent where the bodies can be filled but something else is at fault. */
  grid?: Grid;
  cfl?: number;
  estimate?: Estimate;
}

export interface Checked {
  errors: Issue[];
  warnings: Issue[];
  preview?: Preview;
}

export type Filled = Pick<Problem, 'model' | 'bodies' | 'particles'> & Partial<Problem>;

function previewOf(filled: Filled): Preview {
  const { model, bodies, particles, grid, cfl, bed } = filled;
  return {
    ...visibleParticles(filled),
    ground: model.terrain && bed && drawnGround(model.terrain, bed),
    terrainOutlines: terrainOutlinesOf(model.terrain),
    bodies: bodies.map(({ first, count, edges, bounds }) => ({
      count,
      bounds: flattened(bounds, dimensionsOf(model)),
      spacing: Math.max(...edges(0).slice(0, dimensionsOf(model)).map(norm)),
      mass: particles.mass.subarray(first, first + count).reduce((sum, mass) => sum + mass, 0),
    })),
    walls: model.walls,
    symbols: symbolsOf(filled),
    outlines: outlinesOf(filled),
    endTime: model.time.end,
    grid,
    cfl,
  };
}

/** A body that reaches through a wall is easier to mend when it can be seen. */
function bodiesAlone(model: Model): Preview | undefined {
  try {
    const { ground, ...filled } = makeParticles(model);
    return previewOf({ model, ...filled, bed: ground?.bed });
  } catch {
    return undefined;
  }
}

export function checkModel(input: unknown, threads?: number): Checked {
  let model: Model | undefined;
  try {
    model = parseModel(input);
    const problem = discretise(model);
    const preview = { ...previewOf(problem), estimate: estimate(problem, threads) };
    return { errors: [], warnings: warningsOf(problem), preview };
  } catch (error) {
    const errors = error instanceof ModelError ? error.issues : [{ path: [], message: messageOf(error) }];
    return { errors, warnings: [], preview: model && bodiesAlone(model) };
  }
}
