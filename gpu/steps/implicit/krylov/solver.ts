import type { LinearSolver, System } from '../system.ts';

/** Iterations that are submitted together aim at this length, as batches of explicit steps do. */
const BATCH_SECONDS = 0.25;
const LEAST_BATCH = 2;

/** Conjugate gradients. Vectors and scalars stay on the device, which also decides when to stop. */
export class KrylovSolver implements LinearSolver {
  readonly phases = ['iterate'] as const;
  readonly #system: System;
  #longestBatch = LEAST_BATCH;

  constructor(system: System, mostIterations: number) {
    this.#system = system;
    system.set({ mostIterations });
  }

  async solve(goal: number): Promise<number> {
    this.#system.set({ goal: goal ** 2 });
    for (let done = 0; ;) {
      // Iterations beyond the last do nothing, but a GPU still has to launch them.
      const batch = Math.max(LEAST_BATCH, Math.min(this.#longestBatch, 4 + Math.floor(done / 2)));
      const started = performance.now();
      await this.#system.run('iterate', batch);
      const { iterating, iterations } = await this.#system.norms();
      if (!iterating) return iterations;
      this.#longestBatch = Math.floor((1000 * BATCH_SECONDS * batch) / (performance.now() - started));
      done = iterations;
    }
  }
}
