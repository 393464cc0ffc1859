/** Where a step's time goes. Each pass is run and timed by itself. */
import type { Engine, Pass } from '../../gpu/engines/engine.ts';
import { dispatchesFor } from '../../gpu/engines/webgpu/dispatches.ts';
import { Simulation } from '../../gpu/simulation.ts';
import type { Problem } from '../../model/problem/problem.ts';

export interface KernelTimes {
  /** Per particle per step, by kernel. */
  nanoseconds: Record<string, number>;
  dispatchesPerStep: number;
  /** Per particle: of the particles' own state, and of the grid with the sums that are scattered to it. */
  particleBytes: number;
  gridBytes: number;
}

const [WARMING_STEPS, TIMED_STEPS] = [40, 40];

const nameOf = (pass: Pass): string =>
  pass.kind === 'sort' || pass.kernel.startsWith('core/grid/regrid/') ? 'regrid and sort' : pass.kernel;

async function secondsOf(work: () => Promise<void>): Promise<number> {
  const began = performance.now();
  await work();
  return (performance.now() - began) / 1000;
}

/** Takes over `engine`. */
export async function timeKernels(problem: Problem, engine: Engine): Promise<KernelTimes> {
  const compile = engine.compile.bind(engine);
  let [seconds, dispatches]: [Record<string, number>, number] = [{}, 0];
  engine.compile = async (library, passes, repeats) => {
    const idle = await compile(library, []);
    const parts: { name: string; run(): Promise<void>; dispatches: number }[] = [];
    for (const pass of passes)
      parts.push({
        name: nameOf(pass),
        ...(await compile(library, [pass], repeats)),
        dispatches: dispatchesFor(library, pass).length,
      });
    return {
      async run(times = 1) {
        for (let turn = 0; turn < times; turn++) {
          for (const part of parts) {
            // The overhead of an empty run is subtracted.
            seconds[part.name] = (seconds[part.name] ?? 0) + (await secondsOf(part.run)) - (await secondsOf(idle.run));
            dispatches += part.dispatches;
          }
        }
      },
    };
  };
  const simulation = await Simulation.create(problem, engine);
  const { end } = problem.model.time;
  const isGoing = (): boolean => ['settling', 'running'].includes(simulation.status);
  async function take(count: number): Promise<number> {
    const before = simulation.progress.steps;
    while (isGoing() && simulation.progress.steps < before + count) await simulation.advance(end, 1);
    return simulation.progress.steps - before;
  }
  // An implicit run has few steps, and each runs its kernels many times.
  await take(problem.stages.some(({ implicit }) => implicit) ? 1 : WARMING_STEPS);
  [seconds, dispatches] = [{}, 0];
  const steps = await take(TIMED_STEPS);
  const { count } = problem.particles;
  const bytesOf = (...names: string[]): number =>
    names.reduce((sum, name) => sum + (engine.sizeOf(name)?.byteLength ?? 0), 0) / count;
  return {
    nanoseconds: Object.fromEntries(
      Object.entries(seconds).map(([name, total]) => [name, Math.max(0, (1e9 * total) / steps / count)]),
    ),
    dispatchesPerStep: dispatches / steps,
    particleBytes: bytesOf('particles'),
    gridBytes: bytesOf('nodes', 'centres', 'sums'),
  };
}
