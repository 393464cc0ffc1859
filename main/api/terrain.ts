/** The methods that read terrain and outlines. */
import { type SourceFile, withSidecars } from '../formats/terrain/kinds.ts';
import type { Api, FileSource } from './contract.ts';

/** The readers bring the projection library with them, which most uses of Talus never need. */
const readers = (): Promise<typeof import('../formats/terrain/read.ts')> => import('../formats/terrain/read.ts');

async function filesOf(sources: FileSource[]): Promise<SourceFile[]> {
  const files = await Promise.all(sources.map((source) => ('path' in source ? withSidecars(source.path) : [source])));
  return files.flat();
}

export const terrainMethods: Pick<Api, 'importTerrain' | 'importOutline'> = {
  importTerrain: async (sources, options) => (await readers()).importTerrain(await filesOf(sources), options),
  importOutline: async (sources, into) => (await readers()).importOutline(await filesOf(sources), into),
};
