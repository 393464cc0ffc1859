/** The scalars that can be shown of a field: its components, its magnitude, and what is derived from it. */
import { InputError, suggest } from '../../model/errors.ts';
import { DERIVED_FIELDS, type FieldInfo, type Values, widthOf } from '../../model/results.ts';
import type { FieldChoice } from '../api/contract.ts';
import type { Numbers } from './shuffle.ts';

export interface Selection {
  /** Its component is '' for the whole field. */
  choice: Required<FieldChoice>;
  /** The stored field that it comes from. */
  source: FieldInfo;
  /** The one stored component that it is, if it is one. */
  component?: number;
  /** For a scalar that is computed from all the components, for each particle of `into`. */
  compute?(values: ArrayLike<number>, into: Values): void;
}

function magnitude(v: ArrayLike<number>, into: Values): void {
  for (let p = 0, at = 0; p < into.length; p++, at += 3)
    into[p] = Math.sqrt(v[at] * v[at] + v[at + 1] * v[at + 1] + v[at + 2] * v[at + 2]);
}

export function selectionsOf(stored: readonly FieldInfo[]): Selection[] {
  return stored.flatMap((source): Selection[] => {
    const choice = (component: string, field = source.name): Selection['choice'] => ({ field, component });
    return [
      { choice: choice(''), source },
      ...source.components.map((name, component) => ({ choice: choice(name), source, component })),
      ...(source.components.length === 3 ? [{ choice: choice('magnitude'), source, compute: magnitude }] : []),
      ...DERIVED_FIELDS.filter(({ from }) => from === source.name).map(({ name, fill }) => ({
        choice: choice('', name),
        source,
        compute: fill,
      })),
    ];
  });
}

export function select(stored: readonly FieldInfo[], { field, component = '' }: FieldChoice): Selection {
  const all = selectionsOf(stored);
  const ofField = all.filter(({ choice }) => choice.field === field);
  const found = ofField.find(({ choice }) => choice.component === component);
  if (found) return found;
  if (ofField.length === 0) {
    const names = new Set(all.map(({ choice }) => choice.field));
    throw new InputError(`This run has no field "${field}". ${suggest(field, [...names])}`);
  }
  const components = ofField.map(({ choice }) => choice.component).filter(Boolean);
  throw new InputError(`The field "${field}" has no component "${component}". ${suggest(component, components)}`);
}

/** How many numbers each particle has in a selection. */
export const widthOfSelection = ({ source, component, compute }: Selection): number =>
  compute || component !== undefined ? 1 : widthOf(source);

/** A computed scalar, in the precision of `values`, which holds every component of its source. */
export function computed({ source, compute }: Selection, values: Numbers): Numbers {
  if (!compute) return values;
  const result = new (values instanceof Float32Array ? Float32Array : Float64Array)(values.length / widthOf(source));
  compute(values, result);
  return result;
}
