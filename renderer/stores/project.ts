import { watchDebounced } from '@vueuse/core';
import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import type { Project } from '../../main/api/contract.ts';
import { MODEL_SCHEMA } from '../../analysis/display/formSchema.ts';
import { messageOf } from '../../analysis/display/text.ts';
import { valueAt, withValue } from '../../analysis/display/values.ts';
import type { Path } from '../../model/errors.ts';
import type { ModelInput } from '../../model/schema/model.ts';
import { useUndoable } from '../common/undo.ts';
import { followRename } from '../forms/references.ts';
import { api, failureOf } from '../host/client.ts';

const AUTOSAVE_MILLISECONDS = 400;

/** The open project's model, with its undo history and autosave. */
export const useProject = defineStore('project', () => {
  const path = shallowRef<string>();
  /** Counts the projects that have been opened. A copy made by "Save as" is the same project. */
  const openings = shallowRef(0);
  const history = useUndoable<{ model?: ModelInput; changed: Path }>({ changed: [] });
  const model = computed(() => history.present.value.model);
  const name = computed(() => String(model.value?.name || 'Untitled'));
  /** The part of the model that the editor shows. */
  const selection = shallowRef<Path>([]);

  const stored = shallowRef<ModelInput>();
  const unsaved = computed(() => model.value !== stored.value);
  const saveError = shallowRef<string>();
  /** Another window or command has changed the stored model, and the user has to choose. */
  const conflict = shallowRef(false);
  let revision: string | undefined;
  let lastSave: Promise<unknown> = Promise.resolve();

  async function write(): Promise<void> {
    const [target, saving] = [path.value, model.value];
    if (!target || !saving || !unsaved.value) return;
    try {
      const saved = await api.saveModel(target, saving, revision);
      if (path.value === target) [stored.value, saveError.value, revision] = [saving, undefined, saved];
    } catch (error) {
      saveError.value = messageOf(error);
      conflict.value = failureOf(error)?.code === 'changed';
      throw error;
    }
  }

  /** Saves run one after another, so an older model never lands on a newer one. */
  function save(): Promise<void> {
    const saving = lastSave.then(write);
    lastSave = saving.catch(() => undefined);
    return saving;
  }
  // A conflict has a dialog of its own.
  watchDebounced(model, () => save().catch((error) => conflict.value || Promise.reject(error)), {
    debounce: AUTOSAVE_MILLISECONDS,
  });

  function adopt(project?: Project): void {
    openings.value++;
    path.value = project?.path;
    stored.value = project?.model;
    [saveError.value, conflict.value, revision] = [undefined, false, project?.revision];
    selection.value = [];
    history.reset({ model: project?.model, changed: [] });
  }

  /** Carries on in a copy, with the edits and their history. */
  function moveTo(copy: Project): void {
    [path.value, stored.value, revision] = [copy.path, copy.model, copy.revision];
  }

  function overwrite(): Promise<void> {
    [conflict.value, revision] = [false, undefined];
    return save();
  }

  /** As an edit, so that Undo brings this window's model back. */
  async function takeStored(): Promise<void> {
    if (!path.value) return;
    moveTo(await api.openProject({ path: path.value }));
    [conflict.value, saveError.value] = [false, undefined];
    history.commit({ model: stored.value, changed: [] });
  }

  /** Undefined removes the value. */
  function edit(at: Path, value: unknown): void {
    const before = model.value;
    if (!before || valueAt(before, at) === value) return;
    history.commit({ model: followRename(MODEL_SCHEMA, before, withValue(before, at, value), at), changed: at });
  }

  // Undo and redo select the place that they change, so that nothing changes out of sight.
  function undo(): void {
    selection.value = history.present.value.changed;
    history.undo();
  }
  function redo(): void {
    history.redo();
    selection.value = history.present.value.changed;
  }

  const { canUndo, canRedo } = history;
  const state = { path, model, name, openings, selection, unsaved, saveError, conflict, canUndo, canRedo };
  return { ...state, save, adopt, moveTo, overwrite, takeStored, edit, undo, redo };
});
