import type { MeasuredValue } from '../measures/types.ts';
import type { Progress } from '../../model/run.ts';

/** A bar that has stopped keeps only its elastic rebound, which is less than this share of its energy. */
const AT_REST = 0.05;
/** Shares of a slide's volume that are too small to matter. */
const STRAYS = 0.02;

/** Why the measures of a run may not be its final ones. */
export function measureWarnings(
  { status, progress, measures }: { status: string; progress?: Progress; measures: MeasuredValue[] },
  title: string,
): string[] {
  if (status !== 'completed') return [`${title} stopped early, so these are of its last frame.`];
  const valueOf = (wanted: string): number => measures.find(({ name }) => name === wanted)?.value ?? 0;
  const matters = (name: string): boolean => valueOf(name) > STRAYS * valueOf('sourceVolume');
  const { kinetic = 0, internal = 0 } = progress?.energy ?? {};
  const barMoves = valueOf('footDiameter') > 0 && kinetic > AT_REST * (kinetic + internal);
  return [
    ...(barMoves ? [`The bar of ${title} is still moving. Give it a later end time.`] : []),
    ...(matters('movingVolume') ? [`The slide of ${title} is still moving. Give it a later end time.`] : []),
    ...(matters('lostVolume') ? [`Material left the grid in ${title}, so its run-out is a lower bound.`] : []),
  ];
}
