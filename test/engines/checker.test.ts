import { expect, test } from 'vitest';
import { dawnErrors, linked, verdictsOn } from './dawn.ts';

const HEAD = `@group(0) @binding(0) var<storage, read_write> results: array<f32>;
@group(0) @binding(1) var<storage, read> inputs: array<f32>; @group(0) @binding(2) var<storage, read_write> mark: atomic<u32>;
fn swap(a: ptr<function, f32>, b: ptr<function, f32>) { let kept = *a; *a = *b; *b = kept; }`;

/** Either kind of text stands on line 5. */
const inFunction = (statement) => `${HEAD}\nfn run(n: i32) { var x = results[0];\n${statement}\n}`;
const inModule = (declaration) => `${HEAD}\n\n${declaration}`;
const sourceOf = (text) => (/^(fn|struct|@group|var<|override)/.test(text) ? inModule : inFunction)(text);

test.for([
  ['let y: f32 = n;', 'Expected f32 here, not i32'],
  ['let y: i32 = 1.0;', 'Expected i32 here, not abstract-float'],
  ['let y = 1; x = y;', 'Expected f32 here, not i32'],
  ['let y: u32 = 1 << u32(n);', 'Expected u32 here, not i32'],
  ['x = x * n;', '"*" cannot take f32 and i32'],
  ['x = dot(vec2f(), vec3f());', '"dot" cannot take vec2<f32> and vec3<f32>'],
  ['let v = vec3f(x, x);', 'vec3<f32> cannot be made of f32, f32'],
  ['if n { }', 'Expected bool here, not i32'],
  ['x = results[x];', 'An index must be an integer'],
  ['x = vec3f()[3];', 'The index 3 is outside vec3<f32>'],
  ['let y: u32 = -1;', 'The constant -1 is out of the range of u32'],
  ['let y = 9223372036854775807 + 1;', 'out of the range of abstract-int'],
  ['x = 3e38f * 2;', 'out of the range of f32'],
  ['x = 1 / ((1f + 1e-10f) - 1f);', 'A constant is divided by zero'],
  ['x = sqrt(-1);', '"sqrt" of -1 has no finite value'],
  ['_ = n % 0;', 'An integer is divided by zero'],
  ['_ = n << 32;', 'fewer than 32 bits'],
  ['_ = n & 1 + 2;', 'needs brackets'],
  ['const y = n;', 'known only at run time'],
  ['n = 1;', 'Only a "var"'],
  ['inputs[0] = x;', '"inputs" can only be read'],
  ['swap(&x, &x);', 'reaches "x" in two ways'],
  ['swap(&x, &results[0]);', 'Expected ptr<function, f32> here, not ptr<storage, f32, read_write>'],
  ['let length = 1.0; x = length(vec2f());', '"length" is declared as a value here'],
  ['let x = 1;', '"x" is declared twice'],
  ['_ = mark + 1;', 'exists only in a buffer'],
  ['abs(x);', 'must be used'],
  ['if false { x = n; }', 'Expected f32 here, not i32'],
  ['return; x = n;', 'Expected f32 here, not i32'],
  ['loop { x += 1; }', 'no way out'],
  ['switch n { case 1, 1: { } default: { } }', 'The case 1 is given twice'],
  ['_ = 1 / i32(false && x > 0);', 'divided by zero'],
  ['x = 0x1.00000000000000000001p0;', 'more digits'],
  ['let function = 1; var<function> y = 1;', 'declared as something else'],
  ['const_assert 1 > 2;', 'does not hold'],
  ['fn unused(x: f32) -> f32 { if x > 0 { return x; } }', 'without a "return"'],
  ['fn again() { again(); }', '"again" depends on itself'],
  ['struct Twice { a: f32, a: f32 }', 'declared twice'],
  ['@group(0) @binding(3) var<storage> flag: bool;', 'it holds a bool'],
])('%s is refused, as Dawn refuses it', async ([text, message]) => {
  const { translator, dawn } = await verdictsOn(sourceOf(text));
  expect(dawn).toBeDefined();
  expect(translator).toContain(message);
  expect(translator).toMatch(/^gpu\/sample.wgsl:5: /);
});

test.for([
  'workgroupBarrier();',
  'loop { continuing { break if true; } }',
  '_ = pack2x16float(vec2f());',
  '_ = bitcast<u32>(x);',
  'results[atomicAdd(&mark, 1)] = x;',
  'atomicMax(&mark, 1);',
  'if false { x = quantizeToF16(x); }',
  'var<private> own: f32;',
  'override SIZE = 1;',
  'struct Padded { @size(32) a: f32 }',
  '@group(0) @binding(1) var<storage> other: f32;',
])('%s is valid, and refused as unsupported', async (text) => {
  const { translator, dawn } = await verdictsOn(sourceOf(text));
  expect(dawn).toBeUndefined();
  expect(translator).toMatch(/^gpu\/sample.wgsl:5: .* not supported/);
});

test.for([
  ['brackets', (n) => `x = ${'('.repeat(n)}x${')'.repeat(n)};`],
  ['calls', (n) => `x = ${'abs('.repeat(n)}x${')'.repeat(n)};`],
  ['blocks', (n) => '{'.repeat(n) + '}'.repeat(n)],
  ['branches', (n) => 'if x > 0 {'.repeat(n) + '}'.repeat(n)],
  ['loops', (n) => 'for (; x > 0; ) {'.repeat(n) + '}'.repeat(n)],
  ['alternatives', (n) => `${'if x > 0 { } else '.repeat(n)} { }`],
  ['sums', (n) => `x = ${'x + '.repeat(4 * n)} x;`],
])('%s nest no deeper than Dawn allows', async ([, nested]) => {
  const isAccepted = (n) => {
    try {
      return (linked(inFunction(nested(n))).module.checkAll(), true);
    } catch {
      return false;
    }
  };
  let deepest = 0;
  for (let step = 128; step >= 1; step /= 2) if (isAccepted(deepest + step)) deepest += step;
  expect(deepest).toBeGreaterThan(30);
  expect(await dawnErrors(linked(inFunction(nested(deepest))).code)).toEqual([]);
});

test('a constant that is skipped is not evaluated', async () => {
  const source = inFunction('const count = 0; if count > 0 && 6 / count > 2 { x = 1; }');
  expect(await verdictsOn(source)).toEqual({ translator: undefined, dawn: undefined });
});

test('the length of an array and a binding can be any constant expression', () => {
  const program = linked('const N = 0x3; @group(0) @binding(N - 1) var<storage> list: array<f32, max(2 * N, 1)>;');
  expect(program.bindings).toMatchObject([{ binding: 2, type: { length: 6 } }]);
  expect(program.constant('N')).toEqual([3]);
});

test.for([
  ['x = results[1]; _ = arrayLength(&results); _ = atomicLoad(&mark); let unused = &results[0];', []],
  ['if x > 0 { x = 1; } else { results[0] += 1; }', ['results']],
  ['for (; x < 1; (results[0]) = x) { x += 1; }', ['results']],
  ['/* } */ let place = &results[0]; let same = place; *same = x;', ['results']],
  ['clear(&results[1]); atomicOr(&mark, 1);', ['results', 'mark']],
  ['var results = 1; results = 2;', []],
])('%s writes to %s', ([statement, buffers]) => {
  const clear = 'fn clear(place: ptr<storage, f32, read_write>) { *place = 0; }';
  const { writes } = linked(inFunction(statement) + clear).module.find('run');
  expect([...writes].map(({ name }) => name)).toEqual(buffers);
});
