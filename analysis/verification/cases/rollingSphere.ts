import { rollingSphere, slidingBlock } from '../../../model/examples/contact.ts';
import type { Solution } from '../../solution.ts';
import { type Case, type Check, type Series, within } from '../case.ts';
import { errorPlot, lengthPlot, measureOf, measureSeries, sweep } from '../convergence.ts';

type Travel = (time: number) => number;

/** Eq. 100, with g = 10 m/s² and μ = 0.4. */
function rolling(degrees: number): Travel {
  const angle = (degrees * Math.PI) / 180;
  const acceleration =
    Math.tan(angle) > 3.5 * 0.4 ? 10 * (Math.sin(angle) - 0.4 * Math.cos(angle)) : (5 / 7) * 10 * Math.sin(angle);
  return (time) => 0.5 * acceleration * time ** 2;
}

/** From 3 m/s, slowed by μ g until it stops. */
const sliding: Travel = (time) => {
  const braking = 0.3 * 9.81;
  const moving = Math.min(time, 3 / braking);
  return 3 * moving - 0.5 * braking * moving ** 2;
};

function compare(name: string, solution: Solution, exact: Travel): { check: Check; series: Series[] } {
  const reference = exact(solution.frame.time);
  return {
    check: within(`${name}: distance`, measureOf(solution), reference, 0.05 * reference, 'length'),
    series: [
      { ...measureSeries(name, solution), style: 'markers' },
      { name: `${name}, exact`, style: 'reference', points: solution.frames.map(({ time }) => [time, exact(time)]) },
    ],
  };
}

export const rollingSphereCase: Case = {
  name: 'rolling-sphere',
  title: 'Rolling sphere and sliding block',
  description:
    'A sphere rolls down a rigid slope at 45 degrees, and slips as well at 60. A block slides to rest on a deformable slab. Each is compared with rigid-body mechanics.',
  source: 'Staggered grid paper, Section 6.5 and Eq. 100',
  example: 'rolling-sphere',
  async examine({ small, solve }) {
    const [cellSize, end] = small ? [0.2, 1] : [0.16, 2];
    const gentle = compare('45 degrees', await solve(rollingSphere({ degrees: 45, cellSize, end }), 10), rolling(45));
    const steep = compare('60 degrees', await solve(rollingSphere({ degrees: 60, cellSize, end }), 10), rolling(60));
    const block = compare('Sliding block', await solve(slidingBlock(small ? 0.1 : 0.05), 12), sliding);
    const errorOf = (travel: number): number => Math.abs(travel / rolling(45)(end) - 1);
    const errors = await sweep('45 degrees', small ? [0.4] : [0.4, 0.2], async (size) =>
      errorOf(measureOf(await solve(rollingSphere({ degrees: 45, cellSize: size, end })))),
    );
    errors.points.push([cellSize, errorOf(gentle.check.value ?? NaN)]);
    return {
      checks: [gentle.check, steep.check, block.check],
      figures: [],
      plots: [
        lengthPlot('Sphere', 'Distance', [...gentle.series, ...steep.series]),
        lengthPlot('Block', 'Distance', block.series),
        errorPlot('Error of the distance rolled', [errors], { title: 'Relative error', dimension: 'none' }),
      ],
    };
  },
};
