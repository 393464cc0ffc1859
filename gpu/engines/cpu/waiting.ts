/** Waiting on a shared word. The word after it counts sleepers, so that a change costs no system call when none sleeps. */

/** About a tenth of a millisecond: longer than most waits, and short enough not to starve a busy machine. */
const SPINS = 20_000;
const SLEEP_MILLISECONDS = 100;

/** Returns when the word has changed, or after a while. */
export function waitWhile(words: Int32Array, index: number, value: number): void {
  for (let spin = 0; spin < SPINS; spin++) {
    if (Atomics.load(words, index) !== value) return;
  }
  Atomics.add(words, index + 1, 1);
  Atomics.wait(words, index, value, SLEEP_MILLISECONDS);
  Atomics.sub(words, index + 1, 1);
}

export function publish(words: Int32Array, index: number, value: number): void {
  Atomics.store(words, index, value);
  if (Atomics.load(words, index + 1) > 0) Atomics.notify(words, index);
}
