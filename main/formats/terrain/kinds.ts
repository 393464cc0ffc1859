/** Which files hold terrain and outlines. It loads no reader. */
import { readdir } from 'node:fs/promises';
import { basename, dirname, extname, join } from 'node:path';
import { InputError } from '../../../model/errors.ts';
import type { Extent } from '../../../model/terrain/raster.ts';
import { readInputFile } from '../../files.ts';

export const TERRAIN_EXTENSIONS = ['.tif', '.tiff', '.asc', '.xyz', '.csv', '.tsv', '.txt'];
export const OUTLINE_EXTENSIONS = ['.shp', '.geojson', '.json', '.csv', '.tsv', '.txt'];
export const WORLD_EXTENSIONS = ['.tfw', '.tifw', '.tiffw', '.wld'];
const SIDECAR_EXTENSIONS = ['.prj', ...WORLD_EXTENSIONS, '.aux.xml', '.msk'];

export interface SourceFile {
  name: string;
  bytes: Uint8Array;
}

/** What other data must line up with: the terrain's system, and its extent in the model's coordinates. */
export interface TerrainFrame {
  coordinateSystem?: string;
  extent: Extent;
}

export const extensionOf = (name: string): string => extname(name).toLowerCase();
const plainName = (name: string): string => basename(name).normalize('NFC').toLowerCase();

/** GDAL's own sidecars add their extension to the whole name, as in `a.tif.msk`. The others replace the file's. */
function isSidecar(name: string, main: string, extension: string): boolean {
  const whole = plainName(main);
  const stem = ['.aux.xml', '.msk'].includes(extension) ? whole : basename(whole, extname(whole));
  return plainName(name) === stem + extension;
}

export function mainFile(files: readonly SourceFile[], extensions: string[], what: string): SourceFile {
  const found = files.filter(({ name }) => extensions.includes(extensionOf(name)));
  if (found.length === 1) return found[0];
  const names = (found.length > 0 ? found : files).map(({ name }) => `"${name}"`).join(', ');
  throw new InputError(
    found.length > 0
      ? `${names} each hold ${what}. Give one at a time.`
      : `Talus cannot read ${what} from ${names}. Use one of: ${extensions.join(', ')}.`,
  );
}

export const sidecarOf = (files: readonly SourceFile[], main: SourceFile, extension: string): SourceFile | undefined =>
  files.find(({ name }) => isSidecar(name, main.name, extension));

/** A file, and those beside it that say where it lies and what its numbers mean, whatever their letter case. */
export async function withSidecars(path: string): Promise<SourceFile[]> {
  const read = async (name: string): Promise<SourceFile> => ({ name, bytes: await readInputFile(name) });
  const main = await read(path);
  const sidecars = (await readdir(dirname(path)).catch(() => [])).filter((name) =>
    SIDECAR_EXTENSIONS.some((extension) => isSidecar(name, path, extension)),
  );
  return [main, ...(await Promise.all(sidecars.map((name) => read(join(dirname(path), name)))))];
}
