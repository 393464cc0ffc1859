/** Turns the model's parsed formulas into WGSL. Only numbers and names of our own reach the code. */
import { fail, type Path } from '../../model/errors.ts';
import { type Definition, definitionsFor, evaluate } from '../../model/expressions/evaluate.ts';
import { type Expression, VARIABLES } from '../../model/expressions/parse.ts';
import type { Load } from '../../model/schema/loads.ts';

const PLACE = ['position.x', 'position.y', 'position.z', 'initial.x', 'initial.y', 'initial.z', 'time'];
const LARGEST_SINGLE = 3e38;
const MOST_MULTIPLICATIONS = 16;

/** A number where the value is constant, and otherwise code. */
type Code = number | string;

function textOf(code: Code, path: Path): string {
  if (typeof code === 'string') return code;
  if (!(Math.abs(code) < LARGEST_SINGLE))
    fail(path, `Part of the formula comes to ${code}. Check it for a division by zero or a wrong exponent.`);
  return `f32(${code.toExponential()})`;
}

/** Each operation gets a line of its own, since a GPU's compiler refuses brackets that nest deeply. */
function codeOf(expression: Expression, names: ReadonlyMap<string, Code>, path: Path, lines: string[]): Code {
  const code = operationOf(expression, names, path, lines);
  if (typeof code === 'number' || typeof expression === 'number' || expression.kind === 'name') return code;
  return `part${lines.push(`let part${lines.length} = ${code};`) - 1}`;
}

function operationOf(expression: Expression, names: ReadonlyMap<string, Code>, path: Path, lines: string[]): Code {
  if (typeof expression === 'number') return expression;
  if (expression.kind === 'name') return names.get(expression.name) ?? NaN;
  const operands = (expression.kind === 'call' ? expression.arguments : [expression.left, expression.right]).map(
    (part) => codeOf(part, names, path, lines),
  );
  if (operands.every((operand) => typeof operand === 'number')) {
    const [left, right] = operands;
    return evaluate(
      expression.kind === 'call' ? { ...expression, arguments: operands } : { ...expression, left, right },
      new Map(),
    );
  }
  const [a, b, c] = operands.map((operand) => textOf(operand, path));
  if (expression.kind === 'call') {
    if (expression.name === 'if') return `select(${c}, ${b}, ${a} != 0.0)`;
    return expression.name === 'clamp'
      ? `min(max(${a}, ${b}), ${c})`
      : `${expression.name}(${[a, b].slice(0, operands.length).join(', ')})`;
  }
  const { operator } = expression;
  if (operator === '/' && operands[1] === 0) return textOf(Infinity, path);
  if (operator !== '^') return '+-*/'.includes(operator) ? `(${a} ${operator} ${b})` : `f32((${a}) ${operator} (${b}))`;
  const whole = Number.isInteger(operands[1]) && Math.abs(Number(operands[1])) <= MOST_MULTIPLICATIONS;
  return whole ? `wholePower(${a}, ${operands[1]})` : `anyPower(${a}, ${b})`;
}

/** A block that assigns the value of some formulas, as a scalar or a vector, after the definitions that they need. */
export function assignment(
  target: string,
  expressions: readonly Expression[],
  definitions: readonly Definition[],
  path: Path,
): string {
  const names = new Map<string, Code>(VARIABLES.map((name, i) => [name, `place.${PLACE[i]}`]));
  const lines: string[] = [];
  for (const definition of definitionsFor(expressions, definitions)) {
    const place = ['definitions', definitions.indexOf(definition), 'value'];
    names.set(definition.name, codeOf(definition.value, names, place, lines));
  }
  const values = expressions.map((expression) => textOf(codeOf(expression, names, path, lines), path));
  return `{ ${lines.join('\n')} ${target} += ${values.length === 1 ? values[0] : `vec3f(${values.join(', ')})`}; }`;
}

/** The same formulas, growing from zero over a load's ramp time. */
export function ramped(expressions: readonly Expression[], load: Load): readonly Expression[] {
  const rampTime = 'rampTime' in load ? load.rampTime : undefined;
  if (rampTime === undefined) return expressions;
  const progress: Expression = { kind: 'binary', operator: '/', left: { kind: 'name', name: 't' }, right: rampTime };
  const share: Expression = { kind: 'call', name: 'min', arguments: [progress, 1] };
  return expressions.map((left) => ({ kind: 'binary', operator: '*', left, right: share }));
}

/** A function of an index and a place that runs the statements listed for that index. */
export function selector(name: string, type: string, cases: [number, string][]): string {
  const branches = cases.map(([index, statements]) => `if index == ${index}u { ${statements} }`);
  return `fn ${name}(index: u32, place: Place) -> ${type} { var value = ${type}();\n${branches.join('\n')}\nreturn value; }`;
}

/** A module of such functions. */
export const formulaModule = (...functions: string[]): string =>
  ['import package::core::formulas::{Place, anyPower, wholePower};', ...functions].join('\n');
