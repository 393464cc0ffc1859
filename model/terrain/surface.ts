/** The heights of each kind of terrain. */
import { fail } from '../errors.ts';
import type { Surface } from '../schema/terrain.ts';
import { unpackRaster } from './packing.ts';
import { type Extent, isEmpty, layoutOver, type Point, type Raster, rasterOf } from './raster.ts';

const PATH = ['terrain', 'surface'];
const PLANE_CELLS = 32;
/** The cells along the longer side of a generated terrain. */
const GENERATED_CELLS = 340;
const WAVES = 24;

/** The unit vector in plan at an angle clockwise from north. */
export const directionOf = (bearing: number): Point => [Math.sin(bearing), Math.cos(bearing)];

function plane({ angle, bearing, through, min, max }: Extract<Surface, { type: 'plane' }>): Raster {
  const extent: Extent = [...min, ...max];
  if (isEmpty(extent)) fail([...PATH, 'max'], 'The plane has no area. Make it greater than the lower corner.');
  const [east, north] = directionOf(bearing);
  return rasterOf(
    layoutOver(extent, PLANE_CELLS, PLANE_CELLS),
    (x, y) => through[2] - Math.tan(angle) * (east * (x - through[0]) + north * (y - through[1])),
  );
}

function generated(surface: Extract<Surface, { type: 'generated' }>): Raster {
  const { length, width, height, slopeLength, gullyDepth, roughness } = surface;
  // Park and Miller's generator, so that a seed gives the same ground everywhere.
  let state = surface.seed;
  const random = (): number => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  const waves = Array.from({ length: WAVES }, (_, i) => {
    const wavelength = (slopeLength / 3) * 0.1 ** (i / WAVES);
    return { wavelength, phase: 2 * Math.PI * random(), direction: directionOf(2 * Math.PI * random()) };
  });
  // Each wave is as high as it is long, to scale, and together they have a standard deviation of `roughness`.
  const steepness = roughness / Math.sqrt(waves.reduce((sum, { wavelength }) => sum + wavelength ** 2 / 2, 0));
  const cells = (side: number): number => Math.max(2, Math.round((GENERATED_CELLS * side) / Math.max(length, width)));
  return rasterOf(layoutOver([0, 0, length, width], cells(length), cells(width)), (x, y) => {
    const toGo = Math.max(0, 1 - x / slopeLength);
    const beyond = x > slopeLength ? (x - slopeLength) / (length - slopeLength) : 0;
    const offAxis = y / width - 0.5 - 0.06 * Math.sin((2 * Math.PI * x) / slopeLength) * (1 - toGo);
    const ridges = gullyDepth * (1 - Math.exp(-((offAxis / 0.25) ** 2))) * Math.tanh(3 * toGo);
    let bumps = 0;
    for (const { wavelength, phase, direction } of waves) {
      bumps += wavelength * Math.sin((2 * Math.PI * (direction[0] * x + direction[1] * y)) / wavelength + phase);
    }
    return height * (toGo ** 1.5 + 0.1 * beyond ** 3) + ridges + steepness * bumps;
  });
}

const known = new WeakMap<Surface, Raster>();

/** The terrain's heights, with any holes. The same surface gives the same object, which must not be changed. */
export function elevationOf(surface: Surface): Raster {
  const raster =
    known.get(surface) ??
    (surface.type === 'survey'
      ? unpackRaster(surface.raster!, [...PATH, 'raster'])
      : surface.type === 'plane'
        ? plane(surface)
        : generated(surface));
  known.set(surface, raster);
  return raster;
}
