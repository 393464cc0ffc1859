import { periodicBar } from '../../../model/examples/vibration.ts';
import { type Method, METHODS } from '../../../model/schema/solver.ts';
import { atLeast, type Case, figure, type Findings, type CaseRunner, type Series, within } from '../case.ts';
import {
  displacementPlot,
  doublings,
  errorPlot,
  type Exact,
  orderOf,
  refine,
  rmsError,
  slopeGuide,
  sweep,
} from '../convergence.ts';

const [AMPLITUDE, WAVE_SPEED] = [0.05, 100];
const OMEGA = Math.PI * WAVE_SPEED;
/** Where the paper measures its one-step errors: about a tenth of a period in. */
const PROBE_TIME = 0.2122 / WAVE_SPEED;
/** The paper's Eq. 136; theory gives A ω⁴ cos(ω t) / (24 √2), which is the same. */
const TIME_CONSTANT = 1.1277e7;
/** The step at which the paper's errors balance on a moving mesh of 2048 cells. */
const PUBLISHED_BALANCE = 1.9917e-5;

/** Eq. 129. */
const exact: Exact = ([x], time) => [AMPLITUDE * Math.sin(2 * Math.PI * x) * Math.cos(OMEGA * time), 0, 0];

/** The paper's centred differences take the strain from the advanced grid velocity, which is USL. */
const centred = (method: Method, timeStep: number): { method: Method; scheme: 'usl'; timeStep: number } => ({
  method,
  scheme: 'usl',
  timeStep,
});

/** The error in velocity after one centred step from the exact solution (Eq. 122). */
async function localError(runner: CaseRunner, cells: number, step: number): Promise<number> {
  // The first update of velocity is a half step, so a run of twice the step makes it a whole one.
  const model = periodicBar({
    cells,
    solver: centred('movingMesh', 2 * step),
    start: PROBE_TIME,
    velocityTime: PROBE_TIME - step / 2,
  });
  const velocity: Exact = ([x]) => [
    -AMPLITUDE * OMEGA * Math.sin(2 * Math.PI * x) * Math.sin(OMEGA * (PROBE_TIME + step / 2)),
    0,
    0,
  ];
  return rmsError(await runner.solve({ ...model, time: { end: 2 * step } }), velocity, 'velocity');
}

/** The greatest error through one period. At its very end a phase error would hide. */
async function globalError(runner: CaseRunner, method: Method, cells: number): Promise<number> {
  const solution = await runner.solve(periodicBar({ cells, solver: centred(method, 0.25 / WAVE_SPEED / cells) }), 8);
  return Math.max(...solution.frames.map((frame) => rmsError(solution, exact, 'displacement', frame)));
}

async function balance(runner: CaseRunner): Promise<Findings> {
  // Single precision cannot difference the stress on a fine grid.
  const [fine, coarse] = runner.precise ? [runner.small ? 16_384 : 262_144, 2048] : [512, 64];
  const steps = runner.precise ? doublings(1, 8).map((n) => n * 1e-4) : doublings(1, 4).map((n) => n * 5e-4);
  const inTime = await sweep(`${fine} cells`, steps, (step) => localError(runner, fine, step));
  const timeConstant = inTime.points[1][1] / steps[1] ** 3;
  const probes = doublings(1, 256).map((n) => (n * 2.5e-3) / coarse);
  const mixed = await sweep(
    `${coarse} cells`,
    probes.filter((step) => step < 2e-3),
    (step) => localError(runner, coarse, step),
  );
  // Eq. 123: the error in space, c1 h² Δt, rules the shortest step.
  const found = Math.sqrt(mixed.points[0][1] / probes[0] / timeConstant);
  const published = (PUBLISHED_BALANCE * 2048) / coarse;
  const guides: Series[] = [
    slopeGuide(mixed, 1),
    {
      name: 'Theory, order 3',
      style: 'reference',
      points: [found / 4, 2e-3].map((step) => [step, TIME_CONSTANT * step ** 3]),
    },
  ];
  return {
    checks: [
      within('Order of the local time error', orderOf(inTime), 3, 0.1),
      within('Constant of the local time error, over the theory', timeConstant / TIME_CONSTANT, 1, 0.05),
      within(
        `Step at which space and time errors balance, ${coarse} cells`,
        found,
        published,
        0.25 * published,
        'time',
      ),
    ],
    figures: [figure('CFL number of that step', found * WAVE_SPEED * coarse)],
    plots: [
      {
        ...errorPlot('Error of one step, moving mesh', [inTime, mixed, ...guides], {
          title: 'RMS velocity error',
          dimension: 'velocity',
        }),
        x: { title: 'Time step', dimension: 'time', logarithmic: true },
      },
    ],
  };
}

export const periodicBarCase: Case = {
  name: 'periodic-bar',
  title: 'Periodic bar',
  description:
    'A manufactured solution with 31% strain shows the order of the errors in space and in time, the step at which they balance, and what a good choice of method gains.',
  source: 'Steffen, Kirby and Berzins (2009), Section 6 and Table II',
  example: 'periodic-bar',
  async examine(runner) {
    const study = (method: Method, finest: number): Promise<Series> =>
      refine(METHODS[method].title, doublings(8, finest), (cells) => globalError(runner, method, cells));
    const splines = await study('bspline', runner.small ? 64 : 256);
    const moving = await study('movingMesh', runner.small ? 64 : 256);
    const naive = await runner.solve(periodicBar({ cells: 128, solver: centred('linear', 0.1 / WAVE_SPEED / 128) }));
    const guided = await runner.solve(periodicBar({ cells: 64, solver: centred('bspline', 0.9 / WAVE_SPEED / 64) }));
    const { checks, figures, plots } = await balance(runner);
    return {
      checks: [
        atLeast('Order of B-splines, 8 to 64 cells', orderOf(splines, 0, 4), 2, 0.1),
        atLeast(`Order of moving-mesh MPM, 8 to ${runner.small ? 64 : 256} cells`, orderOf(moving), 2, 0.1),
        ...checks,
        atLeast(
          'Table II: error of linear MPM over that of B-splines',
          rmsError(naive, exact) / rmsError(guided, exact),
          100,
        ),
      ],
      figures: [
        figure('Table II: error of linear MPM, 128 cells, CFL 0.1', rmsError(naive, exact), 'length', 2.21e-2),
        figure('Table II: error of B-splines, 64 cells, CFL 0.9', rmsError(guided, exact), 'length', 8.39e-5),
        ...(runner.small ? [] : [figure('Order of B-splines, 64 to 256 cells', orderOf(splines, 3), 'none', 2)]),
        ...figures,
      ],
      plots: [
        displacementPlot('B-splines after one period', guided, exact),
        errorPlot('Greatest error in a period', [splines, moving, slopeGuide(splines, 2)]),
        ...plots,
      ],
    };
  },
};
