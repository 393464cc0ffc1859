import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import type { StudyKey } from '../../main/api/contract.ts';
import type { Study } from '../../analysis/studies/results.ts';
import type { StudyInput } from '../../analysis/studies/schema.ts';
import { api } from '../host/client.ts';
import { usePreferences } from '../stores/preferences.ts';
import { useProject } from '../stores/project.ts';

/** The studies of the open project, and the one that is being set up. */
export const useStudies = defineStore('studies', () => {
  const [project, preferences] = [useProject(), usePreferences()];
  const list = shallowRef<Study[]>([]);
  const chosen = shallowRef<number>();
  /** As written. It may not pass its schema yet. */
  const draft = shallowRef<StudyInput>();
  const selected = computed(() => list.value.find(({ id }) => id === chosen.value) ?? list.value.at(-1));
  watch(
    () => project.openings,
    () => ([list.value, chosen.value, draft.value] = [[], undefined, undefined]),
    { flush: 'sync' },
  );

  let requests = 0;
  /** A study that has not changed stays the same object, so that its plots are not drawn again. */
  async function refresh(): Promise<void> {
    const [path, request] = [project.path, ++requests];
    const found = path ? await api.listStudies(path) : [];
    if (request !== requests || path !== project.path) return;
    const known = new Map(list.value.map((study) => [JSON.stringify(study), study]));
    list.value = found.map((study) => known.get(JSON.stringify(study)) ?? study);
  }

  async function start(study: StudyInput): Promise<void> {
    if (!project.path) return;
    await project.save();
    const id = await api.startStudy(project.path, study, { engine: preferences.engine });
    await refresh();
    select(id);
  }

  function select(id: number): void {
    [chosen.value, draft.value] = [id, undefined];
  }

  const keyOf = ({ id }: Study): StudyKey => ({ project: project.path ?? '', study: id });
  const resume = (study: Study, retry: boolean): Promise<void> =>
    api.resumeStudy(keyOf(study), { retry }).finally(refresh);
  const stop = (study: Study): Promise<void> => api.stopStudy(keyOf(study)).finally(refresh);
  const remove = (study: Study): Promise<void> => api.deleteStudy(keyOf(study)).finally(refresh);

  return { list, selected, draft, refresh, start, select, keyOf, resume, stop, remove };
});
