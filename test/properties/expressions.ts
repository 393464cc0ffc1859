/** Random WGSL expressions, put together with no regard for types. Those that the checker accepts become parts of more. */
import { scalarOf, typeName } from '../../gpu/wgsl/types.ts';
import { linked } from '../engines/dawn.ts';
import { fc, SEED } from './seeded.ts';

const words = (text) => text.trim().split(/\s+/);

const ORDINARY = words(`0 1 2 3 7 31 0x10 1i 3i 0x1Fi 0u 2u 5u 0xF0u 0.0 0.5 1. .25 1.5 3e0 2E-1 0x1.8p1 0x.8 0X1P-2
  0.75f 2f 1e1f 0x1.4p1f true false vec2(1,2) vec2(0.5,0.25) vec3(1,0.5,2) vec3f(0.6,0,0.8) vec2u(1,3) vec2i(4,2)
  vec2(true,false) mat2x2(1,2,3,5) mat2x2f(0.5,1,2,3) mat3x2(1,2,3,4,5,7) mat3x3(2,1,0,1,3,1,0,1,4)
  mat4x4(2,1,0,3,1,3,1,0,5,1,4,1,0,2,1,3) array(1,2,3) array(0.5,2)`);
const EXTREME = words(`32 63 64 128 129 2147483647 2147483648 4294967295 4294967296 9007199254740993 9223372036854775807
  2147483647i 4294967295u 0x80000000u 32u 3e38 4e38 3e38f 1e-30f 1e308 1e-300 (-2147483648) (-9223372036854775807-1)`);
/** Made of x = 2.5 and n = 7. */
const OF_INPUTS = words(`x (x*0.125) (-x) n (3-n) u32(n) (u32(n)*0x01234567u) (n>2) vec2(x,1) vec3(0.5,x,-1) vec2(n,-2)
  vec2u(u32(n),12) mat2x2(x,1,2,3) mat3x3(x,1,0,1,3,1,0,1,4) mat4x4(x,1,0,3,1,3,1,0,5,1,x,1,0,2,1,3)`);

const calls = (count, names) => words(names).map((name) => `${name}(${Array(count).fill('$').join(', ')})`);
export const TEMPLATES = [
  ...words('+ - * / % == != < <= > >= & | ^ << >> && ||').map((operator) => `($ ${operator} $)`),
  ...['(-$)', '(!$)', '(~$)', '$.x', '$.yx', '$.b', '$.gr', '$[$]'],
  ...['frexp($).fract', 'frexp($).exp', 'modf($).fract', 'modf($).whole'],
  ...calls(1, 'f32 i32 u32 bool vec2 vec2f vec2i vec3u vec2<bool> mat2x2 mat2x2f bitcast<u32> bitcast<vec2i>'),
  ...calls(1, 'all any abs sign ceil floor round trunc fract saturate sqrt inverseSqrt exp exp2 log log2 degrees'),
  ...calls(1, 'radians sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh length normalize transpose'),
  ...calls(
    1,
    'determinant countLeadingZeros countOneBits countTrailingZeros firstLeadingBit firstTrailingBit reverseBits',
  ),
  ...calls(2, 'vec2 vec2f vec3 vec4i mat2x2 mat2x3f array array<f32,2> min max dot atan2 pow step ldexp distance'),
  ...calls(2, 'reflect cross'),
  ...calls(3, 'select clamp fma mix smoothstep refract faceForward extractBits vec3'),
  ...calls(4, 'insertBits mat2x2'),
];

export const sourceOf = (text) => `fn sample(x: f32, n: i32) { let value = ${text}; }`;

/** The checked expression, or undefined where it is refused. */
function checked(source) {
  try {
    return linked(source).module.find('sample').body.body.at(-1).value;
  } catch {
    return undefined;
  }
}

/** Its numbers in single and in double precision, where x and n are constants. */
export const asConstant = (text, x) => checked(`const x = ${x}f; const n = 7i; fn sample() { let value = ${text}; }`);

/** Tries each template until it has been accepted `rounds` times, or too often refused. */
export async function expressionsOf(rounds, { extreme }) {
  const numbers = await fc.sample(fc.noBias(fc.nat()), { numRuns: 50_021, seed: SEED });
  let drawn = 0;
  const pick = (list) => list[numbers[drawn++ % numbers.length] % list.length];
  const entryOf = (text, template?) => {
    const { type, kind } = checked(sourceOf(text)) ?? {};
    return { text, template, type, isConstant: kind === 'constant' };
  };
  const pool = [...ORDINARY, ...(extreme ? EXTREME : []), ...OF_INPUTS, ...OF_INPUTS].map((text) => entryOf(text));
  const parts = [...pool];
  const shapeOf = ({ type }) => type && typeName(type).replace(scalarOf(type), '');
  for (let round = 0; round < rounds; round++) {
    for (const template of TEMPLATES) {
      for (let tries = 0; tries < 40; tries++) {
        // Operands of one type or one shape, or unsigned counts, are likelier to fit.
        const first = pick(parts);
        const sameShape = parts.filter((part) => shapeOf(part) === shapeOf(first));
        const sameType = sameShape.filter(({ type }) => type && scalarOf(type) === scalarOf(first.type));
        const counts = parts.filter(({ text }) => /^(\d|\du|u32\(n\))$/.test(text));
        const choices = [parts, sameShape, counts, ...Array(4).fill(sameType.length ? sameType : parts)];
        let used = 0;
        const entry = entryOf(
          template.replaceAll('$', () => `(${(used++ ? pick(pick(choices)) : first).text})`),
          template,
        );
        if (entry.type || tries < 3) pool.push(entry);
        if (!entry.type) continue;
        if (entry.text.length < 100) parts.push(entry);
        break;
      }
    }
  }
  return pool;
}
