/** The WESL parser only needs the order of operators: it reads `a < b * c + d` as `(a < b * c) + d`, and allows `a & b + c`. */
import type { BinaryExpression, ExpressionElem } from 'wesl';
import { refuse } from './scope.ts';

export interface Group {
  kind: 'group';
  operator: string;
  left: Grouped;
  right: Grouped;
}
export type Grouped = ExpressionElem | Group;

/** From the loosest to the tightest. */
const LEVELS = ['|| &&', '| ^ &', '== != < <= > >=', '<< >>', '+ -', '* / %'].map((level) => level.split(' '));
const [LOGICAL, BITWISE, COMPARISON, SHIFT] = LEVELS.keys();
const levelOf = (operator: string): number => LEVELS.findIndex((level) => level.includes(operator));

/** Whether WGSL lets the result of `inner` be an operand of `outer` without brackets. */
function mayNest(inner: string, outer: string): boolean {
  switch (levelOf(outer)) {
    case LOGICAL:
      return inner === outer || levelOf(inner) >= COMPARISON;
    case BITWISE:
      return inner === outer;
    case COMPARISON:
      return levelOf(inner) > COMPARISON;
    default:
      return levelOf(outer) !== SHIFT;
  }
}

/** Groups a chain of operators afresh, by WGSL's grammar. */
export function regrouped(elem: BinaryExpression): Grouped {
  const operands: ExpressionElem[] = [];
  const operators: string[] = [];
  const flatten = (part: ExpressionElem): void => {
    if (part.kind !== 'binary-expression') return void operands.push(part);
    flatten(part.left);
    operators.push(part.operator.value);
    flatten(part.right);
  };
  const build = (first: number, last: number, outer?: string): Grouped => {
    if (first === last) return operands[first];
    const levels = operators.slice(first, last).map(levelOf);
    const split = first + levels.lastIndexOf(Math.min(...levels));
    const operator = operators[split];
    if (outer && !mayNest(operator, outer)) refuse(`Mixing "${operator}" and "${outer}" needs brackets.`);
    return { kind: 'group', operator, left: build(first, split, operator), right: build(split + 1, last, operator) };
  };
  flatten(elem);
  return build(0, operators.length);
}
