/** Waiting on a shared word. The word after it counts sleepers, so that a change costs no system call when none sleeps. */

/** About a tenth of a millisecond: longer than most waits, and short enough not to starve a busy machine. */
const SPINS = 20_000;
const SLEEP_MILLISECONDS = 100;

/** It is a function of its own, since V8 would deoptimise the loop on reaching the rarely run code after it. */
function changesSoon(words: Int32Array, index: number, value: number): boolean {
  for (let spins = 0; spins < SPINS; spins++) if (Atomics.load(words, index) !== value) return true;
  return false;
}

/** Returns when the word has changed, or after a while. */
export function waitWhile(words: Int32Array, index: number, value: number): void {
  if (changesSoon(words, index, value)) return;
  Atomics.add(words, index + 1, 1);
  Atomics.wait(words, index, value, SLEEP_MILLISECONDS);
  Atomics.sub(words, index + 1, 1);
}

export function publish(words: Int32Array, index: number, value: number): void {
  Atomics.store(words, index, value);
  if (Atomics.load(words, index + 1) > 0) Atomics.notify(words, index);
}

/** Changes the word, whatever it holds. */
export function wake(words: Int32Array, index: number): void {
  Atomics.add(words, index, 1);
  if (Atomics.load(words, index + 1) > 0) Atomics.notify(words, index);
}
