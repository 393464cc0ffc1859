import { ticks } from 'd3-array';
import { formatNumber } from '../../model/units.ts';
import type { ColourScale } from './scene.ts';

/** Rounds to a thousandth of the range or so, which is finer than a colour can tell. */
function legendLabel(value: number, min: number, max: number): string {
  const step = max === min ? 0 : 10 ** Math.floor(Math.log10(Math.abs(max - min)) - 2);
  return step ? formatNumber(Math.round(value / step) * step, 9) : formatNumber(value);
}

/** The labels of an upright colour bar that is `length` pixels long, each with its distance from the top. */
export function legendTicks(
  { unit, logarithmic, trimmed, ...range }: ColourScale,
  length: number,
): { label: string; level: number }[] {
  const [min, max] = [unit.fromSi(range.min), unit.fromSi(range.max)];
  const stretch = (value: number): number => (logarithmic ? Math.log10(unit.toSi(value)) : value);
  const [low, high] = [stretch(min), stretch(max)];
  const levelOf = (value: number): number => length * (min === max ? 0.5 : (high - stretch(value)) / (high - low));
  const round =
    logarithmic && min > 0 && max > 30 * min
      ? ticks(Math.log10(min), Math.log10(max), length / 30).flatMap((power) => (power % 1 ? [] : 10 ** power))
      : ticks(min, max, length / 40);
  const inner = round.filter(
    (value, i) =>
      Math.abs(levelOf(value) - length / 2) < length / 2 - 13 && !(levelOf(round[i - 1]) - levelOf(value) < 12),
  );
  return (min === max ? [min] : [min, ...inner, max]).map((value) => {
    const beyond = trimmed && min < max ? (value === max ? '≥ ' : value === min ? '≤ ' : '') : '';
    const label = beyond + (logarithmic ? formatNumber(value, 3) : legendLabel(value, min, max));
    return { label, level: levelOf(value) };
  });
}
