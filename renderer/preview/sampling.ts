/** Where and when a field is read, to draw it. */
import { range } from 'd3-array';
import type { Filled } from './filled.ts';

const [MOST_SAMPLES, TIME_SAMPLES] = [300, 17];
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** A sample of `count` indices that does not line up with the rows of a lattice. */
export const sampleOf = (count: number, most = MOST_SAMPLES): number[] =>
  count <= most ? range(count) : [...new Set(range(most).map((i) => Math.floor(((i * GOLDEN_RATIO) % 1) * count)))];

export const timesOf = ({ model }: Filled): number[] =>
  range(TIME_SAMPLES).map((i) => (model.time.end * i) / (TIME_SAMPLES - 1));
