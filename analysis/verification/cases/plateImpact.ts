import { plateImpact } from '../../../model/examples/shocks.ts';
import { type Case, type Check, type Series, within } from '../case.ts';
import { gaugeSeries, measureNamed, profilePlot, samplesOf } from '../profiles.ts';
import { mean } from '../theory/numerics.ts';

const COPPER = { density: 8930, soundSpeed: 3940, slope: 1.49 };

export const plateImpactCase: Case = {
  name: 'plate-impact',
  title: 'Plate impact',
  description:
    'Copper strikes copper. The shock speed between two gauges, and the pressure behind it, are set against the jump conditions.',
  source: 'The Rankine-Hugoniot relations, with us = 3940 m/s + 1.49 up',
  example: 'plate-impact',
  async examine({ small, solve }) {
    const [checks, series]: [Check[], Series[]] = [[], []];
    for (const speed of small ? [1000] : [1000, 2000]) {
      const solution = await solve(plateImpact(speed));
      const shockSpeed = COPPER.soundSpeed + (COPPER.slope * speed) / 2;
      const hugoniot = (COPPER.density * shockSpeed * speed) / 2;
      const found = 0.006 / (measureNamed(solution, 'at 8 mm.arrival') - measureNamed(solution, 'at 2 mm.arrival'));
      const behind = samplesOf(solution).flatMap(({ start, pressure }) =>
        start > 0.002 && start < 0.008 ? pressure : [],
      );
      checks.push(
        within(`Shock speed at ${speed} m/s`, found, shockSpeed, 0.02 * shockSpeed, 'velocity'),
        within(`Hugoniot pressure at ${speed} m/s`, mean(behind), hugoniot, 0.02 * hugoniot, 'stress'),
      );
      const arrival = 0.002 / shockSpeed;
      series.push(gaugeSeries(`${speed} m/s`, solution, 'at 2 mm'), {
        name: `${speed} m/s, exact`,
        style: 'reference',
        points: [
          [0, 0],
          [arrival, 0],
          [arrival, hugoniot],
          [solution.frame.time, hugoniot],
        ],
      });
    }
    return { checks, figures: [], plots: [profilePlot('Time', 'Pressure 2 mm into the plate', 'stress', series)] };
  },
};
