import { describe, expect, it } from 'vitest';
import { UNIT_SYSTEMS, type UnitSystemName } from '../../analysis/display/displayUnits.ts';
import {
  editableFields,
  kindOf,
  MODEL_SCHEMA,
  type Schema,
  schemaAt,
  typeOf,
} from '../../analysis/display/formSchema.ts';
import { withValue } from '../../analysis/display/values.ts';
import type { Path } from '../../model/errors.ts';
import { example, EXAMPLES } from '../../model/examples/index.ts';
import { isThermalLoad } from '../../model/heat/loads.ts';
import type { Load } from '../../model/schema/loads.ts';
import { parseModel } from '../../model/schema/parse.ts';
import { isTerrainShape } from '../../model/schema/terrain.ts';
import { type Dimension, DIMENSIONS, parseQuantity } from '../../model/units.ts';
import { useUndoable } from '../../renderer/common/undo.ts';
import { describePlace, outlineOf } from '../../renderer/editor/outline.ts';
import { followRename } from '../../renderer/forms/references.ts';
import { seed, seedItem, switchVariant } from '../../renderer/forms/seed.ts';
import { interpret, present } from '../../renderer/forms/written.ts';
import { checkModel } from '../../renderer/preview/preview.ts';
import { blankModel } from '../../renderer/start/blankModel.ts';
import { sketchModel } from '../../renderer/start/sketch.ts';
import { THUMBNAIL } from '../../renderer/start/thumbnail.ts';

const model = blankModel();
const surroundings = { root: model, size: 0.01 };
const variantsAt = (path: Path): Schema[] => schemaAt(MODEL_SCHEMA, model, path)?.oneOf ?? [];

describe('typed values', () => {
  const length: Schema = { dimension: 'length' };

  it.each([
    ['30', '30 mm'],
    ['2,5', '2.5 mm'],
    ['2,5cm', '2.5 cm'],
    [' 1e-2 in ', '1e-2 in'],
    ['1,500', '1,500'],
    ['3 kg', '3 kg'],
    ['2 * sin(X)', '2 * sin(X)'],
    ['max(1,5)', 'max(1,5)'],
    ['', undefined],
  ])('stores "%s" in a field that shows mm as %s', (typed, stored) => {
    expect(interpret(typed, length, 'mm')).toBe(stored);
  });

  it('stores plain numbers as numbers, and an empty component as free', () => {
    expect(interpret('0,35', { dimension: 'none' }, '')).toBe(0.35);
    expect(interpret('12', { type: 'integer' }, '')).toBe(12);
    expect(interpret('12', { type: 'string' }, '')).toBe('12');
    expect(interpret('', { ...length, nullable: true }, 'mm')).toBeNull();
  });

  it('shows values as written, or in the chosen units, and keeps survey coordinates whole', () => {
    const shown = (written: unknown, system: UnitSystemName): string =>
      present(written, length, { system, typical: { length: 0.02 } }).text;
    expect([shown('1 in', 'automatic'), shown('1 in', 'impact'), shown(0, 'automatic')]).toEqual([
      '1 in',
      '25.4 mm',
      '0 mm',
    ]);
    expect(shown(5_000_123.456, 'si')).toBe('5000123.456 m');
  });

  it('reads back what it shows, for every dimension in every system of units', () => {
    for (const system of Object.keys(UNIT_SYSTEMS) as UnitSystemName[]) {
      for (const dimension of Object.keys(DIMENSIONS) as Dimension[]) {
        const { text, unit } = present(321.5, { dimension }, { system, typical: {} });
        const bare = text.slice(0, text.length - unit.length);
        expect(parseQuantity(interpret(bare, { dimension }, unit) as string, dimension), text).toBeCloseTo(321.5, 2);
      }
    }
  });
});

describe('forms from the schema', () => {
  it('has a title and a control for every field', () => {
    const seen = new Set<Schema>();
    function visit(schema: Schema): void {
      if (seen.has(schema) || schema.bulk) return;
      seen.add(schema);
      const plain = ['string', 'integer', 'number'].includes(String(schema.type));
      if (kindOf(schema) === 'text') expect(plain || schema.dimension, JSON.stringify(schema)).toBeTruthy();
      for (const [key, field] of editableFields(schema)) expect(field.title, key).toBeTruthy();
      const children = [
        editableFields(schema).map(([, field]) => field),
        schema.oneOf,
        schema.prefixItems,
        schema.items,
      ];
      for (const child of children.flat()) if (child) visit(child);
    }
    visit(MODEL_SCHEMA);
    expect(seen.size).toBeGreaterThan(200);
  });

  it('starts every shape that needs no file, and every mechanical load, without faults', () => {
    const needsData = (variant: Schema): boolean => editableFields(variant).some(([, { bulk }]) => bulk);
    const union = schemaAt(MODEL_SCHEMA, model, ['bodies', 0, 'shape']) ?? {};
    const shapes = variantsAt(['bodies', 0, 'shape']).filter(
      (variant) => !needsData(variant) && !isTerrainShape({ type: typeOf(variant) }),
    );
    const membrane = seed(schemaAt(MODEL_SCHEMA, model, ['bodies', 0, 'membrane']) ?? {}, surroundings);
    const base = (variant: Schema): typeof model =>
      ['rectangle', 'disc'].includes(typeOf(variant)) ? withValue(model, ['bodies', 0, 'membrane'], membrane) : model;
    const loads = variantsAt(['loads', 0]).filter(
      (variant) => !needsData(variant) && !isThermalLoad({ type: typeOf(variant) } as Load),
    );
    const models = [
      ...shapes.map((variant) =>
        withValue(
          base(variant),
          ['bodies', 0, 'shape'],
          switchVariant(union, model.bodies[0].shape, variant, surroundings),
        ),
      ),
      ...loads.map((variant) => withValue(model, ['loads'], [seedItem(variant, [], surroundings)])),
    ];
    expect(models.length).toBeGreaterThan(10);
    for (const candidate of models) expect(checkModel(candidate).errors, JSON.stringify(candidate)).toEqual([]);
  });

  it('starts an ellipsoid on the terrain', () => {
    const [slide, path] = [example('landslide'), ['bodies', 0, 'shape']];
    const [ellipsoid] = variantsAt(path).filter((variant) => typeOf(variant) === 'ellipsoid');
    const shape = seed(ellipsoid, { root: slide, size: 50 });
    expect(shape).toMatchObject({ centre: ['500 m', '250 m'] });
    expect(checkModel(withValue(slide, path, shape)).errors).toEqual([]);
  });

  it('guesses no physical constant, and keeps those that two laws share', () => {
    const path = ['materials', 0, 'strength'];
    const union = schemaAt(MODEL_SCHEMA, model, path) ?? {};
    const [vonMises] = variantsAt(path).filter((variant) => typeOf(variant) === 'vonMises');
    expect(seed(vonMises, surroundings)).toEqual({ type: 'vonMises' });
    const johnsonCook = { type: 'johnsonCook', yieldStress: '90 MPa', hardeningExponent: 0.3 };
    expect(switchVariant(union, johnsonCook, vonMises, surroundings)).toEqual({
      type: 'vonMises',
      yieldStress: '90 MPa',
    });
  });

  it('carries a new name to whatever refers to it', () => {
    const before = example('taylor-bar');
    const rename = (path: Path): typeof before =>
      followRename(MODEL_SCHEMA, before, withValue(before, path, 'new'), path);
    expect(parseModel(rename(['bodies', 0, 'name'])).measures[0].body).toBe('new');
    expect(parseModel(rename(['materials', 0, 'name'])).bodies[0].material).toBe('new');
    expect(before).toEqual(example('taylor-bar'));
  });

  it('names a place in the words of the forms', () => {
    expect(describePlace(model, outlineOf(model), ['bodies', 0, 'shape', 'max', 1])).toBe(
      'block › Shape › Upper corner › y',
    );
  });

  it('drops what could be redone once something else is done', () => {
    const history = useUndoable('a');
    ['b', 'c'].forEach(history.commit);
    history.undo();
    history.commit('d');
    expect(history.canRedo.value).toBe(false);
    history.undo();
    expect(history.present.value).toBe('b');
  });
});

describe('the gallery', () => {
  it.each(Object.keys(EXAMPLES))('has a picture of %s that fits its card', (name) => {
    const dots = sketchModel(example(name));
    expect(dots.length).toBeGreaterThan(10);
    expect(dots.every(({ x, y }) => x > 0 && x < THUMBNAIL.width && y > 0 && y < THUMBNAIL.height)).toBe(true);
  });
});
