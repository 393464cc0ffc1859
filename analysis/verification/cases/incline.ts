import { blockOnIncline } from '../../../model/examples/soilTests.ts';
import { type Case, type Check, type Series, within } from '../case.ts';
import { errorPlot, lengthPlot, measureOf, measureSeries, sweep } from '../convergence.ts';

const [GRAVITY, FRICTION, END] = [10, 0.6, 2];

/** The change of height of a block that starts from rest. */
function exactDrop(degrees: number, time: number): number {
  const angle = (degrees * Math.PI) / 180;
  return -0.5 * Math.max(0, GRAVITY * (Math.sin(angle) - FRICTION * Math.cos(angle))) * time ** 2 * Math.sin(angle);
}

export const inclineCase: Case = {
  name: 'incline',
  title: 'Block on an incline',
  description:
    'A block lies on a bed with a friction angle of 31 degrees, which dips along the grid or askew to it. Below that angle it must stay, and above it accelerate at g (sin θ − μ cos θ).',
  source: 'Rigid-body mechanics',
  example: 'incline',
  async examine({ small, solve }) {
    const checks: Check[] = [];
    const series: Series[] = [];
    for (const bearing of small ? [60] : [90, 60, 215]) {
      for (const angle of [29, 35, 55]) {
        const solution = await solve(blockOnIncline({ angle, bearing, cellSize: 0.5 }), 10);
        const [name, exact] = [`${angle} degrees, bearing ${bearing}`, exactDrop(angle, END)];
        // A block that does not slide may still move by a fiftieth of a cell as it takes up its weight.
        checks.push(
          within(`${name}: change of height`, measureOf(solution), exact, exact === 0 ? 0.01 : -0.03 * exact, 'length'),
        );
        if (bearing !== 60) continue;
        series.push({ ...measureSeries(name, solution), style: 'markers' });
        series.push({
          name: `${angle} degrees, exact`,
          style: 'reference',
          points: solution.frames.map(({ time }) => [time, exactDrop(angle, time)]),
        });
      }
    }
    const errors = await sweep('35 degrees', small ? [1, 0.5] : [1, 0.5, 0.25], async (cellSize) =>
      Math.abs(measureOf(await solve(blockOnIncline({ angle: 35, bearing: 60, cellSize }))) / exactDrop(35, END) - 1),
    );
    return {
      checks,
      figures: [],
      plots: [
        lengthPlot('The block', 'Change of height', series),
        errorPlot('Error of the acceleration', [errors], { title: 'Relative error', dimension: 'none' }),
      ],
    };
  },
};
