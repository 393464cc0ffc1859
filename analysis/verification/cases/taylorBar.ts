import { TAYLOR_TEST, taylorBar } from '../../../model/examples/taylorBar.ts';
import { meanError } from '../../measures/measures.ts';
import { taylorProfile } from '../../measures/taylor.ts';
import type { ModelInput } from '../../../model/schema/model.ts';
import type { Solution } from '../../solution.ts';
import { atMost, type Case, figure, type Plot, within } from '../case.ts';
import { energyDrift, errorPlot, measureOf, sweep } from '../convergence.ts';

const DIAMETER = 7.6e-3;

function quarter(cellsAcross: number): ModelInput {
  const model = taylorBar({ ...TAYLOR_TEST, cellsAcross });
  return {
    ...model,
    walls: [...(model.walls ?? []), { side: 'xMin', type: 'symmetry' }, { side: 'yMin', type: 'symmetry' }],
  };
}

const errorOf = ({ instability, measures }: Solution): number => (instability ? NaN : (meanError(measures) ?? NaN));

function profilePlot(solution: Solution): Plot {
  const { current, spacing, initialLength } = taylorProfile(solution, 'bar');
  const bands = [...Map.groupBy(current, ({ height }) => Math.floor(height / spacing)).values()];
  const outline = bands
    .map((band) => band.reduce((a, b) => (b.radius > a.radius ? b : a)))
    .sort((a, b) => a.height - b.height);
  const [length, foot, bulge] = solution.measures.map(({ reference }) => reference ?? NaN);
  return {
    title: 'Final shape',
    x: { title: 'Height', dimension: 'length' },
    y: { title: 'Diameter', dimension: 'length' },
    series: [
      {
        name: `Talus, ${solution.model.space === '3d' ? 'outermost particle centres' : 'surface'}`,
        points: outline.map(({ height, radius }) => [height, 2 * radius]),
      },
      {
        name: 'Experiment',
        style: 'markers',
        points: [
          [0, foot],
          [0.2 * initialLength, bulge],
          [length, DIAMETER],
        ],
      },
    ],
  };
}

export const taylorBarCase: Case = {
  name: 'taylor-bar',
  title: 'Taylor bar',
  description:
    'A copper cylinder strikes an anvil at 190 m/s, at a CFL number of 1.5. Its final shape is compared with the experiment.',
  source: 'Johnson and Holmquist (1988), as usually quoted; staggered grid paper, Section 6.4 and Eq. 99',
  example: 'taylor-bar',
  async examine({ small, solve }) {
    const solution = await solve(small ? quarter(10) : taylorBar());
    const sizes = (small ? [6] : [6, 10, 16]).map((cells) => DIAMETER / cells);
    const errors = await sweep('SGMP, a quarter of the bar', sizes, async (size) =>
      errorOf(await solve(quarter(Math.round(DIAMETER / size)))),
    );
    if (small) errors.points.push([DIAMETER / 10, errorOf(solution)]);
    return {
      checks: [
        atMost('Mean error of the three measures', errorOf(solution), 0, 0.03),
        atMost('Drift of total energy', energyDrift(solution), 0, 0.03),
      ],
      figures: solution.measures.map(({ title, value, dimension, reference }) =>
        figure(title, value, dimension, reference),
      ),
      plots: [
        profilePlot(solution),
        errorPlot('Error against the experiment', [errors], { title: 'Mean relative error', dimension: 'none' }),
      ],
    };
  },
};

const workOf = ({ table, progress }: Solution): number => table.id.length * progress.steps;

export const axisymmetricTaylorCase: Case = {
  name: 'taylor-bar-axisymmetric',
  title: 'Taylor bar, axisymmetric',
  description:
    'The same bar as rings, beside the result in three dimensions at the same cell size. Work is particles times steps, for the whole bar.',
  source: 'The three-dimensional run; Johnson and Holmquist (1988) for the experiment',
  example: 'taylor-bar-axisymmetric',
  async examine({ small, solve }) {
    const rings = await solve(taylorBar({ ...TAYLOR_TEST, space: 'axisymmetric' }));
    const solid = await solve(small ? quarter(10) : taylorBar());
    const share = workOf(rings) / (workOf(solid) * (small ? 4 : 1));
    return {
      checks: [
        ...solid.measures.map(({ title, value }, i) =>
          within(title, measureOf(rings, i), value, 0.01 * value, 'length'),
        ),
        atMost('Work over that in three dimensions', share, 0, 1 / 20),
        atMost('Mean error against the experiment', errorOf(rings), 0, 0.03),
        atMost('Drift of total energy', energyDrift(rings), 0, 0.03),
      ],
      figures: [],
      plots: [profilePlot(rings)],
    };
  },
};
