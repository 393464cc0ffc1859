/**
 * `node test/bench/implicit.ts [column] [sizes] [xinmo]`: the implicit solver beside the explicit one, and its two
 * linear solvers beside each other. Times are processor time on one thread, which other work on the machine affects least.
 */
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { openEngine } from '../../gpu/node/engines.ts';
import { runProblem } from '../../gpu/run.ts';
import { Simulation } from '../../gpu/simulation.ts';
import { columns } from '../../main/cli/output.ts';
import { xinmoSize } from '../../model/examples/landslide.ts';
import { sandColumn } from '../../model/examples/soilTests.ts';
import { COLUMN, selfWeightColumn } from '../../model/examples/statics.ts';
import { discretise } from '../../model/problem/problem.ts';
import { parseModel } from '../../model/schema/parse.ts';
import { collect } from '../../analysis/solution.ts';
import { stressError } from '../../analysis/verification/cases/selfWeightColumn.ts';

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { slice: { type: 'string' } },
});
const problemOf = (model) => discretise(parseModel(model));
const total = (values) => values.reduce((sum, value) => sum + value, 0);
const processorSeconds = () => total(Object.values(process.cpuUsage())) / 1e6;
const table = (header, rows) =>
  console.log(['', ...columns([header, ...rows.map((row) => row.map(String))])].join('\n'));

/** Making the kernels of a later stage is start-up too, and is left out. */
let compiling = 0;
const steppingSeconds = () => processorSeconds() - compiling;

async function open() {
  const engine = await openEngine({ engine: 'cpu', threads: 1 });
  const compile = engine.compile.bind(engine);
  engine.compile = async (...words) => {
    const before = processorSeconds();
    const sequence = await compile(...words);
    compiling += processorSeconds() - before;
    return sequence;
  };
  return engine;
}

async function timed(input) {
  const engine = await open();
  let [started, seconds] = [0, 0];
  async function* events() {
    for await (const event of runProblem(problemOf(input), engine)) {
      if (event.type === 'started') started = steppingSeconds();
      if (event.type === 'finished') seconds = steppingSeconds() - started;
      yield event;
    }
  }
  const solution = await collect(parseModel(input), events());
  await engine.dispose();
  return { solution, seconds };
}

async function fastest(input) {
  const runs = [];
  for (let run = 0; run < 5; run++) runs.push(await timed(input));
  return runs.sort((a, b) => a.seconds - b.seconds)[0];
}

/** With the paper's damping. The weight grows for half of the run, and the frames show whether the column still swings. */
function dampedColumn(end) {
  const model = selfWeightColumn({ type: 'explicit' }, end / 2);
  return { ...model, solver: { localDamping: 0.05 }, time: { end, frames: 23 } };
}

async function column() {
  const loaded = (steps, linearSolver) => ({
    ...selfWeightColumn({ type: 'quasiStatic', steps, linearSolver }),
    time: { end: 1, frames: 1 },
  });
  const goal = 1.1 * stressError((await timed(loaded(20, 'conjugateGradients'))).solution);
  const lateError = ({ solution }) =>
    Math.max(...solution.frames.slice(-4).map((frame) => stressError(solution, frame)));
  let end = 0.25;
  while (end < 100 && !(lateError(await timed(dampedColumn(end))) <= goal)) end *= Math.SQRT2;
  const settled = { ...selfWeightColumn(), loads: [], gravity: [0, 0, -COLUMN.weight], stages: [{ type: 'settle' }] };
  const contenders = [
    [`Explicit, damped, for ${end.toPrecision(2)} s`, { ...dampedColumn(end), time: { end, frames: 1 } }],
    ['Explicit, a settling stage', { ...settled, time: { end: 1e-3, frames: 1 } }],
    ...[20, 1].flatMap((steps) =>
      ['conjugateGradients', 'direct'].map((solver) => [`Implicit, ${solver}, steps: ${steps}`, loaded(steps, solver)]),
    ),
  ];
  const runs = [];
  for (const [name, model] of contenders) runs.push({ name, ...(await fastest(model)) });
  table(
    ['Column under its own weight', 'Steps', 'Stress error, %', 'Time, ms', 'Over the first'],
    runs.map(({ name, solution, seconds }) => [
      name,
      solution.progress.steps,
      (100 * stressError(solution)).toFixed(2),
      (1000 * seconds).toFixed(0),
      (seconds / runs[0].seconds).toFixed(2),
    ]),
  );
}

/** Section 4 of the paper: the sand column, some cells thick. It settles by conjugate gradients, and takes one step. */
async function slice({ cells, linearSolver }) {
  const flat = sandColumn(0.01, 4, { type: 'implicit', timeStep: '2 ms', linearSolver });
  const thickness = 0.01 * cells;
  const problem = problemOf({
    ...flat,
    space: '3d',
    stages: [{ type: 'settle', solver: { type: 'implicit', tolerance: 0.01 } }, flat.stages[1]],
    bodies: [{ ...flat.bodies[0], shape: { type: 'box', min: [0, 0, 0], max: [0.09, 0.63, thickness] } }],
    walls: [
      ...flat.walls,
      { side: 'zMin', position: 0, type: 'symmetry' },
      { side: 'zMax', position: thickness, type: 'symmetry' },
    ],
  });
  const engine = await open();
  const simulation = await Simulation.create(problem, engine);
  const iterations = async (name) => {
    const index = simulation.columns.findIndex((candidate) => candidate.name === name);
    return total((await simulation.newHistory()).map((row) => row[index]));
  };
  const started = steppingSeconds();
  while (simulation.status === 'settling') await simulation.advance(1, 1);
  const settled = steppingSeconds();
  const settlingIterations = await iterations('linearIterations');
  const { steps } = simulation.progress;
  while (simulation.progress.steps === steps && !simulation.failure) await simulation.advance(1, 1);
  const result = {
    particles: problem.particles.count,
    iteration: (settled - started) / settlingIterations,
    step: steppingSeconds() - settled,
    newton: simulation.residuals.length - 1,
    megabytes: process.resourceUsage().maxRSS / 1024,
  };
  await engine.dispose();
  if (simulation.failure) throw new Error(simulation.failure);
  return result;
}

function sizes() {
  // A process each, for its peak memory.
  const apart = (choices) =>
    JSON.parse(
      execFileSync(process.execPath, [fileURLToPath(import.meta.url), '--slice', JSON.stringify(choices)], {
        encoding: 'utf8',
      }),
    );
  const rows = [1, 2, 3, 4, 5].map((cells) => {
    const both = ['conjugateGradients', 'direct'].map((linearSolver) => apart({ cells, linearSolver }));
    const { particles } = both[0];
    const iteration = Math.min(...both.map((run) => run.iteration));
    return [
      particles,
      (1e3 * iteration).toFixed(1),
      ((1e9 * iteration) / particles).toFixed(0),
      ...both.flatMap(({ step, newton, megabytes }) => [`${step.toFixed(2)} (${newton})`, megabytes.toFixed(0)]),
    ];
  });
  table(
    [
      'Particles',
      'CG iteration, ms',
      'ns/particle',
      'CG step, s (Newton)',
      'Peak MB',
      'Direct step, s (Newton)',
      'Peak MB',
    ],
    rows,
  );
}

async function xinmo() {
  const rows = [];
  for (const solver of ['explicit', 'implicit']) {
    const { solution, seconds } = await timed(xinmoSize(solver));
    if (solution.instability) throw new Error(solution.instability.message);
    const measure = (name) => solution.measures.find((candidate) => candidate.name === name).value;
    const { steps, energyError } = solution.progress;
    rows.push([
      solver,
      steps,
      ...['runout', 'depositHeight', 'entrainedVolume'].map((name) => measure(name).toFixed(0)),
      (100 * energyError).toFixed(1),
      seconds.toFixed(0),
    ]);
  }
  table(['Xinmo-size', 'Steps', 'Run-out, m', 'Deposit, m', 'Entrained, m³', 'Energy error, %', 'Time, s'], rows);
}

if (options.slice) console.log(JSON.stringify(await slice(JSON.parse(options.slice))));
else {
  console.log(`${cpus()[0].model.trim()}; processor time of the CPU engine on one thread.`);
  for (const [name, part] of Object.entries({ column, sizes, xinmo })) {
    if (positionals.length === 0 || positionals.includes(name)) await part();
  }
}
