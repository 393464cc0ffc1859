import { InputError, suggest } from '../errors.ts';
import { unitFactor } from '../units.ts';

export type Operator = '+' | '-' | '*' | '/' | '^' | '<' | '<=' | '>' | '>=';

/** A formula in SI units. It is data: it is walked or turned into WGSL, and never run as JavaScript. */
export type Expression =
  | number
  | { kind: 'name'; name: string }
  | { kind: 'binary'; operator: Operator; left: Expression; right: Expression }
  | { kind: 'call'; name: FunctionName; arguments: Expression[] };

export const FUNCTIONS = {
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  asin: Math.asin,
  acos: Math.acos,
  atan: Math.atan,
  atan2: Math.atan2,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  exp: Math.exp,
  log: Math.log,
  sqrt: Math.sqrt,
  abs: Math.abs,
  sign: Math.sign,
  floor: Math.floor,
  min: Math.min,
  max: Math.max,
  clamp: (value: number, low: number, high: number): number => Math.min(Math.max(value, low), high),
  if: (condition: number, yes: number, no: number): number => (condition !== 0 ? yes : no),
};
export type FunctionName = keyof typeof FUNCTIONS;

/** Current position, initial position and time. */
export const VARIABLES = ['x', 'y', 'z', 'X', 'Y', 'Z', 't'] as const;

const MAX_TOKENS = 2000;
const MAX_DEPTH = 100;
const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|[\p{L}_][\p{L}\d_]*|\*\*|[<>]=|\S/gu;
const PRECEDENCE = new Map(
  Object.entries({ '<': 1, '<=': 1, '>': 1, '>=': 1, '+': 2, '-': 2, '*': 3, '/': 3, '^': 5 }),
);
const NEGATION = 4;

export function parseExpression(text: string): Expression {
  const tokens = [...text.replace(/−/g, '-').matchAll(TOKEN)];
  if (tokens.length > MAX_TOKENS) {
    throw new InputError(`A formula can have ${MAX_TOKENS} symbols at most. Move parts of it into definitions.`);
  }
  let position = 0;
  const peek = (): string => (tokens.at(position)?.[0] ?? '').replace('**', '^');
  const accept = (token: string): boolean => peek() === token && ++position > 0;

  function expected(what: string): never {
    const found = position < tokens.length ? `"${peek()}" at character ${tokens[position].index + 1}` : 'the end';
    throw new InputError(`Expected ${what} but found ${found} of "${text}".`);
  }

  function call(name: string, depth: number): Expression {
    if (!Object.hasOwn(FUNCTIONS, name)) {
      throw new InputError(`"${name}" is not a function. ${suggest(name, Object.keys(FUNCTIONS))}`);
    }
    const values = [binary(1, depth)];
    while (accept(',')) values.push(binary(1, depth));
    if (!accept(')')) expected('")"');
    const count = FUNCTIONS[name as FunctionName].length;
    if (values.length !== count) throw new InputError(`"${name}" takes ${count} value${count > 1 ? 's' : ''}.`);
    return { kind: 'call', name: name as FunctionName, arguments: values };
  }

  function operand(depth: number): Expression {
    if (depth > MAX_DEPTH) throw new InputError(`A formula can nest ${MAX_DEPTH} levels deep at most.`);
    if (accept('+')) return binary(NEGATION, depth);
    if (accept('-')) return { kind: 'binary', operator: '*', left: -1, right: binary(NEGATION, depth) };
    if (accept('(')) {
      const inner = binary(1, depth);
      return accept(')') ? inner : expected('")"');
    }
    const token = peek();
    if (/^\.?\d/.test(token)) {
      position++;
      // "2 t" is far more often a forgotten "*" than two tonnes.
      const factor = /^(1|t)$/.test(peek()) ? undefined : unitFactor(peek());
      if (factor !== undefined) position++;
      const value = Number(token) * (factor ?? 1);
      if (!Number.isFinite(value)) throw new InputError(`"${token}" is too large. Check its exponent.`);
      return value;
    }
    if (!/^[\p{L}_]/u.test(token)) expected('a number, a name or "("');
    position++;
    if (accept('(')) return call(token, depth);
    return token === 'pi' || token === 'π' ? Math.PI : { kind: 'name', name: token };
  }

  function binary(lowest: number, depth: number): Expression {
    let left = operand(depth + 1);
    for (let level; (level = PRECEDENCE.get(peek()) ?? 0) >= lowest;) {
      const operator = peek() as Operator;
      position++;
      left = { kind: 'binary', operator, left, right: binary(operator === '^' ? NEGATION : level + 1, depth + 1) };
    }
    return left;
  }

  const expression = binary(1, 0);
  return position < tokens.length ? expected('an operator such as "*"') : expression;
}

/** The variables and definitions that a formula names. */
export function namesIn(expression: Expression): string[] {
  if (typeof expression === 'number') return [];
  if (expression.kind === 'name') return [expression.name];
  return (expression.kind === 'call' ? expression.arguments : [expression.left, expression.right]).flatMap(namesIn);
}
