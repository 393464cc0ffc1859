/** How the cost of the Taylor bar grows with its particles, and with the empty space around it. */
import { tell } from '../cli/output.ts';
import type { EngineOptions } from '../solver/types.ts';
import { type Outcome, speedOver, timeTalus, typicalOf } from './timing.ts';

const cellsOf = (size: string, end: string): [string, string[]] => [
  `cells of ${size}`,
  [`grid.cellSize=${size}`, `time.end=${end}`],
];

/** In millimetres. */
function boxOf(width: number, height: number): [string, string[]] {
  const corner = (across: number, up: number): string => JSON.stringify([across, across, up].map((one) => `${one} mm`));
  return [
    `${width} × ${width} × ${height} mm`,
    [`grid.min=${corner(-width / 2, 0)}`, `grid.max=${corner(width / 2, height)}`],
  ];
}

/** Each variant has a title, and what it sets. */
const SERIES: Record<string, [string, string[]][]> = {
  size: [cellsOf('0.45 mm', '15 us'), cellsOf('0.2 mm', '2 us'), cellsOf('0.097 mm', '0.4 us')],
  'empty-space': [boxOf(76, 76), boxOf(152, 190)],
};
export const SERIES_NAMES = Object.keys(SERIES);

export interface SeriesTimes {
  name: string;
  /** `costOverFirst` is for a particle and a step, against the first variant on the same engine. */
  rows: (Outcome & { variant: string; costOverFirst?: number })[];
}

export async function timeSeries(
  name: string,
  folder: string,
  engines: EngineOptions[],
  runs: number,
): Promise<SeriesTimes> {
  const rows: SeriesTimes['rows'] = [];
  for (const options of engines) {
    const variants = SERIES[name].map(([variant, set]) => ({ variant, set, outcomes: [] as Outcome[] }));
    const time = (set: string[]): Promise<Outcome> =>
      timeTalus({ name, input: 'example:taylor-bar', set: [...set, 'time.frames=1'] }, folder, options);
    // This leaves the kernels in the cache.
    await time(variants[0].set);
    for (let round = 1; round <= runs; round++) {
      tell(`${name}: run ${round} of ${runs}`);
      for (const { set, outcomes } of variants) outcomes.push(await time(set));
    }
    for (const { variant, outcomes } of variants) {
      const costOverFirst = speedOver(variants[0].outcomes, outcomes);
      rows.push({ variant, ...typicalOf(outcomes), ...(costOverFirst > 0 && { costOverFirst }) });
    }
  }
  return { name, rows };
}
