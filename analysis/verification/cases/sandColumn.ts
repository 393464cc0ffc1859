import { sandColumn } from '../../../model/examples/soilTests.ts';
import type { Solution } from '../../solution.ts';
import { vectorAt } from '../../../model/vector.ts';
import { type Case, type Check, figure, type Plot, within } from '../case.ts';
import { errorPlot, measureOf, sweep } from '../convergence.ts';

const [RUNOUT, HEIGHT] = [0.8145, 0.196];
/** The step is eight times the paper's. With one five times longer still, the deposit is just too flat. */
const IMPLICIT = { type: 'implicit', timeStep: '0.4 ms' } as const;

function depositPlot({ table, frame }: Solution): Plot {
  const points = [...table.id.keys()].map((p): [number, number] => {
    const [start, moved] = [vectorAt(table.position, p), vectorAt(frame.fields.displacement, p)];
    return [start[0] + moved[0], start[1] + moved[1]];
  });
  const tops = [...Map.groupBy(points, ([x]) => Math.floor(x / 0.02)).values()].map((strip) =>
    strip.reduce((a, b) => (b[1] > a[1] ? b : a)),
  );
  return {
    title: 'The deposit',
    x: { title: 'Distance from the back wall', dimension: 'length' },
    y: { title: 'Height', dimension: 'length' },
    series: [
      { name: 'Talus, highest particle centres', points: tops.sort(([a], [b]) => a - b) },
      {
        name: 'Experiment',
        style: 'markers',
        points: [
          [0, HEIGHT],
          [RUNOUT, 0],
        ],
      },
    ],
  };
}

const checksOf = (run: Solution, suffix = ''): Check[] => [
  within(`Run-out${suffix}`, measureOf(run), RUNOUT, 0.05 * RUNOUT, 'length'),
  within(`Height${suffix}`, measureOf(run, 1), HEIGHT, 0.1 * HEIGHT, 'length'),
];

export const sandColumnCase: Case = {
  name: 'sand-column',
  title: 'Sand column',
  description:
    "A column of sand 0.63 m high and 0.09 m wide settles behind a gate and then collapses. The damping and the floor's friction are the paper's, which calibrated them on this test.",
  source: 'Lube and others, as quoted in the implicit landslide paper, Section 3.3',
  example: 'sand-column',
  async examine({ small, solve }) {
    const solution = await solve(sandColumn());
    const errorOf = (run: Solution): number => Math.abs(measureOf(run) / RUNOUT - 1);
    const errors = await sweep('SGMP', small ? [0.03] : [0.03, 0.015], async (size) =>
      errorOf(await solve(sandColumn(size))),
    );
    errors.points.push([0.01, errorOf(solution)]);
    const finer = small ? [] : [await solve(sandColumn(0.0075))];
    errors.points.push(...finer.map((run): [number, number] => [0.0075, errorOf(run)]));
    const implicit = small ? [] : checksOf(await solve(sandColumn(0.01, 4, IMPLICIT)), ' with implicit steps');
    return {
      checks: [...checksOf(solution), ...implicit],
      figures: finer.map((run) =>
        figure('Run-out with cells of 7.5 mm in place of 10 mm', measureOf(run), 'length', RUNOUT),
      ),
      plots: [
        depositPlot(solution),
        errorPlot('Error of the run-out', [errors], { title: 'Relative error', dimension: 'none' }),
      ],
    };
  },
};
