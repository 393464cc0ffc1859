import { vortex } from '../../../model/examples/manufactured.ts';
import { type Method, METHODS } from '../../../model/schema/solver.ts';
import type { Solution } from '../../solution.ts';
import { atLeast, type Case, figure, type Series } from '../case.ts';
import {
  displacementPlot,
  errorPlot,
  type Exact,
  lastOf,
  orderOf,
  refine,
  rmsError,
  slopeGuide,
} from '../convergence.ts';

/** Eqs. 3 to 5. */
const exact: Exact = ([x, y], time) => {
  const radius = Math.hypot(x, y);
  const angle = Math.sin(Math.PI * time) * (15 - 32 * radius + 16 * radius ** 2) ** 2;
  return [x * (Math.cos(angle) - 1) - y * Math.sin(angle), x * Math.sin(angle) + y * (Math.cos(angle) - 1), 0];
};

export const vortexCase: Case = {
  name: 'vortex',
  title: 'Generalized vortex',
  description:
    'A ring is twisted to a shear strain of 6 and back, so every particle should end where it began. CPDI must get there, and converge; every other method is reported.',
  source: 'Brannon, Kamojjala and Sadeghirad (2011), Section 2, with the sign of Eq. 33 corrected',
  example: 'vortex',
  async examine({ small, solve }) {
    const counts = small ? [10, 20] : [10, 20, 40];
    const methods = ['cpdi', ...(small ? [] : Object.keys(METHODS).filter((method) => method !== 'cpdi'))] as Method[];
    const series: Series[] = [];
    let finest: Solution | undefined;
    for (const method of methods) {
      const error = async (cells: number): Promise<number> => {
        const solution = await solve(vortex(1 / cells, { method }), 2);
        if (method === 'cpdi') finest = solution;
        return rmsError(solution, exact);
      };
      series.push(await refine(METHODS[method].title, counts, error));
    }
    const ray: Exact = (position, time) =>
      position[0] > 0 && Math.abs(position[1]) < 0.5 / counts[counts.length - 1] ? exact(position, time) : undefined;
    return {
      checks: [
        atLeast("CPDI's rate of convergence", orderOf(series[0]), 0.8),
        atLeast("CPDI's rate between its two finest grids", orderOf(series[0], -2), 0.8),
      ],
      figures: series.flatMap((one) => [
        figure(`${one.name}: error on the finest grid`, lastOf(one), 'length'),
        figure(`${one.name}: rate`, orderOf(one)),
      ]),
      plots: [
        ...(finest
          ? [displacementPlot('CPDI along the x axis, at the greatest twist', finest, ray, finest.frames[1], 1)]
          : []),
        errorPlot('Error at 1 s', [...series, slopeGuide(series[0], 0.8)]),
      ],
    };
  },
};
