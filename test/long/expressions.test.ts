/** Random expressions, constant or not, have the same values on the CPU engine as through Dawn. */
import { beforeAll, expect, test } from 'vitest';
import { Device } from '../../gpu/host/device.ts';
import { Library } from '../../gpu/wgsl/library.ts';
import { scalarOf, scalarsOf } from '../../gpu/wgsl/types.ts';
import { aloneAndInLanes } from '../engines/lanes.ts';
import { noGpu, withEngine } from '../solve.ts';
import { asConstant, expressionsOf, TEMPLATES } from '../properties/expressions.ts';

/** Each number of a value as WGSL. */
const componentsOf = (text, type) =>
  type.kind === 'scalar'
    ? [text]
    : Array.from({ length: type.length }, (_, i) => componentsOf(`${text}[${i}]`, type.element)).flat();

/** It has a value, and neither the precision nor a slight change of x moves that much, so both engines must find it. */
function isWellConditioned({ text, type }) {
  const [value, ...near] = [2.5, 2.4999, 2.5001].map((x) => asConstant(text, x));
  if (!type || !value || near.includes(undefined)) return false;
  const within = (numbers, share) =>
    numbers.every((number, i) => Math.abs(number - value.double[i]) <= share * Math.abs(value.double[i]));
  return within(value.single, 1e-6) && near.every(({ double }) => within(double, 2e-3));
}

/** Statements that put the numbers of the expressions in `results`, from `at` on. An integer takes two, to be exact. */
function statementsFor(expressions) {
  const outputs = [];
  const lines = expressions.map(({ text, type }) => {
    const floats = componentsOf('value', type).flatMap((part) =>
      /[iu]32/.test(scalarOf(type)) ? [`f32(${part} >> 16)`, `f32(${part} & 65535)`] : `f32(${part})`,
    );
    const stores = floats.map((float) => `results[at + ${outputs.push({ text, type }) - 1}] = ${float};`);
    return `{ let value = ${text}; ${stores.join(' ')} }`;
  });
  return { body: lines.join('\n'), outputs };
}

const RESULTS = '@group(0) @binding(0) var<storage, read_write> results: array<f32>;';

function valuesOn(name, body, length) {
  const source = `${RESULTS} fn count() -> u32 { return 1u; }
    fn run(index: u32) { const at = 2; let x = results[0]; let n = i32(results[1]); ${body} }`;
  return withEngine(name, async (engine) => {
    const library = new Library({ ...engine.sources, 'sample.wgsl': source });
    const device = new Device(engine, library.bufferTypes('sample'));
    device.create('results', [2.5, 7, ...Array(length).fill(0)]);
    await (await engine.compile(library, [{ kind: 'map', kernel: 'sample', over: 1 }])).run();
    const { get } = (await device.read('results', 2, length)).column('');
    return Array.from({ length }, (_, i) => get(i));
  });
}

let samples;
beforeAll(async () => {
  const all = (await expressionsOf(16, { extreme: false }))
    .filter(({ template }) => template)
    .filter(isWellConditioned);
  samples = Object.groupBy(all, ({ isConstant }) => (isConstant ? 'constant' : 'mixed'));
});

test('the samples cover every operator and built-in function', () => {
  const covered = new Set([...samples.constant, ...samples.mixed].map(({ template }) => template));
  expect(TEMPLATES.filter((template) => !covered.has(template))).toEqual([]);
});

// WGSL asks no more of a GPU's sin and cos than an error below 2⁻¹¹.
test.skipIf(noGpu).for([
  { kind: 'constant', slack: 1e-5 },
  { kind: 'mixed', slack: 1e-3 },
])('$kind expressions have the values that Dawn gives them', async ({ kind, slack }) => {
  for (const left = [...samples[kind]]; left.length > 0;) {
    const { body, outputs } = statementsFor(left.splice(0, 100));
    const [cpu, gpu] = [await valuesOn('cpu', body, outputs.length), await valuesOn('gpu', body, outputs.length)];
    outputs.forEach(({ text, type }, i) => {
      const allowed = scalarsOf(type)[0] === 'f32' ? slack * Math.max(1, Math.abs(gpu[i])) : 0;
      expect.soft(Math.abs(cpu[i] - gpu[i]), `${text} is ${cpu[i]}, not ${gpu[i]}`).toBeLessThanOrEqual(allowed);
    });
  }
});

test('built-in functions give the same bits on every target', async () => {
  const { body, outputs } = statementsFor([...new Map(samples.mixed.map((one) => [one.template, one])).values()]);
  const [, ...inLanes] = await aloneAndInLanes(RESULTS, body, outputs.length);
  for (const results of inLanes) expect(results).toEqual(inLanes[0]);
});
