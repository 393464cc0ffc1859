/** What the form of a study needs: first values that suit the model, and the dimension of what was picked. */
import { formSchema, type Schema, typeOf } from '../../analysis/display/formSchema.ts';
import { InputError } from '../../model/errors.ts';
import type { Subject } from '../../analysis/studies/method.ts';
import { findNumber, isAllowed, type ModelNumber } from '../../analysis/studies/numbers.ts';
import type { Variable } from '../../analysis/studies/results.ts';
import { type StudyInput, type StudyKind, studySchema } from '../../analysis/studies/schema.ts';
import { type Dimension, formatQuantity } from '../../model/units.ts';

export type StudyField = Schema & { picks?: 'number' | 'measure'; follows?: boolean };

export const KINDS = Object.fromEntries(
  (formSchema(studySchema).oneOf ?? []).map((variant) => [typeOf(variant), variant]),
) as Record<StudyKind, Schema>;

/** A field of the entry, or of any of its alternatives. */
const fieldsIn = (entry: Schema): [string, StudyField][] =>
  Object.entries((entry.oneOf?.[0] ?? entry).properties ?? {});

/** The key by which each entry of a list picks a number or a measure, and which of the two. */
export function pickOf({ items }: Schema): { key: string; picks: 'number' | 'measure' } | undefined {
  const [key, field] = (items && fieldsIn(items).find(([, { picks }]) => picks)) || [];
  return key && field?.picks ? { key, picks: field.picks } : undefined;
}

/** With a dimension for each field that follows what was picked. */
export function following(schema: StudyField, dimension: Dimension): Schema {
  if (schema.follows) return { ...schema, dimension };
  const { properties, items } = schema;
  if (items) return { ...schema, items: following(items, dimension) };
  const fields = Object.entries(properties ?? {}).map(([key, field]) => [key, following(field, dimension)]);
  return properties ? { ...schema, properties: Object.fromEntries(fields) } : schema;
}

/** A spread about the model's own value, as a start for the user to change. */
export function entryFor(type: string | undefined, number: ModelNumber): object {
  const { name: path, value, dimension, whole } = number;
  if (!value) return { ...(type && { type }), path, ...(type === 'list' && { values: [0] }) };
  const written = (share: number): string | number =>
    whole ? Math.round(share * value) : formatQuantity(share * value, dimension, undefined, 3);
  const near = (share: number): string | number => written(isAllowed(number, share * value) ? share : 1);
  const [low, high] = value > 0 ? [near(0.8), near(1.2)] : [near(1.2), near(0.8)];
  const bell = { mean: written(1), deviation: formatQuantity(0.1 * Math.abs(value), dimension, undefined, 2) };
  const starts: Record<string, object> = {
    range: { from: low, to: high },
    list: { values: [low, written(1), high] },
    uniform: { min: low, max: high },
    normal: bell,
    lognormal: bell,
  };
  return type ? { type, path, ...starts[type] } : { path };
}

/** The constants that are usually least well known, the most uncertain first. */
const USUAL = [/^terrain\.friction\./, /\.strength\.(yieldStress|frictionAngle)$/, /\.strength\./, /^materials/];
const USUAL_CONDITIONS = [/^bodies.*\.velocity\./, /^bodies/];

export function usualNumber(
  numbers: readonly ModelNumber[],
  taken: readonly unknown[] = [],
  asCondition = false,
): ModelNumber {
  const free = numbers.filter(({ name, value }) => value && !taken.includes(name));
  return (
    (asCondition ? USUAL_CONDITIONS : USUAL)
      .flatMap((pattern) => free.filter(({ name }) => pattern.test(name)))
      .at(0) ??
    free.at(0) ??
    numbers[0]
  );
}

export function draftOf(type: StudyKind, { model }: Subject, numbers: ModelNumber[], measures: Variable[]): StudyInput {
  const number = usualNumber(numbers);
  const holdsData = model.terrain?.observed ?? model.measures.some((one) => one.type === 'taylor' && one.finalLength);
  const targets = holdsData ? [] : measures.slice(0, 1).map(({ name }) => ({ measure: name }));
  const starts = {
    convergence: {},
    safety: {},
    sweep: { vary: [entryFor('range', number)] },
    ensemble: { vary: [entryFor('uniform', number)] },
    calibration: { fit: [entryFor(undefined, number)], targets },
  };
  return { type, ...starts[type] } as StudyInput;
}

/** The form offers numbers by their whole paths, and a study from the command line may have only their ends. */
export const withWholePaths = (study: StudyInput, subject: Subject): StudyInput =>
  JSON.parse(JSON.stringify(study), (key, value) => {
    try {
      return key === 'path' ? findNumber(subject, value, []).name : value;
    } catch (error) {
      // The model has changed since, and the form will say so.
      if (error instanceof InputError) return value;
      throw error;
    }
  });
