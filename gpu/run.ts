import type { ZeroCopyFrame } from '../model/zeroCopy.ts';
import { formatNumber, formatPoint, formatQuantity } from '../model/units.ts';
import { lineageOf, tableUpTo } from '../model/presence.ts';
import { formulaFault, formulaSuspects } from '../model/problem/loadFaults.ts';
import type { Problem } from '../model/problem/problem.ts';
import { swollenGasWarnings } from '../model/problem/warnings/swollenGas.ts';
import type { Frame, Values } from '../model/results.ts';
import type { Checkpoint, Instability, Progress, RunEvent } from '../model/run.ts';
import { add, vectorAt } from '../model/vector.ts';
import type { Engine } from './engines/engine.ts';
import { Simulation } from './simulation.ts';

/** Batches of steps aim at this length: long enough to keep a GPU busy, and well short of a driver's watchdog. */
const BATCH_SECONDS = 0.25;
const MOST_STEPS_PER_BATCH = 2000;
const ROWS_AT_ONCE = 32_768;
const ENERGY_TOLERANCE = 0.05;

const isFinite = ({ fields }: Frame): boolean => Object.values(fields).every((values) => values.every(Number.isFinite));

async function describeInstability(
  problem: Problem,
  simulation: Simulation,
  lastDisplacement: Values,
): Promise<Instability> {
  const { model, cfl } = problem;
  const { table, row } = await simulation.mostEnergeticParticle();
  // In the last frame, a particle that has blown up may be anywhere; the one before tells where the trouble began.
  const earlier = lineageOf(table, row).findLast((one) => one <= row && 3 * one < lastDisplacement.length)!;
  const position = add(vectorAt(table.position, earlier), vectorAt(lastDisplacement, earlier));
  const { time, steps, timeStep: step, energyError } = simulation.progress;
  const { method, scheme, timeStep } = model.solver;
  const remedies = [
    timeStep === undefined
      ? `a lower solver.cfl, such as ${formatNumber(Math.min(cfl / 2, 0.8), 2)}`
      : 'a shorter solver.timeStep',
    ...(scheme === 'musl' ? [] : ['solver.scheme "musl"']),
    ...(method === 'sgmp' || model.space === 'spherical' ? [] : ['solver.method "sgmp"']),
  ];
  // Loads are worked out at the start of a step or at its end, and a failed implicit step has not moved the clock.
  const times = [
    time - time / Math.max(1, steps),
    time,
    ...(simulation.failure ? [Math.min(time + step, model.time.end)] : []),
  ];
  const suspects = Number.isFinite(energyError) ? undefined : formulaSuspects(problem);
  const unstable =
    simulation.failure ??
    `The run went unstable at ${formatQuantity(time, 'time')} (step ${steps}), near ${formatPoint(position)} ` +
      `in body "${model.bodies[table.body[row]].name}" (particle ${table.id[row]}). Try ${remedies.join(', or ')}.`;
  const message = formulaFault(problem, times) ?? (suspects ? `${suspects} ${unstable}` : unstable);
  return { message, particle: table.id[row], position };
}

/** A stage that is shorter than this share of the time before it has few distinct times in single precision. */
const BRIEFEST_STAGE = 1e-4;

function timingWarnings({ model, stages }: Problem, { floatBytes }: Engine): string[] {
  const isBrief = stages.some(
    ({ settles, until }, i) => !settles && until - (stages[i - 1]?.until ?? 0) < BRIEFEST_STAGE * until,
  );
  const hasFormulas = model.loads.length > 0 || model.bodies.some(({ rigid }) => rigid?.type === 'path');
  const message =
    'A stage is too brief beside the time before it for formulas in single precision to follow. Use the CPU engine.';
  return floatBytes === 4 && isBrief && hasFormulas ? [message] : [];
}

function warningsFor(progress: Progress, { particles: seeded, stages }: Problem): string[] {
  const { particlesLost, energyError, particles = seeded.count } = progress;
  const warnings: string[] = [];
  if (particlesLost > 0) {
    warnings.push(
      `${particlesLost} of ${particles} particles left the grid through an open face. Enlarge the grid or add a wall to keep them.`,
    );
  }
  if (Math.abs(energyError) > ENERGY_TOLERANCE) {
    const change = `${energyError > 0 ? 'gained' : 'lost'} ${formatNumber(100 * Math.abs(energyError), 2)}%`;
    const implicit = stages.some((stage) => stage.implicit && !stage.settles);
    const remedy = implicit ? 'shorter implicit steps' : 'a lower solver.cfl';
    warnings.push(`The method ${change} of the energy. Check the result with ${remedy} or smaller cells.`);
  }
  return warnings;
}

export interface RunOptions {
  /** Goes on from here, without the frames and history that came before. */
  from?: Checkpoint;
  /** Asked after each frame; a yes yields a checkpoint. */
  wantsCheckpoint?(last: boolean): boolean;
  /** The same between frames, after each batch of steps. */
  wantsCheckpointNow?(): boolean;
  /**
   * For a caller that is done with each frame when the next comes, and with a checkpoint before it asks for another
   * event. Frames then share their arrays, checkpoints are zero-copy where they can be, and `from` is used up. With at
   * least so many particles, frames are zero-copy too.
   */
  zeroCopyFrom?: number;
}

/**
 * Runs a problem to its end. To pause, stop asking for events; to cancel, call `return`.
 * A frame is taken after the first step that reaches its time, so the number of frames does not change the result.
 */
export async function* runProblem(
  problem: Problem,
  engine: Engine,
  { from, wantsCheckpoint, wantsCheckpointNow, zeroCopyFrom = Infinity }: RunOptions = {},
): AsyncGenerator<RunEvent> {
  const simulation = await Simulation.create(problem, engine, from);
  const { end, frames } = problem.model.time;
  const shares = zeroCopyFrom < Infinity;
  const isZeroCopy = problem.particles.count >= zeroCopyFrom && simulation.hasZeroCopyViews;
  if (shares && from) for (const { bytes } of Object.values(from.buffers)) bytes.transfer(0);
  const { seeded: table, fields, columns, build } = simulation;
  yield { type: 'started', engine: engine.info, table, fields, columns, build };

  let batch = 1;
  async function advance(time: number): Promise<RunEvent> {
    const start = simulation.progress;
    await simulation.advance(time, batch);
    const { progress } = simulation;
    const perStep = (progress.solveSeconds - start.solveSeconds) / Math.max(1, progress.steps - start.steps);
    batch = Math.max(1, Math.min(8 * batch, MOST_STEPS_PER_BATCH, Math.floor(BATCH_SECONDS / perStep)));
    const history = await simulation.newHistory();
    // The step that broke down has nothing to plot.
    if (simulation.status === 'unstable' && history.at(-1)?.some((value) => !Number.isFinite(value))) history.pop();
    return { type: 'progress', progress, history };
  }

  let instability: Instability | undefined;
  let frameWarnings: string[] = [];
  let displacement = new (isZeroCopy ? Float32Array : Float64Array)(3 * problem.particles.count);
  // The first frame shows the model as it has settled.
  while (simulation.status === 'settling') yield await advance(end);
  const afterNow = (): number => Math.floor((simulation.progress.time / end) * frames + 1e-6) + 1;
  let [taken, next] = from ? [from.frames, from.end === end ? from.nextFrame : afterNow()] : [0, 0];
  const checkpoint = async (): Promise<RunEvent> => ({
    type: 'checkpoint',
    checkpoint: { ...(await simulation.save(shares)), frames: taken, nextFrame: next },
  });
  /** The displacement is noted as the caller reads it, which saves a second sweep over the particles. */
  function* zeroCopyFrame(): Generator<RunEvent> {
    const inPlace = simulation.zeroCopyFrame();
    let noted = 0;
    const rows: ZeroCopyFrame['rows'] = (start, count) => {
      const fields = inPlace.rows(start, count);
      displacement.set(fields.displacement, 3 * start);
      if (start === noted) noted += count;
      return fields;
    };
    yield { type: 'frame', frame: { ...inPlace, rows } as ZeroCopyFrame };
    const { count } = problem.particles;
    while (noted < count) rows(noted, Math.min(ROWS_AT_ONCE, count - noted));
  }
  async function* takeFrame(): AsyncGenerator<RunEvent> {
    if (isZeroCopy && !instability && !simulation.needsWholeFrames) return yield* zeroCopyFrame();
    const frame = await simulation.snapshot(shares && !instability);
    if (frame.fields.displacement.length > displacement.length)
      displacement = Float64Array.from(frame.fields.displacement);
    else displacement.set(frame.fields.displacement);
    if (simulation.status === 'finished') frameWarnings = swollenGasWarnings(problem, tableUpTo(table, frame), frame);
    if (!instability || isFinite(frame)) yield { type: 'frame', frame };
  }
  while (!instability && simulation.status !== 'finished') {
    if (taken > 0) {
      do {
        yield await advance((end * next) / frames);
        if (simulation.status === 'running' && wantsCheckpointNow?.()) yield await checkpoint();
      } while (['running', 'settling'].includes(simulation.status));
    }
    if (simulation.status === 'unstable') instability = await describeInstability(problem, simulation, displacement);
    yield* takeFrame();
    [taken, next] = [taken + 1, Math.max(next + 1, afterNow())];
    if (!instability && wantsCheckpoint?.(simulation.progress.time >= end)) {
      if (taken === 1)
        yield { type: 'progress', progress: simulation.progress, history: await simulation.newHistory() };
      yield await checkpoint();
    }
  }
  const { progress } = simulation;
  yield {
    type: 'finished',
    progress,
    warnings: [
      ...simulation.warnings,
      ...(instability ? [] : warningsFor(progress, problem)),
      ...timingWarnings(problem, engine),
      ...frameWarnings,
    ],
    instability,
  };
}
