/**
 * Random WGSL, each piece with its meaning by the specification. Floats are kept to values that single precision holds
 * exactly, so both engines must give the same bits; a program that strays from those throws `Inexact`.
 */
import { fc } from './seeded.ts';

export class Inexact extends Error {}

function exact(value) {
  if (Number.isInteger(value * 256) && Math.abs(value) < 2048) return value + 0;
  throw new Inexact();
}
/** Where the specification leaves the result open, or drivers are known to differ. */
function given(condition, value) {
  if (condition) return value;
  throw new Inexact();
}

const each = (apply) => (a, b) => [0, 1, 2].map((i) => apply(a[i] ?? a, b?.[i] ?? b));
const dot = (a, b) => a.reduce((sum, value, i) => exact(sum + exact(value * b[i])), 0);
const transpose = (m) => m.map((_, j) => m.map((column) => column[j]));
const apply = (m, v) => transpose(m).map((row) => dot(row, v));
const cross = (a, b) => [1, 2, 0].map((i) => exact(exact(a[i] * b[(i + 1) % 3]) - exact(a[(i + 1) % 3] * b[i])));
const roundToEven = (a) => (Math.abs(a % 1) === 0.5 ? 2 * Math.round(a / 2) : Math.round(a));
const ARITHMETIC = { '+': (a, b) => a + b, '-': (a, b) => a - b, '*': (a, b) => a * b };
const COMPARISONS = ['<', '<=', '>', '>=', '==', '!='];

/** [result, template, operands, meaning]. In a template, operands are $0, $1 and $2. */
const RULES = [
  ...Object.entries(ARITHMETIC).flatMap(([sign, op]) => [
    ['f32', `$0 ${sign} $1`, 'f32 f32', (a, b) => exact(op(a, b))],
    ['f32', `$0 ${sign} 1.5`, 'f32', (a) => exact(op(a, 1.5))],
    ['f32', `2 ${sign} $0`, 'f32', (a) => exact(op(2, a))],
    ['i32', `$0 ${sign} $1`, 'i32 i32', (a, b) => Number(BigInt.asIntN(32, op(BigInt(a), BigInt(b))))],
    ['u32', `$0 ${sign} $1`, 'u32 u32', (a, b) => Number(BigInt.asUintN(32, op(BigInt(a), BigInt(b))))],
    ['vec3f', `$0 ${sign} $1`, 'vec3f vec3f', each((a, b) => exact(op(a, b)))],
    ['vec3f', `$0 ${sign} $1`, 'f32 vec3f', each((a, b) => exact(op(a, b)))],
  ]),
  ['f32', '$0 / 4.0', 'f32', (a) => exact(a / 4)],
  ['f32', '$0 % 2.0', 'f32', (a) => exact(a % 2)],
  ['f32', '-$0', 'f32', (a) => exact(-a)],
  ['i32', '-$0', 'i32', (a) => -a | 0],
  ['vec3f', '-$0', 'vec3f', each((a) => exact(-a))],
  ['u32', '~$0', 'u32', (a) => ~a >>> 0],
  ['bool', '!$0', 'bool', (a) => !a],
  ['i32', '$0 / $1', 'i32 i32', (a, b) => (b === 0 ? a : (a / b) | 0)],
  ['i32', '$0 % $1', 'i32 i32', (a, b) => (b === 0 ? 0 : (a % b) | 0)],
  ['u32', '$0 / $1', 'u32 u32', (a, b) => (b === 0 ? a : Math.floor(a / b))],
  ['u32', '$0 % $1', 'u32 u32', (a, b) => (b === 0 ? 0 : a % b)],
  ['u32', '$0 & $1', 'u32 u32', (a, b) => (a & b) >>> 0],
  ['u32', '$0 | $1', 'u32 u32', (a, b) => (a | b) >>> 0],
  ['i32', '$0 ^ $1', 'i32 i32', (a, b) => a ^ b],
  ['u32', '$0 << $1', 'u32 u32', (a, b) => (a << b) >>> 0],
  ['u32', '$0 >> $1', 'u32 u32', (a, b) => a >>> b],
  ['i32', '$0 >> $1', 'i32 u32', (a, b) => a >> b],
  ['bool', '$0 && $1', 'bool bool', (a, b) => a && b],
  ['bool', '$0 || $1', 'bool bool', (a, b) => a || b],
  ...['f32', 'i32', 'u32'].flatMap((type) => [
    ...COMPARISONS.map((sign) => [
      'bool',
      `${sign === '<' ? '($0)' : '$0'} ${sign} $1`,
      `${type} ${type}`,
      new Function('a,b', `return a${sign}b`),
    ]),
    [type, 'min($0, $1)', `${type} ${type}`, Math.min],
    [type, 'max($0, $1)', `${type} ${type}`, Math.max],
    [type, 'select($0, $1, $2)', `${type} ${type} bool`, (a, b, c) => (c ? b : a)],
    [type, 'clamp($0, $1, $2)', `${type} ${type} ${type}`, (a, b, c) => given(b <= c, Math.min(Math.max(a, b), c))],
    [type, `${type}($0)`, 'bool', Number],
  ]),
  ...Object.entries({ abs: Math.abs, floor: Math.floor, ceil: Math.ceil, trunc: Math.trunc, sign: Math.sign })
    .concat([['round', roundToEven]], [['fract', (a) => a - Math.floor(a)]])
    .flatMap(([name, op]) => [
      ['f32', `${name}($0)`, 'f32', (a) => exact(op(a))],
      ['vec3f', `${name}($0)`, 'vec3f', each((a) => exact(op(a)))],
    ]),
  ['i32', 'abs($0)', 'i32', (a) => Math.abs(a) | 0],
  ['u32', 'countOneBits($0)', 'u32', (a) => a.toString(2).replaceAll('0', '').length],
  ['f32', 'f32($0)', 'i32', exact],
  ['f32', 'f32($0)', 'u32', exact],
  ['i32', 'i32($0)', 'f32', (a) => a | 0],
  ['i32', 'i32($0)', 'u32', (a) => a | 0],
  ['u32', 'u32($0)', 'i32', (a) => a >>> 0],
  ['u32', 'u32($0)', 'f32', (a) => Math.max(0, a) >>> 0],
  ['f32', 'dot($0, $1)', 'vec3f vec3f', dot],
  ['f32', '$0.y', 'vec3f', (a) => a[1]],
  ['f32', '$0[($1) % 3u]', 'vec3f u32', (a, b) => a[b % 3]],
  ['f32', 'determinant($0)', 'mat3x3f', ([a, b, c]) => dot(a, cross(b, c))],
  ['bool', 'any(($0) != ($1))', 'vec3f vec3f', (a, b) => a.some((value, i) => value !== b[i])],
  ['bool', 'all(($0) <= ($1))', 'vec3f vec3f', (a, b) => a.every((value, i) => value <= b[i])],
  ['vec3f', 'vec3f($0, $1, $2)', 'f32 f32 f32', (...all) => all],
  ['vec3f', 'vec3f($0.zx, $1)', 'vec3f f32', (a, b) => [a[2], a[0], b]],
  ['vec3f', '$0.zxy', 'vec3f', (a) => [a[2], a[0], a[1]]],
  ['vec3f', 'cross($0, $1)', 'vec3f vec3f', cross],
  ['vec3f', 'max($0, $1)', 'vec3f vec3f', each(Math.max)],
  [
    'vec3f',
    'select($0, $1, ($2) >= vec3f())',
    'vec3f vec3f vec3f',
    (a, b, c) => a.map((no, i) => (c[i] >= 0 ? b[i] : no)),
  ],
  ['vec3f', '$0 * $1', 'mat3x3f vec3f', apply],
  ['vec3f', '$0 * $1', 'vec3f mat3x3f', (v, m) => m.map((column) => dot(v, column))],
  ['vec3f', '$0[1]', 'mat3x3f', (m) => m[1]],
  ['mat3x3f', 'mat3x3f($0, $1, $2)', 'vec3f vec3f vec3f', (...all) => all],
  ['mat3x3f', 'transpose($0)', 'mat3x3f', transpose],
  ['mat3x3f', '$0 * $1', 'mat3x3f mat3x3f', (a, b) => b.map((column) => apply(a, column))],
  ['mat3x3f', '$0 - $1', 'mat3x3f mat3x3f', (a, b) => a.map((column, j) => each((p, q) => exact(p - q))(column, b[j]))],
];

/** By name: type, first value in WGSL from the inputs x = 2.5 and n = 7, and that value. Those in capitals fold. */
export const VARIABLES = {
  a: ['f32', 'x', 2.5],
  b: ['f32', '1.75 - x', -0.75],
  C: ['f32', '0.5f', 0.5],
  i: ['i32', 'n', 7],
  j: ['i32', '4 - n', -3],
  K: ['i32', '-2i', -2],
  u: ['u32', 'u32(n) - 2u', 5],
  W: ['u32', '4000000000u', 4e9],
  Z: ['u32', '3u', 3],
  p: ['bool', 'n > 0', true],
  Q: ['bool', 'false', false],
  v: ['vec3f', 'vec3f(x, -1.0, 0.25)', [2.5, -1, 0.25]],
  G: ['vec3f', 'vec3f(0.0, 1.0, -2.0)', [0, 1, -2]],
  m: [
    'mat3x3f',
    'mat3x3f(x, 1, 0, 0, -1, 2, 0.5, 0, 1)',
    [
      [2.5, 1, 0],
      [0, -1, 2],
      [0.5, 0, 1],
    ],
  ],
};
const TYPES = [...new Set(Object.values(VARIABLES).map(([type]) => type))];
const namesOf = (type) => Object.keys(VARIABLES).filter((name) => VARIABLES[name][0] === type);

/** WGSL's grammar: what may stand without brackets to the left and to the right of each operator. */
const KINDS = { '* / %': 'product', '+ -': 'sum', '<< >>': 'shift', '< <= > >= == !=': 'comparison' };
const kindOf = (sign) => Object.entries(KINDS).find(([signs]) => signs.split(' ').includes(sign))?.[1] ?? sign;
const ORDER = ['atom', 'unary', 'product', 'sum', 'shift', 'comparison'];
function mayStand(kind, outer, left) {
  if (kind === outer) return left && !['shift', 'comparison', 'unary'].includes(kind);
  const loosest = { unary: 0, product: 1, sum: 2, comparison: 4, '&&': 5, '||': 5 }[outer] ?? 1;
  return ORDER.slice(0, loosest + 1).includes(kind);
}

function written(template, parts) {
  const sign = /^(?:\(?\$0\)?|2) (\S+) /.exec(template)?.[1];
  const kind = sign ? kindOf(sign) : /^[-~!]/.test(template) ? 'unary' : 'atom';
  const text = template.replace(/\$(\d)(?=([.[])?)/g, (_, k, postfix, at) => {
    const { text: part, kind: inner } = parts[k];
    const bare = postfix ? inner === 'atom' : kind === 'atom' || mayStand(inner, kind, at === 0);
    // Between "<" and ">", a parser would see the arguments of a template.
    return bare && !/ < /.test(part) ? part : `(${part})`;
  });
  return { text, kind };
}

const expressions = fc.letrec((tie) =>
  Object.fromEntries(
    TYPES.map((type) => {
      const leaf = fc.constantFrom(...namesOf(type)).map((text) => ({ text, kind: 'atom', value: (now) => now[text] }));
      const rules = RULES.filter(([result]) => result === type).map(([, template, operands, meaning]) =>
        fc.tuple(...operands.split(' ').map(tie)).map((parts) => ({
          ...written(template, parts),
          value: (now) => meaning(...parts.map((part) => part.value(now))),
        })),
      );
      const depth = { maxDepth: 3, depthIdentifier: 'expression', depthSize: 'max' };
      return [type, fc.oneof(depth, leaf, { arbitrary: fc.oneof(...rules), weight: 4 })];
    }),
  ),
);

const statement = (text, run) => ({ text, run });
const assignment = fc.oneof(
  ...TYPES.map((type) =>
    fc
      .tuple(fc.constantFrom(...namesOf(type)), expressions[type])
      .map(([name, to]) => statement(`${name} = ${to.text};`, (now) => void (now[name] = to.value(now)))),
  ),
  fc.tuple(expressions.u32, expressions.f32).map(([at, by]) =>
    statement(`v[(${at.text}) % 3u] += ${by.text};`, (now) => {
      const k = at.value(now) % 3;
      now.v = now.v.with(k, exact(now.v[k] + by.value(now)));
    }),
  ),
);

/** `run` returns "break" or "continue" to the loop around it. */
function block(depth, inLoop) {
  const jump = fc
    .tuple(expressions.bool, fc.constantFrom('break', 'continue'))
    .map(([test, word]) => statement(`if ${test.text} { ${word}; }`, (now) => (test.value(now) ? word : undefined)));
  const choice = () =>
    fc
      .tuple(expressions.bool, block(depth - 1, inLoop), block(depth - 1, inLoop))
      .map(([test, yes, no]) =>
        statement(`if ${test.text} { ${yes.text} } else { ${no.text} }`, (now) =>
          (test.value(now) ? yes : no).run(now),
        ),
      );
  // The translator unrolls a loop of three turns, but not one whose count it does not know.
  const loop = () =>
    fc.tuple(fc.constantFrom('3', 'n - 4'), block(depth - 1, true)).map(([turns, body]) =>
      statement(`for (var turn = 0; turn < ${turns}; turn++) { j += turn; ${body.text} }`, (now) => {
        for (let turn = 0; turn < 3; turn++) {
          now.j = (now.j + turn) | 0;
          if (body.run(now) === 'break') break;
        }
      }),
    );
  const kinds = [assignment, assignment, ...(inLoop ? [jump] : []), ...(depth > 0 ? [choice(), loop()] : [])];
  return fc
    .array(fc.oneof(...kinds), { minLength: 1, maxLength: 3 })
    .map((all) =>
      statement(all.map(({ text }) => text).join(' '), (now) =>
        all.reduce((jumped, { run }) => jumped ?? run(now), undefined),
      ),
    );
}

export const program = block(2, false);
