import { editableFields, MODEL_SCHEMA } from '../../analysis/display/formSchema.ts';
import { itemsOf, valueAt } from '../../analysis/display/values.ts';
import type { Path } from '../../model/errors.ts';
import type { Action } from '../common/action.ts';
import { type Surroundings, withFreeName } from '../forms/seed.ts';
import type { Preview } from '../preview/preview.ts';
import { useLibrary } from '../stores/library.ts';
import { useProject } from '../stores/project.ts';
import { type Addition, waysToAdd } from './newEntries.ts';
import { placeRegion } from './placing.ts';

export const LISTS = editableFields(MODEL_SCHEMA).filter(([, schema]) => schema.items);

/** Adds an entry at the end of a list in the model, and selects it. */
export function append(list: Path, item: unknown): void {
  const project = useProject();
  const items = valueAt(project.model, list);
  const path = [...list, itemsOf(items).length];
  project.edit(path, withFreeName(item, items));
  project.selection = path;
}

export const addRegion = (body: number, preview?: Preview): void =>
  append(['bodies', body, 'regions'], { shape: placeRegion(body, preview) });

export function additionsTo(list: string, surroundings: Surroundings, preview?: Preview): Action[] {
  const known = (list === 'materials' ? useLibrary().entries : []).map(({ material, collection }): Addition => ({
    title: material.name,
    note: material.source ?? collection,
    make: () => material,
  }));
  return [...known, ...waysToAdd(list, surroundings, preview)].map(({ title = '', note, make }) => ({
    title,
    note,
    run: () => append([list], make()),
  }));
}
