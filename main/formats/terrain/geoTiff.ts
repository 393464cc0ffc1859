import { fromArrayBuffer, type GeoTIFF, type GeoTIFFImage } from 'geotiff';
import { InputError } from '../../../model/errors.ts';
import type { Point } from '../../../model/terrain/raster.ts';
import { messageOf } from '../../files.ts';
import { decodeText } from '../text.ts';
import { notesBeside } from './auxiliary.ts';
import { surveyOf } from './band.ts';
import { type GeoKeys, horizontalUnitIn, systemIn, verticalUnitIn } from './geoKeys.ts';
import { sidecarOf, type SourceFile, WORLD_EXTENSIONS } from './kinds.ts';
import { checkSize, parseNumber, type Survey, type Warn } from './survey.ts';
import { isLossy, readBand } from './tiffSamples.ts';

const PIXEL_IS_POINT = 2;
/** The `NewSubfileType` of a mask at full size. */
const MASK = 4;
/** The values of `ExtraSamples` that mean opacity. */
const ALPHA = [1, 2];

type Numbers = ArrayLike<number> | undefined;
type Tag = Parameters<GeoTIFFImage['fileDirectory']['loadValue']>[0];

async function open(bytes: Uint8Array): Promise<GeoTIFF> {
  const tiff = await fromArrayBuffer(new Uint8Array(bytes).buffer);
  // The library takes a long tag for little-endian if it reads it later, and not with the others.
  tiff.parser.eager = true;
  return tiff;
}

const numbersOf = async (image: GeoTIFFImage, tag: Tag): Promise<Numbers> =>
  (await image.fileDirectory.loadValue(tag)) as Numbers;

/** From the centre of the first pixel to its outer corner. */
function fromCentre([stepX, shearY, shearX, stepY, x, y]: number[]): number[] {
  return [stepX, shearY, shearX, stepY, x - stepX / 2, y - stepY / 2];
}

async function termsOf(image: GeoTIFFImage, keys: GeoKeys, world?: SourceFile): Promise<number[] | undefined> {
  const [matrix, scale, tie] = await Promise.all(
    (['ModelTransformation', 'ModelPixelScale', 'ModelTiepoint'] as const).map((tag) => numbersOf(image, tag)),
  );
  const terms =
    scale && tie
      ? [scale[0], 0, 0, -scale[1], tie[3] - tie[0] * scale[0], tie[4] + tie[1] * scale[1]]
      : matrix && [0, 4, 1, 5, 3, 7].map((at) => matrix[at]);
  if (terms) return keys.GTRasterTypeGeoKey === PIXEL_IS_POINT ? fromCentre(terms) : terms;
  if (world) {
    const words = decodeText(world.bytes, world.name).text.trim().split(/\s+/);
    return fromCentre(words.map((word) => parseNumber(word) ?? NaN));
  }
  if (tie) throw new InputError('It is placed by control points, not on a grid. Warp it to north-up with a GIS.');
  return undefined;
}

/** With a vertical system, the third terms of the pixel scale and the tie point turn numbers into heights. */
async function verticalScaleOf(image: GeoTIFFImage, keys: GeoKeys): Promise<{ scale?: number; offset?: number }> {
  const [scale, tie] = [(await numbersOf(image, 'ModelPixelScale'))?.[2], await numbersOf(image, 'ModelTiepoint')];
  const isVertical = keys.VerticalCSTypeGeoKey ?? keys.VerticalUnitsGeoKey ?? keys.VerticalDatumGeoKey;
  return isVertical && scale && tie ? { scale, offset: tie[5] - tie[2] * scale } : {};
}

/** Each is 0 at the cells that have no height: a mask inside the file or beside it, and an alpha band. */
async function masksOf(tiff: GeoTIFF, bytes: Uint8Array, alpha?: number, beside?: SourceFile): Promise<Float64Array[]> {
  const first = await tiff.getImage();
  const fits = (image: GeoTIFFImage): boolean =>
    image.getWidth() === first.getWidth() && image.getHeight() === first.getHeight();
  const masks = alpha === undefined ? [] : [await readBand(first, bytes, alpha)];
  // Images that link back to each other would never end. A mask is among the first, with the overviews.
  for (let index = 1; index < 64; index++) {
    if ((await tiff.requestIFD(index - 1)).nextIFDByteOffset === 0) break;
    const image = await tiff.getImage(index);
    if (image.fileDirectory.getValue('NewSubfileType') === MASK && fits(image)) {
      return [...masks, await readBand(image, bytes, 0)];
    }
  }
  if (!beside) return masks;
  try {
    const image = await (await open(beside.bytes)).getImage();
    if (!fits(image)) throw new Error('it has another size');
    return [...masks, await readBand(image, beside.bytes, 0)];
  } catch (error) {
    throw new InputError(`Its mask ${beside.name} cannot be read (${messageOf(error)}). Copy it again, or remove it.`);
  }
}

async function alphaBandOf(image: GeoTIFFImage): Promise<number | undefined> {
  const extra = Array.from((await numbersOf(image, 'ExtraSamples')) ?? []);
  const at = extra.findIndex((meaning) => ALPHA.includes(meaning));
  return at < 0 ? undefined : image.getSamplesPerPixel() - extra.length + at;
}

async function read(files: readonly SourceFile[], file: SourceFile, warn: Warn): Promise<Survey> {
  const tiff = await open(file.bytes);
  const image = await tiff.getImage();
  const [columns, rows, alpha] = [image.getWidth(), image.getHeight(), await alphaBandOf(image)];
  const bands = image.getSamplesPerPixel() - (alpha === undefined ? 0 : 1);
  checkSize(columns, rows);
  if (bands >= 3 && image.getBitsPerSample() <= 8) {
    throw new InputError('It is a colour picture, not heights. Use the elevation model itself.');
  }
  if (bands > 1) warn(`It has ${bands} bands. The first is read as height.`);
  if (isLossy(image))
    warn('It is compressed as a JPEG picture, which alters heights. Use the original if you have it.');
  const keys: GeoKeys = image.getGeoKeys() ?? {};
  const notes = notesBeside(files, file);
  const world = WORLD_EXTENSIONS.map((extension) => sidecarOf(files, file, extension)).find(Boolean);
  const terms = notes.terms ?? (await termsOf(image, keys, world));
  const { SCALE, OFFSET, UNITTYPE } = (await image.getGDALMetadata(0)) ?? {};
  const scaling =
    (SCALE ?? OFFSET) ? { scale: Number(SCALE ?? 1), offset: Number(OFFSET ?? 0) } : await verticalScaleOf(image, keys);
  const noData = image.getGDALNoData() ?? undefined;
  const stored = await readBand(image, file.bytes, 0, notes.noData ?? noData);
  for (const mask of await masksOf(tiff, file.bytes, alpha, sidecarOf(files, file, '.msk'))) {
    mask.forEach((opacity, cell) => opacity === 0 && (stored[cell] = NaN));
  }
  const survey = surveyOf(
    { columns, rows, stored, terms, noData, unit: UNITTYPE?.toString(), ...scaling },
    notes,
    warn,
  );
  if (survey.system) return survey;
  const system = systemIn(keys, warn);
  // A local system can be in feet too, and then nothing else would carry its unit.
  const unit = system ? 1 : horizontalUnitIn(keys);
  const inMetres = (point: Point): Point => [unit * point[0], unit * point[1]];
  const { raster } = survey;
  const vertical = verticalUnitIn(keys, warn);
  return {
    raster: { ...raster, corner: inMetres(raster.corner), cellSize: inMetres(raster.cellSize) },
    system: system && { ...system, heightUnit: vertical ?? system.heightUnit },
    heightUnit: survey.heightUnit ?? (system ? undefined : (vertical ?? (unit === 1 ? undefined : unit))),
  };
}

export function readGeoTiff(files: readonly SourceFile[], file: SourceFile, warn: Warn): Promise<Survey> {
  return read(files, file, warn).catch((error: unknown) => {
    if (error instanceof InputError) throw error;
    if (!/^(II|MM)/.test(String.fromCharCode(...file.bytes.subarray(0, 2)))) {
      throw new InputError('It is not a TIFF file, whatever its name says. Save it as a GeoTIFF with a GIS.');
    }
    throw new InputError(
      `It is not a whole GeoTIFF (${messageOf(error)}). Copy it again, or save it again with a GIS.`,
    );
  });
}
