/** The loops that every stored number goes through. As WebAssembly SIMD they take a tenth of their time in JavaScript. */
import { assembled, cacheFile } from '../../gpu/node/diskCache.ts';

const advance = (name: string, by: string): string => `(local.set $${name} (i32.add (local.get $${name}) ${by}))`;
const repeat = '(br_if 0 (local.tee $iterations (i32.sub (local.get $iterations) (i32.const 1))))';
const fourWords = (write: (word: number) => string): string => [0, 1, 2, 3].map(write).join(' ');
const nth = (name: string, n: number): string =>
  `(i32.add (local.get $${name}) (i32.mul (local.get $${name}Gap) (i32.const ${n})))`;
const parameters = (...names: string[]): string => names.map((name) => `(param $${name} i32)`).join(' ');

const TEXT = `(module (memory (export "memory") 4)
  (func (export "narrow") ${parameters('from', 'to', 'iterations')}
    (loop
      (v128.store64_lane 0 (local.get $to) (f32x4.demote_f64x2_zero (v128.load (local.get $from))))
      ${advance('from', '(i32.const 16)')} ${advance('to', '(i32.const 8)')} ${repeat}))

  (func (export "transpose") ${parameters('from', 'fromGap', 'fromStep', 'to', 'toGap', 'toStep', 'iterations')}
    (local $four v128)
    (loop
      ${fourWords((n) => `(local.set $four (v128.load32_lane ${n} ${nth('from', n)} (local.get $four)))`)}
      (local.set $four (i8x16.shuffle 0 4 8 12 1 5 9 13 2 6 10 14 3 7 11 15 (local.get $four) (local.get $four)))
      ${fourWords((n) => `(v128.store32_lane ${n} ${nth('to', n)} (local.get $four))`)}
      ${advance('from', '(local.get $fromStep)')} ${advance('to', '(local.get $toStep)')} ${repeat}))

  (func (export "extendRange") ${parameters('from', 'fromGap', 'factors', 'range', 'iterations')}
    (local $two v128) (local $min v128) (local $max v128)
    (local.set $min (v128.load (local.get $range)))
    (local.set $max (v128.load offset=16 (local.get $range)))
    (loop
      (local.set $two (v128.load64_lane 1 ${nth('from', 1)} (v128.load64_zero (local.get $from))))
      (local.set $two (f64x2.add (local.get $two) (f64x2.mul (local.get $two) (v128.load (local.get $factors)))))
      (local.set $min (f64x2.pmin (local.get $min) (local.get $two)))
      (local.set $max (f64x2.pmax (local.get $max) (local.get $two)))
      (local.set $from ${nth('from', 2)}) ${advance('factors', '(i32.const 16)')} ${repeat})
    (v128.store (local.get $range) (local.get $min))
    (v128.store offset=16 (local.get $range) (local.get $max))))`;

/** Places and distances are in bytes of `memory`. Each loop takes at least one iteration. */
interface Loops {
  memory: WebAssembly.Memory;
  /** Rounds doubles to singles, two in an iteration. */
  narrow(from: number, to: number, iterations: number): void;
  /** In an iteration, it reads four words a gap apart, and writes four: their first bytes, their second, and so on. */
  transpose(
    from: number,
    fromGap: number,
    fromStep: number,
    to: number,
    toGap: number,
    toStep: number,
    iterations: number,
  ): void;
  /**
   * Takes doubles into `range`, which holds two least values and two greatest, one for each double of an iteration. A factor
   * is 0 for a value that counts, and NaN for one that does not. No value counts unless it is finite.
   */
  extendRange(from: number, fromGap: number, factors: number, range: number, iterations: number): void;
}

const module = await assembled(cacheFile(TEXT, 'wasm'), () => TEXT);

/** With 256 KiB of memory of their own. */
export const newLoops = (): Loops => new WebAssembly.Instance(module).exports as unknown as Loops;
