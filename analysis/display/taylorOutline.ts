import type { Measurable, MeasuredValue } from '../measures/types.ts';
import { taylorProfile, type TaylorProfile } from '../measures/taylor.ts';
import type { Curve, Plot } from './plot.ts';

/** The radius of a bar against the height above its struck end. */
export interface Silhouette {
  height: number[];
  radius: number[];
}

export interface TaylorOutline {
  initialLength: number;
  initial: Silhouette;
  final: Silhouette;
}

/** The outermost particle in each slice. Like the measures, it goes through particle centres. */
function silhouetteOf(particles: TaylorProfile['current'], spacing: number): Silhouette {
  const widest: TaylorProfile['current'] = [];
  let top = 0;
  for (const particle of particles) {
    const slice = Math.floor(particle.height / spacing);
    if (!(widest[slice]?.radius > particle.radius)) widest[slice] = particle;
    top = Math.max(top, particle.height);
  }
  const side = widest.filter(Boolean);
  // An end that is not flat leaves only inner particles in its last slice, and they are not on the side.
  if (side.length > 2 && side[side.length - 1].radius < side[side.length - 2].radius - spacing / 2) side.pop();
  const [first, last] = [side[0], side[side.length - 1]];
  const points = [{ ...first, radius: 0 }, ...side, { ...last, height: top }, { height: top, radius: 0 }];
  return { height: points.map(({ height }) => height), radius: points.map(({ radius }) => radius) };
}

export function taylorOutline(state: Measurable, body: string): TaylorOutline {
  const { initial, current, initialLength, spacing } = taylorProfile(state, body);
  return { initialLength, initial: silhouetteOf(initial, spacing), final: silhouetteOf(current, spacing) };
}

const bothSides = ({ height, radius }: Silhouette): Pick<Curve, 'x' | 'y'> => ({
  x: [...height, ...height.toReversed()],
  y: [...radius, ...radius.toReversed().map((value) => -value)],
});

function experimentOf(measures: MeasuredValue[], { initialLength }: TaylorOutline): Curve[] {
  const measured = (key: string): number => measures.find(({ name }) => name === key)?.reference ?? NaN;
  const points = [
    [0, measured('footDiameter') / 2],
    [0.2 * initialLength, measured('bulgeDiameter') / 2],
    [measured('finalLength'), 0],
  ].filter((point) => point.every(Number.isFinite));
  const silhouette = { height: points.map(([height]) => height), radius: points.map(([, radius]) => radius) };
  return points.length > 0 ? [{ name: 'Experiment', ...bothSides(silhouette), colour: 1, style: 'markers' }] : [];
}

/** The final shapes of some runs, beside the first one's initial shape and experiment. */
export function taylorPlot(runs: (TaylorOutline & { title: string })[], measures: MeasuredValue[]): Plot {
  const finals = runs.map(({ final, title }, index): Curve => {
    const name = runs.length > 1 ? title : 'Final';
    return { name, ...bothSides(final), colour: 2 * index, style: index > 0 ? 'dashed' : 'filled' };
  });
  return {
    title: 'Taylor profile',
    x: { title: 'Height above the struck end', dimension: 'length' },
    y: { title: 'Radius', dimension: 'length' },
    equalAxes: true,
    curves: [
      { name: 'Initial', ...bothSides(runs[0].initial), colour: 7, style: 'dotted' },
      ...finals,
      ...experimentOf(measures, runs[0]),
    ],
  };
}
