import type { Limits } from '../../gpu/limits/limits.ts';
import { columns, formatCount } from '../cli/output.ts';
import type { Outcome } from './timing.ts';
import type { KernelTimes } from './kernels.ts';
import type { SeriesTimes } from './series.ts';

export type Row = Outcome & {
  speedOverPeer?: number;
  gainOverOneThread?: number;
  kernels?: KernelTimes;
  limits?: Limits;
};

export interface CaseTimes {
  name: string;
  rows: Row[];
}

/**
 * Counted from the kernels for one Taylor particle and step, with linear MPM or SGMP alike: 450 in the four transfers to and
 * from eight points, 230 for strain and rotation, 190 in the laws, and 230 for weights, sums and its share of the nodes.
 */
const TAYLOR_OPERATIONS = 1100;
/** A MUSL step reads each particle three times and writes most of it once, and goes over the grid about as often. */
const SWEEPS = 4;

const fixed = (value: number | undefined, digits = 0): string => value?.toFixed(digits) ?? '';

export function caseLines({ name, rows }: CaseTimes): string[] {
  const timed = rows.filter((row) => row.kernels);
  const kernels = [...new Set(timed.flatMap((row) => Object.keys(row.kernels!.nanoseconds)))];
  const table = rows.map((row) =>
    'failure' in row
      ? [row.solver, row.failure]
      : [
          row.solver,
          String(row.steps),
          fixed(row.nanosecondsPerParticleStep),
          fixed(row.speedOverPeer, 2),
          fixed(row.gainOverOneThread, 2),
          ...[row.startSeconds, row.solveSeconds, row.totalSeconds].map((seconds) => fixed(seconds, 2)),
          fixed(row.outputShare && 100 * row.outputShare),
          fixed(row.peakBytes && row.peakBytes / 1e6),
        ],
  );
  const header = [
    name,
    'Steps',
    'ns/particle/step',
    'Speed over the peer',
    'Gain over 1 thread',
    'Start, s',
    'Stepping, s',
    'In all, s',
    'Output adds, %',
    'Peak MB',
  ];
  const byKernel = kernels.map((kernel) => [
    `  ${kernel}`,
    ...timed.map((row) => fixed(row.kernels!.nanoseconds[kernel])),
  ]);
  return [
    ...columns([header, ...table]),
    `  By kernel, in ns per particle per step and in the order of the rows above; a GPU takes ${fixed(timed[0]?.kernels?.dispatchesPerStep)} dispatches a step:`,
    ...columns(byKernel),
  ];
}

/** How near the Taylor bar comes to what the machine's memory and arithmetic allow. */
export function limitLines({ name, rows }: CaseTimes): string[] {
  if (name !== 'taylor-sgmp' && name !== 'taylor-linear') return [];
  const table = rows.flatMap((row) => {
    if ('failure' in row || !row.kernels || !row.limits) return [];
    const { bytesPerSecond, operationsPerSecond } = row.limits;
    const bytes = SWEEPS * (row.kernels.particleBytes + row.kernels.gridBytes);
    const share = (seconds: number): string => `${fixed((1e11 * seconds) / row.nanosecondsPerParticleStep)}%`;
    const memory = [fixed(bytes), fixed(bytesPerSecond / 1e9, 1), share(bytes / bytesPerSecond)];
    const arithmetic = [
      String(TAYLOR_OPERATIONS),
      fixed(operationsPerSecond / 1e9, 1),
      share(TAYLOR_OPERATIONS / operationsPerSecond),
    ];
    return [[`  ${row.solver}`, ...memory, ...arithmetic]];
  });
  return columns([['  Limits', 'Bytes', 'GB/s', 'Reached', 'Operations', 'Gflop/s', 'Reached'], ...table]);
}

export function seriesLines({ name, rows }: SeriesTimes): string[] {
  const header = [
    name,
    'Variant',
    'Particles',
    'Steps',
    'ns/particle/step',
    'Over the first',
    'Peak MB',
    'Bytes a particle',
  ];
  const table = rows.map((row) => {
    if ('failure' in row) return [row.solver, row.variant, row.failure];
    const { particles = NaN, peakBytes = NaN } = row;
    return [
      ...[row.solver, row.variant, formatCount(particles), String(row.steps)],
      ...[fixed(row.nanosecondsPerParticleStep), fixed(row.costOverFirst, 2)],
      ...[fixed(peakBytes / 1e6), fixed(peakBytes / particles)],
    ];
  });
  return columns([header, ...table]);
}
