import { widthOf } from '../../model/results.ts';
import { AXES } from '../../model/vector.ts';
import type { Numbers } from '../store/shuffle.ts';
import type { RunReader } from '../store/runReader.ts';
import { exportedParticles } from './particles.ts';

interface Column {
  name: string;
  cell(row: number): string;
}

const ROWS_AT_ONCE = 2000;

/** A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first. */
export function textCell(text: string): string {
  const inert = /^\s*[=+\-@＝＋－＠]|^[\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** Seven digits where they give back the same single-precision number, so that 0.1 is not 0.100000001. */
function single(value: number): string {
  const short = Number(value.toPrecision(7));
  return String(Math.fround(short) === value ? short : Number(value.toPrecision(9)));
}

function columnsOf(names: string[], values: Numbers): Column[] {
  const format = values instanceof Float32Array ? single : String;
  return names.map((name, component) => ({ name, cell: (row) => format(values[row * names.length + component]) }));
}

function* table(columns: Column[], rows: number): Generator<string> {
  yield `${columns.map(({ name }) => textCell(name)).join()}\n`;
  for (let start = 0; start < rows; start += ROWS_AT_ONCE) {
    let text = '';
    for (let row = start; row < Math.min(rows, start + ROWS_AT_ONCE); row++) {
      text += `${columns.map(({ cell }) => cell(row)).join()}\n`;
    }
    yield text;
  }
}

/** Scripts rely on these columns, in this order. */
const LEADING = ['id', 'x', 'y', 'z', 'vx', 'vy', 'vz', 'mass', 'density', 'pressure', 'vonMises', 'plasticStrain'];
const PREFIXES = new Map(Object.entries({ velocity: 'v', displacement: 'u', stress: 's' }));

export async function* particleCsv(run: RunReader, frame: number): AsyncGenerator<string> {
  const { table: particles, fields } = await exportedParticles(run, frame);
  const { id, body, mass, position, parent } = particles;
  const columns = [...columnsOf(['id'], id), ...columnsOf(['mass'], mass), ...columnsOf(['body'], body)];
  for (const { values, ...field } of fields) {
    const prefix = PREFIXES.get(field.name) ?? `${field.name}_`;
    columns.push(
      ...columnsOf(widthOf(field) > 1 ? field.components.map((name) => prefix + name) : [field.name], values),
    );
    if (field.name === 'displacement') {
      const current = position.map((start, i) => start + values[i]);
      columns.push(...columnsOf([...AXES], current));
    }
  }
  if (parent) columns.push(...columnsOf(['parent'], parent));
  // A model with no plastic material stores no plastic strain.
  const leading = LEADING.map((name) => columns.find((column) => column.name === name) ?? { name, cell: () => '0' });
  yield* table([...leading, ...columns.filter(({ name }) => !LEADING.includes(name))], id.length);
}

/** The time, and the columns whose names start with `prefix`. */
export function historyCsv(run: RunReader, prefix = ''): Generator<string> {
  const { columns, rows } = run.history();
  return table(
    columns.flatMap(({ name }, column): Column[] =>
      column === 0 || name.startsWith(prefix) ? [{ name, cell: (row) => String(rows[row][column]) }] : [],
    ),
    rows.length,
  );
}
