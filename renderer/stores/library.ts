import { defineStore } from 'pinia';
import { computed, shallowReactive, shallowRef, watch } from 'vue';
import type { MaterialInput } from '../../model/materials/material.ts';
import { MATERIAL_PRESETS } from '../../model/materials/presets.ts';
import { api } from '../host/client.ts';
import { useProject } from './project.ts';

export type OwnShelf = 'Project library' | 'My library';

export interface LibraryEntry {
  shelf: OwnShelf | 'Presets';
  material: MaterialInput;
}

export const useLibrary = defineStore('library', () => {
  const project = useProject();
  const [ofProject, ofUser] = [shallowRef<MaterialInput[]>([]), shallowRef<MaterialInput[]>([])];
  /** Edits of library materials that have not been saved yet, by the key of their row. */
  const drafts = shallowReactive(new Map<string, MaterialInput>());

  const entries = computed((): LibraryEntry[] => [
    ...ofProject.value.map((material) => ({ shelf: 'Project library' as const, material })),
    ...ofUser.value.map((material) => ({ shelf: 'My library' as const, material })),
    ...MATERIAL_PRESETS.map((material) => ({ shelf: 'Presets' as const, material })),
  ]);

  async function refresh(): Promise<void> {
    const { path } = project;
    [ofProject.value, ofUser.value] = await Promise.all([path ? api.listMaterials(path) : [], api.listMaterials(null)]);
  }
  watch(() => project.path, refresh, { immediate: true });

  const ownerOf = (shelf: OwnShelf): string | null => (shelf === 'My library' ? null : (project.path ?? ''));
  const save = (shelf: OwnShelf, material: MaterialInput): Promise<void> =>
    api.saveMaterial(ownerOf(shelf), material).then(refresh);
  const remove = (shelf: OwnShelf, name: string): Promise<void> =>
    api.deleteMaterial(ownerOf(shelf), name).then(refresh);

  return { entries, drafts, save, remove };
});
