/** The `.aux.xml` file in which GDAL, QGIS and ArcGIS keep what a raster's own format cannot. */
import { InputError } from '../../../model/errors.ts';
import { decodeText, quote } from '../text.ts';
import { sidecarOf, type SourceFile } from './kinds.ts';
import { isBlank, parseNumber } from './survey.ts';

/** What is said of a raster's numbers, beside the numbers themselves. */
export interface RasterNotes {
  noData?: number;
  scale?: number;
  offset?: number;
  unit?: string;
  system?: string;
  /** The outer corner of the first pixel and the steps, in the order of a world file. */
  terms?: number[];
}

const ENTITIES: Record<string, string> = { quot: '"', apos: "'", lt: '<', gt: '>', amp: '&' };

function textIn(xml: string, tag: string): string | undefined {
  const text = new RegExp(`<${tag}(?:\\s[^<>]*)?>([^<]*)</${tag}>`).exec(xml)?.[1].trim();
  return text?.replace(/&(\w+);/g, (whole, name: string) => ENTITIES[name] ?? whole) || undefined;
}

export function notesBeside(files: readonly SourceFile[], main: SourceFile): RasterNotes {
  const file = sidecarOf(files, main, '.aux.xml');
  if (!file) return {};
  const refuse = (why: string): never => {
    throw new InputError(`${file.name}, beside it, ${why}. Copy that file again, or remove it.`);
  };
  const xml = decodeText(file.bytes, file.name).text;
  if (!/<\/PAMDataset>|<PAMDataset\s*\/>/.test(xml)) refuse('is not whole');
  const numberOf = (word: string): number =>
    parseNumber(word) ?? (isBlank(word) || /^[+-]?inf/i.test(word) ? NaN : refuse(`has ${quote(word)} for a number`));
  const band = xml.split('<PAMRasterBand').find((part) => /^[^>]*\sband=["']1["']/.test(part)) ?? '';
  const [noData, scale, offset] = ['NoDataValue', 'Scale', 'Offset'].map((tag) => {
    const word = textIn(band, tag);
    return word === undefined ? undefined : numberOf(word);
  });
  const transform = textIn(xml, 'GeoTransform')
    ?.split(/\s*,\s*/)
    .map(numberOf);
  const terms = transform && [1, 4, 2, 5, 0, 3].map((at) => transform[at]);
  return { noData, scale, offset, unit: textIn(band, 'UnitType'), system: textIn(xml, 'SRS'), terms };
}
