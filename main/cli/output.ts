/** Results go to standard output; progress, warnings and errors go to standard error. */
import type { MeasuredValue } from '../../analysis/measures/types.ts';
import { bestUnit, formatNumber, formatQuantity } from '../../model/units.ts';

export const EXIT = { failed: 1, badInput: 2, interrupted: 130 } as const;

/** Names from a file must not be able to steer the terminal. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\n\t]/gu, '\uFFFD');

export const print = (...lines: string[]): void => void process.stdout.write(`${printable(lines.join('\n'))}\n`);
export const printJson = (value: object): void => void process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
export const tell = (message: string): void => void process.stderr.write(`${printable(message)}\n`);
export const warn = (message: string): void => tell(`Warning: ${message}`);

/** A path as it is typed in a shell. */
export const quoted = (path: string): string => (/^[\p{L}\p{N}_./:\\-]+$/u.test(path) ? path : `"${path}"`);

/** Without `Intl`, which takes 20 ms to start. */
export const formatCount = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');

export const counted = (count: number, thing: string): string =>
  `${formatCount(count)} ${thing}${count === 1 ? '' : 's'}`;

export function formatPercent(share: number): string {
  const size = Math.abs(100 * share).toFixed(1);
  return `${share < 0 && Number(size) > 0 ? '-' : '+'}${size}%`;
}

export function formatDuration(seconds: number): string {
  if (seconds < 100) return `${formatNumber(seconds, 2)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${formatNumber(seconds / 3600, 2)} h`;
}

/** Lines with their columns lined up. */
export function columns(rows: readonly (readonly string[])[]): string[] {
  const widthAt = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widthAt(column)))
      .join('  ')
      .trimEnd(),
  );
}

export function measureLines(measures: readonly MeasuredValue[], meanError: number | undefined): string[] {
  const rows = measures.map(({ title, value, dimension, reference }) => {
    const show = (number: number): string => formatQuantity(number, dimension, bestUnit(value, dimension));
    return [title, show(value), ...(reference ? [show(reference), formatPercent(value / reference - 1)] : [])];
  });
  if (meanError === undefined) return columns(rows);
  const mean = ['Mean error', '', '', formatPercent(meanError).replace('+', ' ')];
  return columns([['', 'Talus', 'Experiment', 'Error'], ...rows, mean]);
}
