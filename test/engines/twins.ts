import { Device } from '../../gpu/host/device.ts';
import { Library } from '../../gpu/wgsl/library.ts';
import { withEngine } from '../solve.ts';

/** An odd number, so that the last has no twin. */
const INPUTS = [
  [2.5, 7],
  [-1.5, 6],
  [0.5, 7],
  [2.5, 5],
  [4, 8],
  [4, 8],
  [-3, 5],
];

/** Runs `body`, which sets `width` results from `at` on, for several x and n: one at a time, and two at a time. */
export function aloneAndInTwos(declarations: string, body: string, width: number) {
  const source = `${declarations}
    alias Total = f32;
    fn count() -> u32 { return ${INPUTS.length}u; }
    fn accumulate(index: u32, total: ptr<function, Total>) {
      let at = index * ${width + 2}u + 2u; let x = results[at - 2u]; let n = i32(results[at - 1u]);
      ${body}
    }
    fn combine(a: Total, b: Total) -> Total { return a + b; }
    fn finish(total: Total) {}`;
  return withEngine('cpu', async (engine) => {
    const library = new Library({ ...engine.sources, 'sample.wgsl': source });
    const device = new Device(engine, library.bufferTypes('sample'));
    const outcomes = [];
    for (const heavy of [false, true]) {
      const contents = INPUTS.flatMap((input) => [...input, ...Array(width).fill(0)]);
      device.create('results', contents);
      await (await engine.compile(library, [{ kind: 'reduce', kernel: 'sample', over: INPUTS.length, heavy }])).run();
      const { get } = (await device.read('results', 0, contents.length)).column('');
      outcomes.push(contents.map((_, i) => Number(get(i).toPrecision(12)) + 0));
    }
    return outcomes;
  });
}
