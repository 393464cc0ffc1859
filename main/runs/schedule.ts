/** A checkpoint waits for this many times as long as the last one took to store. */
const COST_FACTOR = 40;
/** Within these limits, it waits for a tenth of the time so far, so that a long run does not wear its disk. */
const [LEAST_MILLISECONDS, MOST_MILLISECONDS] = [1000, 120_000];

/** When the next checkpoint is worth its cost. */
export class CheckpointSchedule {
  readonly #interval?: number;
  readonly #startedAt = performance.now();
  #dueAt: number;

  /** `seconds` sets a fixed interval. */
  constructor(seconds?: number) {
    this.#interval = seconds === undefined ? undefined : 1000 * seconds;
    this.#dueAt = this.#startedAt + (this.#interval ?? LEAST_MILLISECONDS);
  }

  get due(): boolean {
    return performance.now() >= this.#dueAt;
  }

  /** Times the storing of one. */
  async take(store: () => Promise<void>): Promise<void> {
    const began = performance.now();
    await store();
    const now = performance.now();
    const share = Math.min(MOST_MILLISECONDS, Math.max(LEAST_MILLISECONDS, (now - this.#startedAt) / 10));
    this.#dueAt = now + (this.#interval ?? Math.max(share, COST_FACTOR * (now - began)));
  }
}
