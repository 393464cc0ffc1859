import { limitSlope } from '../../../model/examples/soilTests.ts';
import { atLeast, atMost, type Case, type Series } from '../case.ts';
import { lengthPlot, measureOf, measureSeries } from '../convergence.ts';

/** Multiples of the limiting strength. */
const [WEAK, STRONG] = [0.9, 1.1];
/** A hundredth of the slope's height; its elastic settlement is 0.03 m. */
const STANDS = 0.1;
const FAILS = 0.5;

export const slopeFailureCase: Case = {
  name: 'slope-failure',
  title: 'Slope failure',
  description:
    'A 45-degree Mohr-Coulomb slope must stand with 1.1 times the strength that limit analysis says it needs, and fail with 0.9 times.',
  source: "Chen's log-spiral limit for a 45-degree slope with φ = 20 degrees, γ H / c = 16.2, as usually quoted",
  example: 'limit-slope',
  async examine({ small, solve }) {
    const series: Series[] = [];
    const drops = new Map<number, number>();
    for (const safety of small ? [WEAK, STRONG] : [WEAK, 0.95, 1, 1.05, STRONG]) {
      const solution = await solve(limitSlope(safety, small ? 1 : 0.5), 20);
      drops.set(safety, -measureOf(solution));
      series.push(measureSeries(`${safety} times the limit`, solution));
    }
    return {
      checks: [
        atMost(`Drop of the crest with ${STRONG} times the strength`, drops.get(STRONG) ?? NaN, STANDS, 0, 'length'),
        atLeast(`Drop of the crest with ${WEAK} times the strength`, drops.get(WEAK) ?? NaN, FAILS, 0, 'length'),
      ],
      figures: [],
      plots: [lengthPlot('The crest', 'Vertical displacement', series)],
    };
  },
};
