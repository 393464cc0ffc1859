import { fromArrayBuffer, type GeoTIFFImage } from 'geotiff';
import { InputError } from '../../../model/errors.ts';
import type { Point } from '../../../model/terrain/raster.ts';
import { messageOf } from '../../files.ts';
import { decodeText } from '../text.ts';
import { type GeoKeys, horizontalUnitIn, LINEAR_UNITS, systemIn } from './geoKeys.ts';
import type { SourceFile } from './kinds.ts';
import { checkSize, isGap, parseNumber, type Survey, type Warn } from './survey.ts';

const PIXEL_IS_POINT = 2;

/** The outer corner of the first pixel, and the signed steps along a row and down a column. */
async function placeOf(image: GeoTIFFImage, keys: GeoKeys, world?: SourceFile): Promise<{ start: Point; step: Point }> {
  const [matrix, scale, tie] = (await Promise.all(
    (['ModelTransformation', 'ModelPixelScale', 'ModelTiepoint'] as const).map((tag) =>
      image.fileDirectory.loadValue(tag),
    ),
  )) as (ArrayLike<number> | undefined)[];
  // In the order of a world file.
  let terms: number[];
  let centred = keys.GTRasterTypeGeoKey === PIXEL_IS_POINT;
  if (scale && tie) terms = [scale[0], 0, 0, -scale[1], tie[3] - tie[0] * scale[0], tie[4] + tie[1] * scale[1]];
  else if (matrix) terms = [0, 4, 1, 5, 3, 7].map((at) => matrix[at]);
  else if (world) {
    terms = decodeText(world.bytes, world.name)
      .text.trim()
      .split(/\s+/)
      .map((word) => parseNumber(word) ?? NaN);
    centred = true;
  } else throw new InputError('It does not say where it lies. Save it as a GeoTIFF, or put its .tfw file beside it.');
  const [stepX, shearY, shearX, stepY, x, y] = terms;
  if (!Number.isFinite(x + y + 1 / stepX + 1 / stepY))
    throw new InputError('Its place is damaged. Save it again with a GIS.');
  if (Math.abs(shearX / stepY) + Math.abs(shearY / stepX) > 1e-9) {
    throw new InputError('Its rows are turned from east. Warp it to north-up with a GIS.');
  }
  return { start: centred ? [x - stepX / 2, y - stepY / 2] : [x, y], step: [stepX, stepY] };
}

function unitNamed(name: unknown): number | undefined {
  if (typeof name !== 'string') return undefined;
  if (/^(m|met(re|er)s?)$/i.test(name)) return 1;
  return /f(oo|ee)?t/i.test(name) ? LINEAR_UNITS[/us/i.test(name) ? 9003 : 9002] : undefined;
}

async function read({ bytes }: SourceFile, world: SourceFile | undefined, warn: Warn): Promise<Survey> {
  const image = await (await fromArrayBuffer(new Uint8Array(bytes).buffer)).getImage();
  const [columns, rows, bands] = [image.getWidth(), image.getHeight(), image.getSamplesPerPixel()];
  checkSize(columns, rows);
  if (bands >= 3 && image.getBitsPerSample() <= 8) {
    throw new InputError('It is a colour picture, not heights. Use the elevation model itself.');
  }
  if (bands > 1) warn(`It has ${bands} bands. The first is read as height.`);
  const keys: GeoKeys = image.getGeoKeys() ?? {};
  const { start, step } = await placeOf(image, keys, world);
  const band = (await image.getGDALMetadata(0)) ?? {};
  const [scale, offset] = [Number(band.SCALE ?? 1), Number(band.OFFSET ?? 0)];
  const [stored] = await image.readRasters({ samples: [0] });
  const declared = image.getGDALNoData() ?? NaN;
  const gap = stored instanceof Float32Array ? Math.fround(declared) : declared;
  const values = new Float64Array(columns * rows);
  for (let j = 0; j < rows; j++) {
    const row = (step[1] > 0 ? j : rows - 1 - j) * columns;
    for (let i = 0; i < columns; i++) {
      const value = stored[i + j * columns];
      const height = value * scale + offset;
      values[row + (step[0] > 0 ? i : columns - 1 - i)] = value === gap || isGap(height) ? NaN : height;
    }
  }
  const system = systemIn(keys, warn);
  // A local system can be in feet too, and then nothing else would carry its unit.
  const unit = system ? 1 : horizontalUnitIn(keys);
  const corner = [columns, rows].map((count, axis) => unit * (start[axis] + Math.min(0, count * step[axis]))) as Point;
  const named = LINEAR_UNITS[Number(keys.VerticalUnitsGeoKey)] ?? unitNamed(band.UNITTYPE);
  return {
    raster: { corner, cellSize: step.map((size) => unit * Math.abs(size)) as Point, columns, rows, values },
    system,
    heightUnit: named ?? (unit === 1 ? undefined : unit),
  };
}

export function readGeoTiff(file: SourceFile, world: SourceFile | undefined, warn: Warn): Promise<Survey> {
  return read(file, world, warn).catch((error: unknown) => {
    if (error instanceof InputError) throw error;
    throw new InputError(
      `It is not a whole GeoTIFF (${messageOf(error)}). Copy it again, or save it again with a GIS.`,
    );
  });
}
