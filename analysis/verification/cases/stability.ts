import { ringingBar } from '../../../model/examples/vibration.ts';
import { type Method, METHODS, type Scheme } from '../../../model/schema/solver.ts';
import type { Solution } from '../../solution.ts';
import { atLeast, type Case, figure, type Findings, type CaseRunner } from '../case.ts';
import { energyPlot, energySeries } from '../convergence.ts';

/** Figs. 13 and 14 of the paper. */
const PUBLISHED: Partial<Record<`${Method} ${Scheme}`, number>> = {
  'linear musl': 0.8,
  'linear usf': 0.2,
  'gimp musl': 1.8,
  'gimp usf': 1.8,
  'sgmp musl': 2.5,
  'sgmp usf': 2.5,
};
const SCHEMES: Scheme[] = ['musl', 'usf', 'usl'];

const MOST_ENERGY = 1.1;

const isStable = (solution: Solution): boolean =>
  !solution.instability && energySeries('', solution).points.every(([, share]) => share < MOST_ENERGY);

/** By bisection, to within 0.0625. */
async function limitOf(stableAt: (cfl: number) => Promise<boolean>): Promise<number> {
  let [stable, unstable] = [0, 4];
  while (unstable - stable > 0.1) {
    const middle = (stable + unstable) / 2;
    if (await stableAt(middle)) stable = middle;
    else unstable = middle;
  }
  return stable;
}

async function examine({ small, solve }: CaseRunner): Promise<Findings> {
  const run = (method: Method, scheme: Scheme, cfl: number): Promise<Solution> =>
    solve(ringingBar({ method, scheme, cfl }, small ? 0.004 : 0.02));
  const findings: Findings = { checks: [], figures: [], plots: [] };
  for (const method of (small ? ['sgmp', 'linear'] : Object.keys(METHODS)) as Method[]) {
    for (const scheme of small ? SCHEMES.slice(0, 1) : SCHEMES) {
      const limit = await limitOf(async (cfl) => isStable(await run(method, scheme, cfl)));
      const name = `${METHODS[method].title}, ${scheme.toUpperCase()}`;
      const published = PUBLISHED[`${method} ${scheme}`];
      findings.checks.push(
        atLeast(`${name}: largest stable CFL number, against the default`, limit, METHODS[method].cfl[scheme]),
      );
      if (method === 'sgmp' && scheme !== 'usl')
        findings.checks.push(atLeast(`${name}: largest stable CFL number`, limit, 2));
      if (published)
        findings.figures.push(
          figure(`${name}: largest stable CFL number, beside the paper's`, limit, 'none', published),
        );
    }
  }
  const series = [];
  for (const cfl of [1, 2, 3]) series.push(energySeries(`CFL ${cfl}`, await run('sgmp', 'musl', cfl)));
  findings.plots.push(
    energyPlot(
      'SGMP with MUSL',
      series.map((one) => ({ ...one, points: one.points.filter(([, share]) => share < 2) })),
    ),
  );
  return findings;
}

export const stabilityCase: Case = {
  name: 'stability',
  title: 'Stability',
  description:
    'A bar rings for 35 periods. For each method and scheme, bisection finds the largest CFL number at which its energy stays below 1.1 times the start.',
  source: 'Staggered grid paper, Section 6.2.3',
  example: 'ringing-bar',
  examine,
};
