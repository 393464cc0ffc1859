import { defineStore } from 'pinia';
import { computed, shallowReactive, shallowRef, watch } from 'vue';
import type { MaterialInput } from '../../model/materials/material.ts';
import { MATERIAL_PRESETS } from '../../model/materials/presets.ts';
import { api } from '../host/client.ts';
import { useProject } from './project.ts';

export type WritableCollection = 'Project library' | 'My library';

export interface LibraryEntry {
  collection: WritableCollection | 'Presets';
  material: MaterialInput;
}

export const useLibrary = defineStore('library', () => {
  const project = useProject();
  const [ofProject, ofUser] = [shallowRef<MaterialInput[]>([]), shallowRef<MaterialInput[]>([])];
  /** Edits of library materials that have not been saved yet, by the key of their row. */
  const drafts = shallowReactive(new Map<string, MaterialInput>());

  const entries = computed((): LibraryEntry[] => [
    ...ofProject.value.map((material) => ({ collection: 'Project library' as const, material })),
    ...ofUser.value.map((material) => ({ collection: 'My library' as const, material })),
    ...MATERIAL_PRESETS.map((material) => ({ collection: 'Presets' as const, material })),
  ]);

  async function refresh(): Promise<void> {
    const { path } = project;
    [ofProject.value, ofUser.value] = await Promise.all([path ? api.listMaterials(path) : [], api.listMaterials(null)]);
  }
  watch(() => project.path, refresh, { immediate: true });

  const ownerOf = (collection: WritableCollection): string | null =>
    collection === 'My library' ? null : (project.path ?? '');
  const save = (collection: WritableCollection, material: MaterialInput): Promise<void> =>
    api.saveMaterial(ownerOf(collection), material).then(refresh);
  const remove = (collection: WritableCollection, name: string): Promise<void> =>
    api.deleteMaterial(ownerOf(collection), name).then(refresh);

  return { entries, drafts, save, remove };
});
