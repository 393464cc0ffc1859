/** A list of particles as a table, such as the one that `talus export` writes. */
import { InputError } from '../errors.ts';
import { MAX_LISTED_PARTICLES } from '../limits.ts';
import type { ParticleList } from '../schema/lists.ts';
import type { Warn } from '../text.ts';
import { type Dimension, formatNumber } from '../units.ts';
import { AXES, vector, type Vector } from '../vector.ts';
import { columnNamed, factorOf, type Heading } from './headings.ts';
import { readTable } from './table.ts';

export type ListedParticles = Pick<ParticleList, 'positions' | 'masses' | 'volumes' | 'velocities' | 'ids'>;

/** Whole headings only: "velocity x" must not pass for x. */
const wholly = (headings: Heading[], pattern: string): number => {
  const joined = headings.map(({ name }) => ({ name: name.replace(/[^\p{L}]/gu, '').toLowerCase() }));
  return columnNamed(joined, new RegExp(`^(${pattern})$`));
};
const position = (headings: Heading[], axis: string): number =>
  wholly(headings, `(p|pos|position|coord|coordinate)?${axis}|${axis}(p|pos|position|coord|coordinate)`);
const velocity = (headings: Heading[], axis: string): number =>
  wholly(headings, `(v|vel|velocity)${axis}|${axis}(vel|velocity)`);

/** `unit` is the length of one unit of the coordinates, in place of what the header says. Other columns are SI. */
export function readParticleList(
  text: string,
  dimensions: number,
  unit: number | undefined,
  warn: Warn,
): ListedParticles {
  const axes = AXES.slice(0, dimensions);
  const what = ['x', 'x and y', 'x, y and z'][dimensions - 1];
  const recognises = (headings: Heading[]): boolean => axes.every((axis) => position(headings, axis) >= 0);
  const table = readTable(text, { least: dimensions, what, recognises }, warn);
  const { headings, recognised, numeric, lines } = table;
  if (lines.length > MAX_LISTED_PARTICLES) {
    const [count, limit] = [lines.length, MAX_LISTED_PARTICLES].map((value) => formatNumber(value, 3));
    throw new InputError(`It lists ${count} particles; the limit is ${limit}. Use fewer, or a shape.`);
  }
  if (!recognised && (numeric.length > 3 || (numeric.length > dimensions && table.counted))) {
    throw new InputError(
      `No header names ${what} among its ${numeric.length} columns. Add one, such as "id,x,y,z,mass".`,
    );
  }
  if (!recognised && table.titled) warn(`No header names ${what}, so they are taken in that order.`);

  const places = axes.map((axis, i) => (recognised ? position(headings, axis) : numeric[i]));
  const lengths = places.map((column) => unit ?? factorOf(headings[column], 'length'));
  const length = lengths.find(Boolean) ?? 1;
  const optional = (name: string, column: number, dimension: Dimension, otherwise = 1): Wanted[] =>
    recognised && column >= 0 ? [{ name, column, factor: factorOf(headings[column], dimension) ?? otherwise }] : [];
  const masses = optional('mass', wholly(headings, 'm|mp|mass|masse'), 'mass');
  const volume = wholly(headings, 'vol|volume|volumen');
  const wanted: Wanted[] = [
    ...axes.map((name, i) => ({ name, column: places[i], factor: lengths[i] ?? length })),
    ...axes.flatMap((axis) => optional(`v${axis}`, velocity(headings, axis), 'velocity')),
    ...(masses.length > 0 ? masses : optional('volume', volume, 'volume', length ** dimensions)),
    ...optional('id', wholly(headings, 'id|pid|particleid|number|no|nr'), 'none'),
  ];
  const unitless = wanted.find(({ name, column }) => /^(mass|v[xyz])$/.test(name) && !headings[column].unit);
  if (unitless && length !== 1) warn(`Its header gives no unit for ${unitless.name}, so that column is read as SI.`);

  const columns = new Map(
    table.read(wanted).map((values, k) => {
      const { name, factor } = wanted[k];
      return [name, Array.from(values, (value) => (factor === 1 ? value : Number((value * factor).toPrecision(15))))];
    }),
  );
  const vectors = (prefix: string): Vector[] =>
    lines.map((_, row) => vector((axis) => columns.get(prefix + AXES[axis])?.[row] ?? 0));
  const positive = (name: string): number[] | undefined => {
    const values = columns.get(name);
    const row = values?.findIndex((value) => value <= 0) ?? -1;
    if (row >= 0) throw new InputError(`line ${lines[row]}: The ${name} is not above 0. Correct or remove the line.`);
    return values?.every((value) => value === values[0]) ? values.slice(0, 1) : values;
  };
  const velocities = vectors('v');
  let ids = columns.get('id');
  if (
    ids &&
    !(ids.every((id) => Number.isInteger(id) && id >= 1 && id < 2 ** 32) && new Set(ids).size === ids.length)
  ) {
    warn('Its particle numbers repeat or do not count from 1, so the particles are numbered afresh.');
    ids = undefined;
  }
  const list = {
    positions: vectors(''),
    masses: positive('mass'),
    volumes: positive('volume'),
    velocities: velocities.some((each) => each.some(Boolean)) ? velocities : undefined,
    ids,
  };
  return Object.fromEntries(Object.entries(list).filter(([, values]) => values)) as ListedParticles;
}

interface Wanted {
  name: string;
  column: number;
  factor: number;
}
