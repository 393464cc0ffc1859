/** A valid program that uses most of what the translator supports, and slips of one or two words in it. */
import { fc, SEED } from './seeded.ts';

export const PROGRAM = `
struct Pair { first: vec3f, @align(16) count: u32, matrix: mat2x2f }
struct Settings { scale: f32, limit: i32, rows: array<vec4f, 2> }
alias Triple = array<f32, SIZE + 1>;
@group(0) @binding(0) var<storage, read_write> results: array<f32>;
@group(0) @binding(1) var<storage, read> pairs: array<Pair>;
@group(0) @binding(2) var<uniform> settings: Settings;
@group(0) @binding(3) var<storage, read_write> marks: array<atomic<u32>>;
const SIZE = 2;
const HALF: f32 = 1.0 / SIZE;
const WEIGHTS = array(1, 0.5, 0x1p-2);
const_assert SIZE > 1 && HALF < 1;
fn bump(pair: ptr<function, Pair>, by: f32) { (*pair).first.y += by; pair.count++; }
fn swap(a: ptr<function, f32>, b: ptr<function, f32>) { let kept = *a; *a = *b; *b = kept; }
fn clear(place: ptr<storage, f32, read_write>) { *place = pairs[0].first.x * settings.scale; }
@must_use fn firstOver(limit: f32) -> i32 {
  for (var i = 0; i < 6; i++) { if f32(i * i) > limit { return i; } else if i == settings.limit { continue; } }
  return -1;
}
fn kindOf(code: u32) -> vec2i {
  switch code & 3 { case 0, 1u: { return vec2(1, -1); } case SIZE: { break; } default: { return vec2i(); } }
  loop { if code > 4 { return vec2i(i32(code >> 1), 0); } break; }
  return vec2<i32>(2);
}
fn run(index: u32) {
  var x = results[index];
  var y: f32 = 2;
  let n: i32 = firstOver(x) % 4;
  var pair = Pair(vec3(x, 0, 1), 1, mat2x2(1, 0, 0, y));
  var triple = Triple(1, x, WEIGHTS[n]);
  const scale = vec2(1, 2) * 0.5;
  let entry = &triple[1];
  bump(&pair, *entry);
  swap(&x, &y);
  clear(&results[1]);
  if false { triple[2] = dot(pair.matrix * scale, pairs[index].first.zy) / 2; }
  while x < 9.5 || !(n != 0) { x *= 2; pair.count <<= 1; if any(kindOf(index) == vec2(n)) { break; } }
  if (atomicLoad(&marks[0]) & 1) == 0 { atomicOr(&marks[index / 32], 1u << (index % 32)); }
  _ = settings.rows[1].w;
  { let x = clamp(n, -1, 3); results[arrayLength(&results) - 1] = select(y, f32(x), x >= 0) - length(pair.first); }
}`;

const TOKENS = PROGRAM.match(/0x1p-2|[\w.]*\d\.\d+|@?\w+|[-+*<>=!]=|<<=|->|&&|\|\||\+\+|<<|>> |\s+|./g);
const PLACES = [...TOKENS.keys()].filter((i) => TOKENS[i].trim());

const KINDS = [
  'f32 i32 u32 bool vec2 vec3f vec2i vec2u vec4f mat2x2f mat3x3f Pair Settings Triple array atomic<u32> array<f32> f16',
  '0 1 2 3 -1 32 1i 1u 1.0 0.0 2f true 1e39 4294967296 SIZE HALF x n index pair scale entry results settings marks pairs',
  '+ - * / % & | ^ << >> < > == && || ! ~',
  '= += /= &= <<= ++',
  'let var const return break continue discard if while loop case default',
  'function storage uniform private read write read_write',
  'x y z w xy rg xg first count matrix scale limit rows',
  'bump swap clear firstOver kindOf run dot length any select clamp min atomicLoad atomicStore arrayLength by a b kept i',
  '@align @size @binding @group @must_use @compute',
].map((kind) => kind.split(' '));
const STATEMENTS =
  `; ;return; ;break; ;continue; ;x=1; ;n=1; ;let\tx=1; ;var\tdot=1; ;run(0); ;firstOver(1); ;abs(1); ;loop{}
  ;_=bump; ;_=marks; ;_=marks[0]; ;pairs[0].count=1; ;settings.limit++; ;swap(&x,&x); ;let\tp=&pair.first.x; ;pair.first.xy=vec2f();
  ;results[0]=1; ;let\tlet=1; ;let\tclass=1; ;let\t__a=1; ;let\t_=1; ;var\tv; ;const\tc=index;`
    .split(/[ \n]+/)
    .map((statement) => statement.replace('\t', ' '));

/** A word becomes another of its kind, or any other, or is dropped; or something is put in. */
const slip = fc
  .tuple(fc.constantFrom(...PLACES), fc.nat(9), fc.nat(), fc.nat())
  .map(([at, way, kind, word]) => (tokens) => {
    const own = KINDS.filter((words) => words.includes(tokens[at]) || (/^\d/.test(tokens[at]) && words.includes('0')));
    const kinds = tokens[at] === ';' ? [STATEMENTS] : own.length > 0 && way > 2 ? own : KINDS;
    const words = kinds[kind % kinds.length];
    return tokens.with(at, way === 0 ? '' : ` ${words[word % words.length]} ${way === 1 ? tokens[at] : ''}`);
  });

export const mutants = (count) =>
  fc.sample(
    fc
      .noBias(fc.oneof({ arbitrary: fc.tuple(slip), weight: 4 }, { arbitrary: fc.tuple(slip, slip), weight: 1 }))
      .map((slips) => slips.reduce((tokens, change) => change(tokens), TOKENS).join('')),
    { numRuns: count, seed: SEED },
  );
