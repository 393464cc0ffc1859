/** Checks a model and makes it discrete, as the solver will. It runs in a worker. */
import { extent, range } from 'd3-array';
import { drawnGround } from '../../analysis/display/ground.ts';
import { flattened, isSurroundings } from '../../analysis/display/scene.ts';
import { type TerrainOutline, terrainOutlinesOf } from '../../analysis/display/terrainOutlines.ts';
import { messageOf } from '../../analysis/display/text.ts';
import { type Issue, ModelError } from '../../model/errors.ts';
import { type Estimate, estimate } from '../../model/problem/estimate.ts';
import type { Grid } from '../../model/problem/grid.ts';
import { makeParticles, nearestParticle } from '../../model/problem/particles.ts';
import { discretise } from '../../model/problem/problem.ts';
import { warningsOf } from '../../model/problem/warnings.ts';
import { dimensionsOf, type Model, type Wall } from '../../model/schema/model.ts';
import { type Lifetime, lifetimeOf } from '../../model/schema/presence.ts';
import { parseModel } from '../../model/schema/parse.ts';
import type { Method } from '../../model/schema/solver.ts';
import { type Bounds, centreOf, type Vector, vectorAt } from '../../model/vector.ts';
import type { Filled } from './filled.ts';
import { type Place, placesOf } from './places.ts';
import { type ModelSymbol, type Outline, outlinesOf, symbolsOf } from './symbols.ts';
import { type ThermalSurface, thermalSurfacesOf } from './thermalSurfaces.ts';
import { spacingOf, type VisibleParticles, visibleParticles } from './visibleParticles.ts';

export interface PreviewBody {
  count: number;
  /** That of its first particle, and the least and the greatest where its regions differ. */
  spacing: number;
  spacings?: number[];
  mass: number;
  bounds: Bounds;
  /** The particle nearest to the middle of the bounds. */
  innermost: Vector;
  isSurroundings: boolean;
  lifetime: Lifetime;
  sheet?: { triangles: number; longestEdge: number };
}

export interface Preview extends VisibleParticles {
  bodies: PreviewBody[];
  places: Place[];
  walls: Wall[];
  symbols: ModelSymbol[];
  thermalSurfaces: ThermalSurface[];
  outlines: Outline[];
  terrainOutlines: TerrainOutline[];
  endTime: number;
  method: Method;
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

function bodyOf({ model, bodies, particles }: Filled, index: number): PreviewBody {
  const { body, first, count, bounds, sheet } = bodies[index];
  const dimensions = dimensionsOf(model);
  const spacing = spacingOf(bodies[index], 0, dimensions);
  const innermost = nearestParticle(particles, index, centreOf(bounds), dimensions);
  const [least = 0, most = 0] = body.regions
    ? extent(range(count), (i) => spacingOf(bodies[index], i, dimensions))
    : [];
  return {
    count,
    bounds: flattened(bounds, dimensions),
    spacing,
    spacings: least < most ? [least, most] : undefined,
    mass: particles.mass.subarray(first, first + count).reduce((sum, mass) => sum + mass, 0),
    innermost: vectorAt(particles.position, innermost).fill(0, dimensions),
    sheet: sheet && { triangles: sheet.triangles.length, longestEdge: sheet.longestEdge },
    isSurroundings: isSurroundings(model, index),
    lifetime: lifetimeOf(model, index),
  };
}

function previewOf(filled: Filled): Preview {
  const { model, bodies, grid, cfl, bed } = filled;
  return {
    ...visibleParticles(filled),
    ground: model.terrain && bed && drawnGround(model.terrain, bed),
    terrainOutlines: terrainOutlinesOf(model.terrain),
    bodies: bodies.map((_, index) => bodyOf(filled, index)),
    places: placesOf(filled),
    walls: model.walls,
    symbols: symbolsOf(filled),
    thermalSurfaces: thermalSurfacesOf(filled),
    outlines: outlinesOf(filled),
    endTime: model.time.end,
    method: model.solver.method,
    grid,
    cfl,
  };
}

/** A body that reaches through a wall is easier to fix when it can be seen. */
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
