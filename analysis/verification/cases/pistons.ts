import { PISTON, pistonContainer, pistonGas } from '../../../model/examples/fluids.ts';
import { type Case, type Check, type Series, within } from '../case.ts';
import { gaugeSeries, periodOf, profilePlot, samplesOf } from '../profiles.ts';
import { mean } from '../theory/numerics.ts';

/** The mass of the piston, and its period by Eq. 20. */
const PERIODS = [
  [17.51, 7.08e-3],
  [175.1, 22.34e-3],
];

export const pistonContainerCase: Case = {
  name: 'piston-container',
  title: 'Piston and container',
  description:
    'A piston rings between a spring and a column of liquid, on one grid with no treatment of the interface.',
  source: 'Hu and Chen (2006), Section 4.3.1 and Table 2',
  example: 'piston-container',
  async examine({ small, solve }) {
    const [checks, series]: [Check[], Series[]] = [[], []];
    for (const [mass, period] of PERIODS) {
      const solution = await solve(pistonContainer(mass, small ? 40 : 100));
      series.push(gaugeSeries(`${mass} kg`, solution, 'piston'));
      checks.push(within(`Period with ${mass} kg`, periodOf(series[series.length - 1]), period, 0.01 * period, 'time'));
    }
    return { checks, figures: [], plots: [profilePlot('Time', 'Displacement of the piston', 'length', series)] };
  },
};

export const pistonGasCase: Case = {
  name: 'piston-gas',
  title: 'Piston and gas',
  description:
    'A steel piston at 26.352 km/s drives a shock into a gas. The same stress should stand in the shocked gas and in the steel behind the interface.',
  source: 'The Hugoniot relations; Hu and Chen (2006), Section 4.3.2',
  example: 'piston-gas',
  async examine({ solve }) {
    const solution = await solve(pistonGas());
    const samples = samplesOf(solution);
    const { time } = solution.frame;
    const face = 0.1 - PISTON.speed * time;
    const [shock, wave] = [face - ((PISTON.gamma - 1) / 2) * PISTON.speed * time, face + 5778 * time];
    // Over the middle three fifths, clear of the fronts.
    const between = (from: number, to: number): number =>
      mean(samples.flatMap(({ x, push }) => (Math.abs(2 * x - from - to) < 0.6 * (to - from) ? push : [])));
    return {
      checks: [
        within('Pressure in the shocked gas', between(shock, face), 1e9, 5e7, 'stress'),
        within('Stress in the piston', between(face, wave), 1e9, 5e7, 'stress'),
      ],
      figures: [],
      plots: [
        profilePlot('x', 'Compressive stress', 'stress', [
          {
            name: 'Talus',
            style: 'markers',
            points: samples.flatMap(({ x, push }) => (x > 0.05 && x < 0.08 ? [[x, push]] : [])),
          },
          {
            name: 'Exact',
            style: 'reference',
            points: [
              [0.05, PISTON.pressure],
              [shock, PISTON.pressure],
              [shock, 1e9],
              [wave, 1e9],
              [wave, 0],
              [0.08, 0],
            ],
          },
        ]),
      ],
    };
  },
};
