import { type BarSetup, fixedBar, turnedBar } from '../../../model/examples/vibration.ts';
import type { ModelInput } from '../../../model/schema/model.ts';
import type { Method } from '../../../model/schema/solver.ts';
import {
  atLeast,
  atMost,
  type Case,
  type Check,
  figure,
  type Findings,
  type CaseRunner,
  type Series,
} from '../case.ts';
import {
  displacementPlot,
  doublings,
  errorPlot,
  type Exact,
  lastOf,
  orderOf,
  refine,
  rmsError,
  slopeGuide,
} from '../convergence.ts';

const OMEGA = Math.PI * Math.SQRT2;

/** Eq. 95. */
const along: Exact = ([x], time) => [(0.1 / OMEGA) * Math.sin(OMEGA * time) * Math.sin(Math.PI * x), 0, 0];

const turned: Exact = ([x, y], time) => {
  const station = 0.5 + (x + y) * Math.SQRT1_2;
  const share = (along([station, 0, 0], time)?.[0] ?? NaN) * Math.SQRT1_2;
  return station > 0 && station < 1 ? [share, share, 0] : undefined;
};

interface Study {
  build(setup: BarSetup): ModelInput;
  exact: Exact;
  timeStep: number;
}

type Change = (model: ModelInput) => ModelInput;
type Refinement = (name: string, method: Method, counts: number[], change?: Change) => Promise<Series>;

function studyOf(runner: CaseRunner, { build, exact, timeStep }: Study): Refinement {
  return (name, method, counts, change = (model) => model) =>
    refine(name, counts, async (cells) =>
      rmsError(await runner.solve(change(build({ cells, solver: { method, timeStep } }))), exact),
    );
}

const crowded =
  (particlesPerCell: number): Change =>
  (model) => ({ ...model, grid: { ...model.grid, particlesPerCell } });
const secondOrder = (what: string, series: Series, end = series.points.length): Check =>
  atLeast(
    `${what}: SGMP's order, ${Math.round(1 / series.points[0][0])} to ${Math.round(1 / series.points[end - 1][0])} cells`,
    orderOf(series, 0, end),
    2,
    0.1,
  );
const stalls = (what: string, series: Series): Check =>
  atMost(`${what}: linear MPM's order on its three finest grids`, orderOf(series, -3), 0, 1);

async function smallStrain(runner: CaseRunner): Promise<Findings> {
  const finest = runner.precise && !runner.small ? 8192 : 1024;
  const timeStep = runner.small ? 4e-4 : 1e-5;
  const study = studyOf(runner, { build: fixedBar, exact: along, timeStep });
  const counts = doublings(8, finest);
  // Single precision, and the long step of the small version, each leave a floor near 1e-8 m.
  const clean = finest > 1024 ? 8 : 6;
  const sgmp = await study('SGMP', 'sgmp', counts);
  const linear = await study('Linear MPM', 'linear', counts);
  const findings: Findings = {
    checks: [secondOrder('At 0.02 s', sgmp, clean), stalls('At 0.02 s', linear)],
    figures: [
      figure(`At 0.02 s: SGMP's error with ${finest} cells`, lastOf(sgmp), 'length'),
      figure(`At 0.02 s: linear MPM's error with ${finest} cells`, lastOf(linear), 'length'),
    ],
    plots: [],
  };
  const series = [sgmp, linear];
  if (finest > 1024) {
    const oneStep = await study('SGMP, one step', 'sgmp', counts, (model) => ({ ...model, time: { end: timeStep } }));
    const dense = await studyOf(runner, { build: fixedBar, exact: along, timeStep: 4e-5 })(
      'SGMP, 16 particles a cell',
      'sgmp',
      counts,
      crowded(16),
    );
    findings.checks.push(secondOrder('After one step', oneStep), secondOrder('At 0.02 s, 16 particles a cell', dense));
    findings.figures.push(figure("At 0.02 s: SGMP's order, 1024 to 8192 cells", orderOf(sgmp, clean - 1), 'none', 2));
    series.push(dense, oneStep);
  }
  findings.plots.push(errorPlot('Small strain', [...series, slopeGuide(sgmp, 2)]));
  return findings;
}

async function largeStrain(runner: CaseRunner): Promise<Findings> {
  const build = (setup: BarSetup): ModelInput => fixedBar({ ...setup, large: true });
  const timeStep = runner.small ? 1e-3 : 1e-4;
  const study = studyOf(runner, { build, exact: along, timeStep });
  const counts = doublings(8, runner.small ? 64 : 512);
  const sgmp = await study('SGMP', 'sgmp', counts);
  const dense = await study('SGMP, 8 particles a cell', 'sgmp', counts, crowded(8));
  const linear = await study('Linear MPM', 'linear', counts);
  return {
    checks: [
      secondOrder('7% strain', sgmp, 2),
      secondOrder('7% strain, 8 particles a cell', dense, runner.small ? 4 : 5),
      stalls('7% strain', linear),
    ],
    figures: [figure("7% strain: SGMP's order on its three finest grids", orderOf(sgmp, -3), 'none', 2)],
    plots: [
      displacementPlot('7% strain, 64 cells', await runner.solve(fixedBar()), along),
      errorPlot('7% strain', [sgmp, dense, linear, slopeGuide(sgmp, 2)]),
    ],
  };
}

async function atAnAngle(runner: CaseRunner): Promise<Findings> {
  const study = studyOf(runner, { build: turnedBar, exact: turned, timeStep: runner.small ? 1e-3 : 1e-4 });
  const counts = doublings(16, runner.small ? 128 : 256);
  const sgmp = await study('SGMP', 'sgmp', counts);
  const linear = await study('Linear MPM', 'linear', counts);
  return {
    checks: [secondOrder('At 45 degrees', sgmp, 4), stalls('At 45 degrees', linear)],
    figures: runner.small
      ? []
      : [figure("At 45 degrees: SGMP's order, 128 to 256 cells", orderOf(sgmp, -2), 'none', 2)],
    plots: [errorPlot('At 45 degrees to the grid', [sgmp, linear, slopeGuide(sgmp, 2)])],
  };
}

export const barConvergenceCase: Case = {
  name: 'bar-convergence',
  title: 'Fixed bar',
  description:
    'A bar vibrates between fixed ends, at small strain, at 7% strain, and at 45 degrees to the grid. SGMP should converge at second order where linear MPM stalls.',
  source: 'Staggered grid paper, Sections 6.2.1 and 6.2.2',
  example: 'fixed-bar',
  async examine(runner) {
    const parts = [await smallStrain(runner), await largeStrain(runner), await atAnAngle(runner)];
    return {
      checks: parts.flatMap(({ checks }) => checks),
      figures: parts.flatMap(({ figures }) => figures),
      plots: parts.flatMap(({ plots }) => plots),
    };
  },
};
