import type { Estimate } from '../../model/problem/estimate.ts';
import { formatNumber } from '../../model/units.ts';
import type { DisplayUnit } from './displayUnits.ts';

export const formatCount = (count: number): string => count.toLocaleString('en-US');
export const counted = (count: number, noun: string): string =>
  `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;

/** Four digits, in groups where the number is large. */
export const formatAmount = (value: number): string => value.toLocaleString('en-US', { maximumSignificantDigits: 4 });

export const formatArea = (area: number, lengths: DisplayUnit): string =>
  `${formatAmount(lengths.fromSi(1) ** 2 * area)} ${lengths.symbol}²`;

export function formatDuration(seconds: number): string {
  if (seconds < 90) return `${seconds < 10 ? formatNumber(Math.max(seconds, 0.01), 2) : Math.round(seconds)} s`;
  if (seconds < 5400) return `${Math.round(seconds / 60)} min`;
  return seconds < 172_800 ? `${formatNumber(seconds / 3600, 2)} h` : `${formatNumber(seconds / 86_400, 2)} days`;
}

export function formatBytes(bytes: number): string {
  const power = Math.min(4, Math.max(1, Math.floor(Math.log10(bytes) / 3)));
  return `${formatNumber(bytes / 1000 ** power, 2)} ${['kB', 'MB', 'GB', 'TB'][power - 1]}`;
}

export const formatPercent = (share: number): string =>
  `${(100 * share).toLocaleString('en-US', { minimumFractionDigits: 1, maximumFractionDigits: 1, signDisplay: 'exceptZero' })} %`.replace(
    '-',
    '−',
  );

export const formatDate = (iso: string): string =>
  new Date(iso).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** `wanted`, or the first of `wanted 2`, `wanted 3`, … that is not taken. */
export function freeName(wanted: string, taken: readonly unknown[], separator = ' '): string {
  let name = wanted;
  for (let number = 2; taken.includes(name); number++) name = `${wanted}${separator}${number}`;
  return name;
}

export const describeParticleEstimate = ({ particles, mostParticles }: Estimate): string =>
  `${formatCount(particles)}${mostParticles ? `, and up to ${formatCount(mostParticles)} by splitting` : ''}`;
