import { layoutOf, type Type } from './types.ts';

/** One member of every record, as a flat list of numbers. */
export interface Column {
  width: number;
  get(record: number, component?: number): number;
  set(record: number, component: number, value: number): void;
}

/** Plain data in the shape of a WGSL value. A vector is a list, and a matrix a list of columns. */
export type Data = number | readonly Data[] | { readonly [member: string]: Data };

/** The bytes of an array of WGSL values, read and written by member name in either precision. */
export class Records {
  readonly bytes: ArrayBuffer;
  readonly stride: number;
  readonly #type: Type;
  readonly #floatBytes: 4 | 8;
  readonly #columns = new Map<string, Column | undefined>();

  /** `content` is a number of zeroed records, or bytes read from a buffer. */
  constructor(type: Type, floatBytes: 4 | 8, content: number | ArrayBuffer) {
    this.#type = type;
    this.#floatBytes = floatBytes;
    this.stride = layoutOf(type, floatBytes).stride;
    this.bytes = typeof content === 'number' ? new ArrayBuffer(content * this.stride) : content;
  }

  /** `path` is member names joined by dots. Undefined where this model's kernels have no such member. */
  find(path: string): Column | undefined {
    let [type, start] = [this.#type, 0];
    for (const name of path.split('.').filter(Boolean)) {
      const index = type.kind === 'struct' ? type.members.findIndex((member) => member.name === name) : -1;
      if (type.kind !== 'struct' || index < 0) return undefined;
      start += layoutOf(type, this.#floatBytes).parts[index];
      type = type.members[index].type;
    }
    const views = {
      f32:
        this.#floatBytes === 8
          ? new Float64Array(this.bytes, 0, this.bytes.byteLength >> 3)
          : new Float32Array(this.bytes),
      i32: new Int32Array(this.bytes),
      u32: new Uint32Array(this.bytes),
    };
    const arrays = layoutOf(type, this.#floatBytes).scalars.map((scalar) => views[scalar as keyof typeof views]);
    const firsts = layoutOf(type, this.#floatBytes).offsets.map(
      (offset, i) => (start + offset) / arrays[i].BYTES_PER_ELEMENT,
    );
    const steps = arrays.map((array) => this.stride / array.BYTES_PER_ELEMENT);
    return {
      width: arrays.length,
      get: (record, component = 0) => arrays[component][firsts[component] + record * steps[component]],
      set: (record, component, value) =>
        void (arrays[component][firsts[component] + record * steps[component]] = value),
    };
  }

  column(path: string): Column {
    const column = this.#columns.get(path) ?? this.find(path);
    this.#columns.set(path, column);
    if (!column) throw new Error(`The kernels have no member "${path}".`);
    return column;
  }

  /** All of the numbers of one member. */
  read(record: number, path: string): number[] {
    const column = this.column(path);
    return Array.from({ length: column.width }, (_, component) => column.get(record, component));
  }

  /** Sets the members that `data` names, and leaves the others. */
  write(record: number, data: Data, path = ''): this {
    if (typeof data === 'object' && !Array.isArray(data)) {
      for (const [name, value] of Object.entries(data)) this.write(record, value, `${path}.${name}`);
    } else {
      const column = this.column(path);
      ([data].flat(3) as number[]).forEach((value, component) => column.set(record, component, value));
    }
    return this;
  }
}
