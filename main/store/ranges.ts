import { type FieldInfo, type Frame, widthOf } from '../../model/results.ts';
import type { ValueRange } from '../api/contract.ts';
import type { Numbers } from './chunks.ts';
import { type Selection, selectionsOf, widthOfSelection } from './selections.ts';

/** The rows of the particles that are not lost, and not rigid: those have no mass, and show no field. */
function shownRows(lost: Numbers, mass: Numbers): Uint32Array {
  const rows = new Uint32Array(lost.length);
  let count = 0;
  for (let p = 0; p < lost.length; p++) if (lost[p] === 0 && mass[p] !== 0) rows[count++] = p;
  return rows.subarray(0, count);
}

function widen(range: ValueRange, values: Numbers, rows: Uint32Array, width: number, component: number): void {
  let { min, max } = range;
  for (let i = 0; i < rows.length; i++) {
    const value = values[rows[i] * width + component];
    if (value < min && value > -Infinity) min = value;
    if (value > max && value < Infinity) max = value;
  }
  Object.assign(range, { min, max });
}

function widenComputed(range: ValueRange, values: Numbers, rows: Uint32Array, { source, compute }: Selection): void {
  const width = widthOf(source);
  let { min, max } = range;
  for (let i = 0; i < rows.length; i++) {
    const value = compute!(values, rows[i] * width);
    if (value < min && value > -Infinity) min = value;
    if (value > max && value < Infinity) max = value;
  }
  Object.assign(range, { min, max });
}

/** The range of every selection of some fields, over the finite values of the particles that show them. */
export class Ranges {
  readonly #all: (ValueRange & { selection: Selection })[];

  constructor(stored: readonly FieldInfo[]) {
    this.#all = selectionsOf(stored).map((selection) => ({ min: Infinity, max: -Infinity, selection }));
  }

  /** Takes in some particles. `fields` includes `lost`. */
  add(fields: Frame['fields'], mass: Numbers): this {
    const rows = shownRows(fields.lost, mass);
    for (const range of this.#all) {
      const { selection } = range;
      const { source, component = 0 } = selection;
      if (selection.compute) widenComputed(range, fields[source.name], rows, selection);
      else if (widthOfSelection(selection) === 1) widen(range, fields[source.name], rows, widthOf(source), component);
    }
    return this;
  }

  /** Undefined where there is no such value. */
  of({ choice, source, component, compute }: Selection): ValueRange | undefined {
    const whole = component === undefined && !compute;
    const parts = this.#all.filter(({ selection }) =>
      whole
        ? selection.source.name === source.name && !selection.compute
        : selection.choice.field === choice.field && selection.choice.component === choice.component,
    );
    const [min, max] = [Math.min(...parts.map(({ min }) => min)), Math.max(...parts.map(({ max }) => max))];
    return min <= max ? { min, max } : undefined;
  }
}
