import { type Ref, ref } from 'vue';
import type { FileSource } from '../../main/api/contract.ts';
import { messageOf } from '../../analysis/display/text.ts';
import { useLog } from '../stores/log.ts';
import { useWorkspace } from '../stores/workspace.ts';
import { chooseFiles, folderOf } from './files.ts';

const KINDS = {
  terrain: {
    title: 'Import terrain',
    extensions: ['tif', 'tiff', 'asc', 'xyz', 'csv', 'tsv', 'txt'],
    sidecars: ['prj', 'tfw', 'tifw', 'tiffw', 'wld', 'xml', 'msk'],
  },
  outline: {
    title: 'Import an outline',
    extensions: ['shp', 'geojson', 'json', 'csv', 'tsv', 'txt'],
    sidecars: ['prj'],
  },
  table: { title: 'Import a table', extensions: ['csv', 'tsv', 'txt', 'dat', 'xyz'] },
};

/** A site's files mostly lie together. */
let lastFolder: string | undefined;

export interface ImportState {
  busy: boolean;
  error?: string;
  warnings: string[];
}

export interface TerrainImport {
  state: Ref<ImportState>;
  /** Asks for files, and reads them. */
  browse(): Promise<void>;
  /** Reads the same files again, if any were chosen. */
  retry(): Promise<void>;
}

/** `read` takes the files in, and returns the reader's warnings. */
export function useTerrainImport(
  kind: keyof typeof KINDS,
  read: (sources: FileSource[]) => Promise<string[]>,
): TerrainImport {
  const state = ref<ImportState>({ busy: false, warnings: [] });
  let sources: FileSource[] = [];

  async function retry(): Promise<void> {
    if (sources.length === 0) return;
    state.value = { ...state.value, busy: true };
    try {
      const warnings = await read(sources);
      for (const warning of warnings) useLog().add('warning', warning);
      state.value = { busy: false, warnings };
    } catch (error) {
      state.value = { busy: false, warnings: [], error: messageOf(error) };
    }
  }

  async function browse(): Promise<void> {
    const chosen = await chooseFiles({ kind: 'open', ...KINDS[kind], startAt: lastFolder ?? useWorkspace().folder() });
    if (chosen.length === 0) return;
    if ('path' in chosen[0]) lastFolder = folderOf(chosen[0].path);
    sources = chosen;
    await retry();
  }
  return { state, browse, retry };
}
