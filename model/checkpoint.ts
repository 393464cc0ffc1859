/** The state of a run between two steps, as a solver hands it over and takes it back. */
import { InputError } from './errors.ts';

export const NUMBER_TYPES = { float32: Float32Array, float64: Float64Array, int32: Int32Array, uint32: Uint32Array };
export type NumberType = keyof typeof NUMBER_TYPES;
export type AnyNumbers = Float32Array | Float64Array | Int32Array | Uint32Array;

/** One member of the elements of a buffer. */
export interface SavedField {
  /** Member names joined by dots. Empty where an element is a plain number or vector. */
  path: string;
  type: NumberType;
  /** Where each of its numbers lies in an element, in bytes. A project stores only how many there are. */
  offsets: number[];
}

export interface SavedBuffer {
  /** How many elements it has, and the bytes from one to the next. */
  length: number;
  stride: number;
  fields: SavedField[];
  bytes: ArrayBuffer;
}

export const byteLengthOf = ({ length, stride }: Pick<SavedBuffer, 'length' | 'stride'>): number => length * stride;

/** One number of every element: that of element `i` is `array[first + i * step]`. */
export interface Component {
  array: AnyNumbers;
  first: number;
  step: number;
}

/** The components of a field, in `bytes` that hold whole elements. */
export function componentsOf({ type, offsets }: SavedField, stride: number, bytes: Uint8Array): Component[] {
  const size = NUMBER_TYPES[type].BYTES_PER_ELEMENT;
  const array = new NUMBER_TYPES[type](bytes.buffer as ArrayBuffer, bytes.byteOffset, Math.floor(bytes.length / size));
  return offsets.map((offset) => ({ array, first: offset / size, step: stride / size }));
}

/** Copies elements `start` to `end - 1`. */
export function copyComponent(from: Component, to: Component, start: number, end: number): void {
  const { array: source, first: read, step: readStep } = from;
  const { array: target, first: write, step: writeStep } = to;
  for (let i = start; i < end; i++) target[write + i * writeStep] = source[read + i * readStep];
}

/** A run cannot go on from its checkpoint. Hosts know it by its class, and start the run again. */
export class CheckpointError extends InputError {
  override name = 'CheckpointError';
}
