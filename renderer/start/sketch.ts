import { longestSide, openingView, project, toPixel, towardViewer } from '../../analysis/display/camera.ts';
import { flattened, isSurroundings, OVERLAP } from '../../analysis/display/scene.ts';
import { solidOf } from '../../model/geometry/solid.ts';
import { surfaceOf } from '../../model/membranes/surface.ts';
import { makeParticles } from '../../model/problem/particles.ts';
import { regionSolids } from '../../model/problem/regions.ts';
import { dimensionsOf, type Model, type ModelInput } from '../../model/schema/model.ts';
import { parseModel } from '../../model/schema/parse.ts';
import { isSolidShape, isSurfaceShape } from '../../model/schema/shapes.ts';
import { isTerrainShape } from '../../model/schema/terrain.ts';
import { type Ground, groundOf } from '../../model/terrain/ground.ts';
import { hillshade } from '../../analysis/terrain/hillshade.ts';
import { cellCentre, layoutOver, sidesOf, rasterOf, valueAt } from '../../model/terrain/raster.ts';
import { add, boundsOf, dot, norm, normalised, scale, vectorAt } from '../../model/vector.ts';
import { visibleParticles } from '../preview/visibleParticles.ts';
import { type Dot, THUMBNAIL } from './thumbnail.ts';

const PARTICLES_ACROSS = 44;
const DOT_PIXELS = 1.5;

/** The model with few enough particles to sketch quickly, whatever its own resolution. */
function coarsened(model: Model): Model {
  const dimensions = dimensionsOf(model);
  const boxes = model.bodies.flatMap(({ shape }) => {
    if (isSolidShape(shape)) return solidOf(shape, dimensions, []).bounds;
    return isSurfaceShape(shape) ? boundsOf(surfaceOf(shape, model.grid.cellSize, []).vertices) : [];
  });
  if (boxes.length === 0) return model;
  const size = longestSide(flattened(boundsOf(boxes.flatMap(({ min, max }) => [min, max])), dimensions));
  return {
    ...model,
    bodies: model.bodies.map((body) => ({ ...body, particlesPerCell: 1, regions: undefined })),
    grid: { ...model.grid, cellSize: size / PARTICLES_ACROSS },
  };
}

/** A hillshaded map, with the bodies that lie in the terrain in their colours. */
function sketchTerrain({ elevation, extent, layers }: Ground): Dot[] {
  const { width, height } = THUMBNAIL;
  const sides = sidesOf(extent);
  const step = Math.max(sides[0] / width, sides[1] / height) * DOT_PIXELS;
  const [columns, rows] = sides.map((side) => Math.max(2, Math.floor(side / step)));
  const map = hillshade(rasterOf(layoutOver(extent, columns, rows), (x, y) => valueAt(elevation, x, y)));
  return [...map.values].map((light, cell) => {
    const body = layers.findIndex((layer) => layer && layer.thickness(...cellCentre(map, cell)) > 0);
    return {
      x: width / 2 + DOT_PIXELS * ((cell % columns) + 0.5 - columns / 2),
      y: height / 2 - DOT_PIXELS * (Math.floor(cell / columns) + 0.5 - rows / 2),
      radius: (DOT_PIXELS * OVERLAP) / 2,
      body: body < 0 ? undefined : body,
      light: body < 0 ? 0.5 + light : 1,
    };
  });
}

/** A model's bodies as dots, from back to front. */
export function sketchModel(input: ModelInput): Dot[] {
  const { width, height } = THUMBNAIL;
  const parsed = parseModel(input);
  const ground =
    parsed.bodies.some(({ shape }) => isTerrainShape(shape)) &&
    groundOf({ ...parsed, grid: { ...parsed.grid, particlesPerCell: 1 } });
  if (ground) return sketchTerrain(ground);
  // In three dimensions, the surroundings would hide the rest.
  const seen = [...parsed.bodies.keys()].filter((i) => parsed.space !== '3d' || !isSurroundings(parsed, i));
  const model = coarsened({ ...parsed, bodies: seen.map((i) => parsed.bodies[i]) });
  const regions = seen.map((i) => regionSolids(parsed, i));
  const filled = { model, ...makeParticles(model) };
  const particles = visibleParticles(filled);
  const { position, normal, body, bounds } = particles;
  const camera = openingView(particles);
  // Fitted to a larger picture and then cropped, since a thumbnail needs no room for axes.
  const projection = { ...project(camera, bounds, width + 10, height + 52), width, height };
  const toward = towardViewer(camera);
  const lamp = normalised(add(add(toward, camera.up), scale(camera.right, -0.7)));
  // The surroundings lie behind all else, and a membrane in front of the fluid that it holds.
  const lifts = model.bodies.map(({ membrane }, i) =>
    isSurroundings(model, i) ? -1 : membrane ? model.grid.cellSize : 0,
  );
  const depthOf = (row: number): number => dot(vectorAt(position, row), toward) + lifts[body[row]];
  const rows = [...body.keys()].sort((a, b) => depthOf(a) - depthOf(b));
  return rows.map((row) => {
    const [x, y] = toPixel(projection, vectorAt(position, row));
    const spacing = norm(filled.bodies[body[row]].edges(0)[0]);
    const outward = vectorAt(normal, row);
    const within = regions[body[row]].filter((region) => region.contains(vectorAt(position, row))).length;
    const light = (norm(outward) > 0 ? 0.7 + 0.3 * dot(normalised(outward), lamp) : 1) * 0.7 ** within;
    const radius = (spacing * OVERLAP) / 2 / projection.metresPerPixel;
    return { x, y, radius, body: seen[body[row]], light, pale: isSurroundings(model, body[row]) };
  });
}
