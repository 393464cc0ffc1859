import { type FieldInfo, type Frame, widthOf } from '../../model/results.ts';
import type { ValueRange } from '../api/contract.ts';
import type { Numbers } from './shuffle.ts';
import { newLoops } from './loops.ts';
import { type Selection, selectionsOf, widthOfSelection } from './selections.ts';

const { memory, extendRange } = newLoops();

/** So many particles stay in the processor's cache while one selection after another is taken of them. */
const GROUP = 2048;
/** In the loops' memory, as `extendRange` takes them. A field's values fill the rest. */
const RANGE = new Float64Array(memory.buffer, 0, 4);
const FACTORS = new Float64Array(memory.buffer, 64, GROUP + 1);
const COMPUTED = new Float64Array(memory.buffer, 128 + 8 * GROUP, GROUP);
const VALUES = new Float64Array(memory.buffer, 128 + 16 * GROUP);

/** Particles count if they are not lost, and not rigid: those have no mass, and show no field. */
function markShown(lost: Numbers, mass: Numbers): void {
  for (let p = 0; p < lost.length; p++) FACTORS[p] = lost[p] === 0 && mass[p] !== 0 ? 0 : NaN;
}

/** The range of every selection of some fields, over the finite values of the particles that show them. */
export class Ranges {
  readonly #all: { selection: Selection; range: Float64Array }[];

  constructor(stored: readonly FieldInfo[]) {
    this.#all = selectionsOf(stored).map((selection) => ({
      selection,
      range: Float64Array.of(Infinity, Infinity, -Infinity, -Infinity),
    }));
  }

  /** Takes in some particles. `fields` includes `lost`. */
  add(fields: Frame['fields'], mass: Numbers): this {
    for (let start = 0; start < mass.length; start += GROUP) {
      const end = Math.min(mass.length, start + GROUP);
      markShown(fields.lost.subarray(start, end), mass.subarray(start, end));
      FACTORS[end - start] = NaN;
      let loaded: FieldInfo | undefined;
      for (const { selection, range } of this.#all) {
        if (widthOfSelection(selection) > 1) continue;
        const { source, component = 0, compute } = selection;
        const width = widthOf(source);
        if (loaded !== source) VALUES.set(fields[(loaded = source).name].subarray(start * width, end * width));
        compute?.(VALUES, COMPUTED.subarray(0, end - start));
        const [from, gap] = compute ? [COMPUTED.byteOffset, 8] : [VALUES.byteOffset + 8 * component, 8 * width];
        RANGE.set(range);
        extendRange(from, gap, FACTORS.byteOffset, RANGE.byteOffset, Math.ceil((end - start) / 2));
        range.set(RANGE);
      }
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
    const [min, max] = [
      Math.min(...parts.flatMap(({ range }) => [range[0], range[1]])),
      Math.max(...parts.flatMap(({ range }) => [range[2], range[3]])),
    ];
    return min <= max ? { min, max } : undefined;
  }
}
