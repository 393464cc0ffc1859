import { describe, expect, test } from 'vitest';
import { Device } from '../../gpu/host/device.ts';
import { Library } from '../../gpu/wgsl/library.ts';
import { ENGINES, withEngine } from '../solve.ts';
import { aloneAndInLanes, rounded } from './lanes.ts';

const HEAD = `
@group(0) @binding(0) var<storage, read_write> results: array<f32>;
struct Pair { first: vec3f, count: u32, matrix: mat3x3f }
fn bump(pair: ptr<function, Pair>, by: f32) { (*pair).first.y += by; (*pair).count++; }
const SCALE = 3.0;
fn scaled(value: f32) -> f32 { return SCALE * value; }
fn doubled(value: ptr<function, f32>) -> f32 { *value *= 2.0; return 1.0; }
fn firstOver(limit: f32) -> i32 { for (var i = 0; i < 6; i++) { if f32(i * i) > limit { return i; } } return -1; }
`;

/** Each body is a function of x = 2.5 and n = 7, which the translator does not know in advance. */
const PROGRAMS = [
  ['return x - 1.0 - 0.25 * x / 5.0;', 1.375],
  ['return f32(n < 2 * n + 1 && x * 2.0 < 4.0 + x);', 1],
  ['return f32(-n / 2 * 10 + -n % 2) + x % 2.0;', -30.5],
  ['return f32(n / (n - 7));', 7],
  ['return f32(((u32(n) << 4u) | 3u) ^ (0xf0u >> u32(n - 3))) + f32(-n >> 1u);', 120],
  ['return f32(u32(-x)) + f32(i32(-x)) + round(x) + floor(-x) + fract(x) + sign(-x);', -3.5],
  ['return f32(countOneBits(u32(n)) + countTrailingZeros(u32(n) * 8u)) + f32(min(n, 3) + abs(-n));', 16],
  ['return pow(x, 2.0) + log(exp(x)) + sin(x) * sin(x) + cos(x) * cos(x) + atan2(x, x);', 9.75 + Math.PI / 4],
  [
    'let v = vec3f(x, 1.0, -2.0); return dot(cross(v, vec3f(0.0, 0.0, 1.0)), v.yxz * 2.0) + length(v.yz);',
    -10.5 + Math.sqrt(5),
  ],
  [
    'let m = mat3x3f(x, 1.0, 0.0, 0.0, 2.0, 0.0, 1.0, 0.0, 3.0); return determinant(m * transpose(m)) + (m * vec3f(1.0)).x + (vec3f(1.0) * m).z;',
    232.5,
  ],
  [
    'let v = select(vec4f(1.0), vec4f(x), vec4i(6, 7, 8, 9) > vec4i(n)); return clamp(v.x + v.w, 0.0, 3.0) + mix(v.y, v.z, 0.5);',
    4.75,
  ],
  [
    'var pair = Pair(); bump(&pair, x); if x > 1.0 { bump(&pair, 1.0); } let copy = pair; bump(&pair, 9.0); return copy.first.y + f32(pair.count);',
    6.5,
  ],
  ['var list = array<f32, 4>(1.0, 2.0, 3.0, 4.0); list[n - 5] = x; return list[n - 4] * 10.0 + list[2];', 42.5],
  ['return f32(firstOver(x) * 10 + firstOver(x * 99.0));', 19],
  ['var a = 0; var b = 1; for (var i = 0; i < n; i++) { let next = a + b; a = b; b = next; } return f32(a);', 13],
  [
    'var sum = 0; for (var i = 0; i < 10; i++) { if i == n { break; } if i % 2 == n % 2 { continue; } sum += i; } return f32(sum);',
    12,
  ],
  ['var sum = 0; for (var i = 0; i < 200; i++) { var j = 0; while j < n { j += 3; sum++; } } return f32(sum);', 600],
  ['var flag = 0.0; var k = 0; loop { if k == 2 { flag = x; } k++; if k > n { break; } } return flag;', 2.5],
  [
    'var r = 0.0; switch n { case 1, 7: { r = x; if x > 0.0 { break; } r = 9.0; } default: { r = -1.0; } } return r;',
    2.5,
  ],
  ['return x * sqrt(3);', 2.5 * Math.sqrt(3)],
  ['return x * length(vec2(1, 1));', 2.5 * Math.SQRT2],
  ['return x * 0x1.8p1 + 0x.4 + 0x1p-1f + 0x1.f + 1e1f + 2f;', 22.1875],
  ['return x * (1 / 2) + x * (1 / 2.0) + 7 % 4 + mix(1, 2, 0.5) + normalize(vec2(3, 4)).x;', 6.35],
  ['return f32((9007199254740993 - 9007199254740992) + ((1 << 40) >> 38) + (0xffffffffff & 6));', 11],
  ['const big = 1e300 * 1e5; return x * (big / 1e304);', 25],
  ['return f32(select(1, 2, x > 0.0) / 4) + select(1, 2.0, x > 0.0) / 4 + array(1, 2.5)[n - 7] / 2;', 1],
  ['let none = 0; let huge = 1e20; return f32(7 / none) + f32(i32(huge) > 2000000000);', 8],
  ['let SCALE = 100.0; return scaled(x) + SCALE;', 107.5],
  ['var y = x; let first = &y; let second = first; *second = 1.0; return y;', 1],
  ['var y = x; y += doubled(&y); return y;', 3.5],
  ['let parts = frexp(x * 5); return parts.fract + f32(parts.exp) + ldexp(x, n) + modf(-x).fract;', 324.28125],
  [
    'return smoothstep(2, 4, x) + step(2.5, x) + saturate(x) + fma(x, 2, 1) + distance(vec2(x, 1), vec2(5.5, 5));',
    13.15625,
  ],
  ['return reflect(vec2(x, -1), vec2(0, 1.0)).y + refract(vec2(0.6, -0.8), vec2(0, 1.0), x / 5).x;', 1.3],
  ['return determinant(mat2x2(x, 1, 2, 4)) + determinant(mat4x4(x, 0, 0, 0, 0, 0, 1, 0, 0, 2, 0, 0, 1, 1, 1, 3));', -7],
  ['return f32(firstLeadingBit(-n) + countLeadingZeros(n) + extractBits(n, 1, 2) + insertBits(0, n, 4, 2));', 78],
  ['return f32(reverseBits(u32(n)) >> 28) + f32(bitcast<u32>(-n) >> 30) + log2(x * 3.2) + exp2(x - 0.5);', 24],
  ['results[1] = x; let before = results[1]; results[1] = 4.0; results[1] = before; return results[1];', 2.5],
];

async function run(engine, source, length, contents = Array(length).fill(0)) {
  const library = new Library({
    ...engine.sources,
    'sample.wgsl': `${HEAD}fn count() -> u32 { return 1u; }\n${source}`,
  });
  const device = new Device(engine, library.bufferTypes('sample'));
  device.create('results', [2.5, 7, ...contents]);
  await (await engine.compile(library, [{ kind: 'map', kernel: 'sample', over: 1 }])).run();
  const { get } = (await device.read('results', 2, length)).column('');
  return Array.from({ length }, (_, i) => get(i));
}

describe.for(ENGINES)('on the $engine engine', ({ engine, skip }) => {
  test.skipIf(skip)('WGSL means what the specification says', async () => {
    const functions = PROGRAMS.map(([body], i) => `fn sample${i}(x: f32, n: i32) -> f32 { ${body} }`);
    const calls = PROGRAMS.map((_, i) => `results[${i + 2}] = sample${i}(x, n);`);
    const source = `${functions.join('\n')} fn run(index: u32) { let x = results[0]; let n = i32(results[1]); ${calls.join('\n')} }`;
    const results = await withEngine(engine, (opened) => run(opened, source, PROGRAMS.length));
    PROGRAMS.forEach(([body, expected], i) => expect(results[i], body).toBeCloseTo(expected, 3));
  });
});

test('items side by side each go their own way, to the same bits on every target', async () => {
  const bodies = [
    ...PROGRAMS.slice(0, -1).map(([body]) => body),
    'var r = 1.0; for (var i = 0; i < 9; i++) { if i == n { continue; } r += x; if r > 9.0 { return r; } if i > 7 { return 0.5; } } return -r;',
    'var k = 0; var r = x; while k < n { k++; loop { r += 1.0; if r > f32(k) { break; } if r < -1.0 { return r; } } } return r;',
    'if n < 7 { return results[n * 100000000 * i32(n > 6)]; } else if x > 1.0 { return 2.0; } return 3.0;',
    'if n > 6 { return 1.0; } return results[(n / 7) * 100000000];',
  ];
  const functions = bodies.map((body, i) => `fn sample${i}(x: f32, n: i32) -> f32 { ${body} }`);
  const calls = bodies.map((_, i) => `results[at + ${i}u] = sample${i}(x, n);`);
  const [alone, ...inLanes] = await aloneAndInLanes(HEAD + functions.join('\n'), calls.join('\n'), bodies.length);
  expect(rounded(inLanes[0])).toEqual(rounded(alone));
  for (const results of inLanes) expect(results).toEqual(inLanes[0]);
});

test('exp, log and pow are good to the last few bits, and at their ends', async () => {
  const factors = [1e-300, 1e-9, 0.28, 0.4, 0.56, 1.3, 17, 280];
  const cases = factors.flatMap((factor) => [
    [`exp(x * ${factor.toExponential()})`, Math.exp(2.5 * factor)],
    [`exp(-x * ${factor.toExponential()})`, Math.exp(-2.5 * factor)],
    [`log(x * ${factor.toExponential()})`, Math.log(2.5 * factor)],
    [`pow(x * ${factor.toExponential()}, 0.01)`, (2.5 * factor) ** 0.01],
  ]);
  const ends = ['exp(-400.0 * x)', 'exp(400.0 * x)', 'log(x - 2.5)', 'log(-x)', 'pow(x - 2.5, 0.01)'];
  const lines = [...cases.map(([text]) => text), ...ends].map((text, i) => `results[${i + 2}] = ${text};`);
  const source = `fn run(index: u32) { let x = results[0]; ${lines.join(' ')} }`;
  const results = await withEngine('cpu', (engine) => run(engine, source, lines.length));
  cases.forEach(([text, value], i) =>
    expect(Math.abs(results[i] - value), text).toBeLessThanOrEqual(2e-15 * Math.abs(value)),
  );
  expect(results.slice(cases.length)).toEqual([0, Infinity, -Infinity, NaN, 0]);
});

const SIZES = [
  1e-200,
  1e-9,
  0.003,
  0.3,
  0.41,
  0.42,
  0.78,
  0.79,
  0.999999,
  1,
  1.000001,
  Math.PI / 2,
  2.4,
  Math.PI,
  4.4,
  5.9,
  19,
  700,
];
const bothSigns = (sizes) => [0, ...sizes, ...sizes.map((size) => -size)];

test.for([
  ...['sin', 'cos', 'tan'].map((name) => [name, bothSigns([...SIZES, 12_345.678, 1e9, 1e13])]),
  ...['atan', 'asinh', 'acosh', 'tanh', 'log2'].map((name) => [name, bothSigns([...SIZES, 1e19, 1e200])]),
  ...['asin', 'acos', 'sinh', 'cosh', 'exp2'].map((name) => [name, bothSigns(SIZES)]),
  ['atanh', bothSigns(SIZES.filter((size) => size !== 1))],
  ['atan2', bothSigns(SIZES)],
])('%s is good to the last few bits, and has no value outside its domain', async ([name, inputs]) => {
  const exact = (x) => (name === 'exp2' ? 2 ** x : Math[name](x, -2.5));
  const call = `${name}(results[i]${name === 'atan2' ? ', -2.5' : ''})`;
  const source = `fn run(index: u32) { var i = 2u; while i < arrayLength(&results) { results[i] = ${call}; i++; } }`;
  const results = await withEngine('cpu', (engine) => run(engine, source, inputs.length, inputs));
  inputs.forEach((x, i) => {
    if (!Number.isFinite(exact(x))) expect(results[i], `${x}`).toBe(exact(x));
    else expect(Math.abs(results[i] - exact(x)), `${x}`).toBeLessThanOrEqual(1e-15 * Math.abs(exact(x)));
  });
});

test('the CPU engine widens f32 to double precision', async () => {
  const [result] = await withEngine('cpu', (engine) =>
    run(engine, 'fn run(index: u32) { results[2] = (results[0] + 1e-12) - 2.5; }', 1),
  );
  expect(result / 1e-12).toBeCloseTo(1, 3);
});
