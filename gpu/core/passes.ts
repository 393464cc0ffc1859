/** Short ways to write a pass, and the passes that every kind of step has. */
import type { Extent, Pass } from '../engines/engine.ts';
import type { Declaration } from './feature.ts';
import { inFolder, passesIn } from './merge.ts';

export const map = (kernel: string, over: Extent): Pass => ({ kind: 'map', kernel, over });
export const reduce = (kernel: string, over: Extent): Pass => ({ kind: 'reduce', kernel, over });
export const scatter = (kernel: string, into: string, heavy = false): Pass => ({
  kind: 'scatter',
  kernel,
  into,
  additive: true,
  heavy,
});
export const when = (condition: boolean, ...passes: Pass[]): Pass[] => (condition ? passes : []);

/** A regrid scans its marks in this many segments, side by side. */
export const SEGMENTS = 256;

const REGRID: Pass[] = inFolder('core/grid/regrid', [
  map('release', 'blocks'),
  map('mark', 'particles'),
  map('tally', SEGMENTS),
  map('place', 1),
  map('assign', SEGMENTS),
  { kind: 'sort' },
]);

export const regrid = (declarations: readonly Declaration[]): Pass[] => [
  ...passesIn(declarations, 'beforeStep'),
  ...REGRID,
];

export const prepare = (declarations: readonly Declaration[]): Pass[] => [
  map('core/prepare', 'particles'),
  ...passesIn(declarations, 'prepare'),
];

export const start = (declarations: readonly Declaration[]): Pass[] => [
  ...passesIn(declarations, 'beforeStage'),
  reduce('core/start', 'particles'),
  ...passesIn(declarations, 'record'),
];
