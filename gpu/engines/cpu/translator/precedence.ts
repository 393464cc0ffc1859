import type { BinaryExpression, BinaryOperator, ExpressionElem } from 'wesl';

/** From the loosest to the tightest. WGSL demands brackets wherever the order within a level would matter. */
const LEVELS = ['|| &&', '| ^ &', '== != < <= > >=', '<< >>', '+ -', '* / %'].map((level) => level.split(' '));
const levelOf = ({ value }: BinaryOperator): number => LEVELS.findIndex((level) => level.includes(value));

/** Groups a chain of operators afresh. The parser only needs their order, and reads `a < b * c + d` as `(a < b * c) + d`. */
export function regrouped(elem: BinaryExpression): BinaryExpression {
  const operands: ExpressionElem[] = [];
  const operators: BinaryOperator[] = [];
  const flatten = (part: ExpressionElem): void => {
    if (part.kind !== 'binary-expression') return void operands.push(part);
    flatten(part.left);
    operators.push(part.operator);
    flatten(part.right);
  };
  const build = (first: number, last: number): ExpressionElem => {
    if (first === last) return operands[first];
    const levels = operators.slice(first, last).map(levelOf);
    const split = first + levels.lastIndexOf(Math.min(...levels));
    return { ...elem, left: build(first, split), operator: operators[split], right: build(split + 1, last) };
  };
  flatten(elem);
  return build(0, operators.length) as BinaryExpression;
}
