import { SIDES } from '../../model/schema/loads.ts';
import { formatQuantity } from '../../model/units.ts';
import type { Action } from '../common/action.ts';
import { editableFields, MODEL_SCHEMA, type Schema } from '../forms/schema.ts';
import { seed, seedItem, type Surroundings, withFreeName } from '../forms/seed.ts';
import { fieldsOf, itemsOf, valueAt } from '../forms/values.ts';
import type { Preview } from '../preview/preview.ts';
import { useLibrary } from '../stores/library.ts';
import { useProject } from '../stores/project.ts';

export const LISTS = editableFields(MODEL_SCHEMA).filter(([, schema]) => schema.items);

/** Its empty values show as missing, since only the site can tell them. */
const ERODIBLE_LAYER = { name: 'erodible layer', shape: { type: 'layer', outline: {} }, entrainmentSpeed: '' };

/** Adds an entry at the end of one of the model's lists, and selects it. */
export function append(list: string, item: unknown): void {
  const project = useProject();
  const items = valueAt(project.model, [list]);
  const path = [list, itemsOf(items).length];
  project.edit(path, withFreeName(item, items));
  project.selection = path;
}

/** A new wall takes a free side, starting from below, and touches the material there. */
function placeWall(wall: unknown, walls: unknown, preview?: Preview): unknown {
  if (!preview) return wall;
  const free = SIDES.slice(0, 2 * preview.dimensions).filter((side) =>
    itemsOf(walls).every((other) => fieldsOf(other).side !== side),
  );
  const side = free.find((candidate) => candidate === SIDES[2 * preview.vertical]) ?? free[0] ?? SIDES[0];
  const face = SIDES.indexOf(side);
  const position = preview.bounds[face % 2 ? 'max' : 'min'][face >> 1];
  return { ...fieldsOf(wall), side, position: position && formatQuantity(position, 'length', undefined, 12) };
}

/** The ways to add to one list: one for each alternative of its entries, or of their main part. */
export function additionsTo(list: string, surroundings: Surroundings, preview?: Preview): Action[] {
  const item: Schema = MODEL_SCHEMA.properties?.[list]?.items ?? {};
  const items = valueAt(surroundings.root, [list]);
  const fresh = (schema: Schema): unknown => seedItem(schema, items, surroundings);
  const adding = (title = '', make: () => unknown, note?: string): Action => ({
    title,
    note,
    run: () => append(list, make()),
  });
  if (list === 'walls') return [adding(item.title, () => placeWall(fresh(item), items, preview))];
  if (list === 'materials') {
    const known = useLibrary().entries.map(({ material, shelf }) =>
      adding(material.name, () => material, material.source ?? shelf),
    );
    return [...known, adding('Blank material', () => fresh(item))];
  }
  if (item.oneOf) return item.oneOf.map((variant) => adding(variant.title, () => fresh(variant), variant.description));
  const [key, main] = editableFields(item).find(([name, field]) => field.oneOf && item.required?.includes(name)) ?? [];
  if (!key || !main?.oneOf) return [adding(item.title, () => fresh(item))];
  const variants = main.oneOf.map((variant) =>
    adding(
      variant.title,
      () => ({ ...fieldsOf(fresh(item)), [key]: seed(variant, surroundings) }),
      variant.description,
    ),
  );
  if (list !== 'bodies' || !valueAt(surroundings.root, ['terrain'])) return variants;
  const erodible = (): unknown => ({ ...fieldsOf(fresh(item)), ...ERODIBLE_LAYER });
  return [...variants, adding('Erodible layer', erodible, 'Ground that lies still until the slide takes it up.')];
}
