import { apply } from '../../../wgsl/builtins.ts';
import type { Assignment, Func, Loop, Statement, Switch } from '../../../wgsl/checker/tree.ts';
import type { Label } from './builder.ts';
import type { Term } from './code.ts';
import { type Context, evaluate, type Meaning, placeOf, resolve } from './expressions.ts';
import { type Place, type Value, variable } from './places.ts';

/** Where `return`, `break` and `continue` lead. */
interface Flow extends Context {
  result: Place;
  returnTo: Label;
  breakTo?: Label;
  continueTo?: Label;
}

/** A `for` loop of constant bounds is unrolled up to this many iterations. `while` and `loop` never are. */
const MOST_UNROLLED = 64;

function runLoop(flow: Flow, { init, condition, update, body }: Loop): void {
  const { builder, lockstep } = flow;
  lockstep.block((breakTo) => {
    if (init) run(flow, init);
    const holds = (): Term => (condition ? evaluate(flow, condition).terms[0] : 1);
    const iterate = (): void => {
      lockstep.block((continueTo) => run({ ...flow, breakTo, continueTo }, body));
      if (update) run(flow, update);
    };
    const unroll = (): boolean => {
      for (let count = 0; builder.reachable; count++) {
        const more = holds();
        if (more === 0) break;
        if (typeof more !== 'number' || count === MOST_UNROLLED) return false;
        iterate();
      }
      return true;
    };
    if (update && lockstep.attempt(unroll)) return;
    lockstep.loop(() => lockstep.branch(holds(), iterate, () => lockstep.jump(breakTo)));
  });
}

function runSwitch(flow: Flow, { selector, cases, fallback }: Switch): void {
  const { builder, lockstep, algebra } = flow;
  const value = evaluate(flow, selector);
  lockstep.block((breakTo) => {
    for (const { values, body } of cases) {
      if (!builder.reachable) return;
      const matches = values
        .map((option) => algebra.each('==', value, option))
        .reduce((a, b) => algebra.each('|', a, b));
      lockstep.branch(matches.terms[0], () => {
        run({ ...flow, breakTo }, body);
        if (builder.reachable) lockstep.jump(breakTo);
      });
    }
    run({ ...flow, breakTo }, fallback);
  });
}

function assign(flow: Flow, { target, operator, value, interferes }: Assignment): void {
  const place = placeOf(flow, target);
  // WGSL reads the target first. Where that makes no difference it is read last, so that it needs no register meanwhile.
  const before = interferes ? place.load() : undefined;
  const given = evaluate(flow, value);
  place.store((operator ? apply(flow.algebra, operator, [before ?? place.load(), given], place.type) : given).terms);
}

function run(flow: Flow, statement: Statement): void {
  const { builder, lockstep, names } = flow;
  if (!builder.reachable) return;
  switch (statement.kind) {
    case 'block':
      return statement.body.forEach((inner) => run(flow, inner));
    case 'let':
      return void names.set(statement.name, resolve(flow, statement.value));
    case 'var': {
      const { terms } = evaluate(flow, statement.value);
      const place = variable(lockstep, statement.name.type);
      place.store(terms);
      return void names.set(statement.name, place);
    }
    case 'assign':
      return assign(flow, statement);
    case 'evaluate':
      return void resolve(flow, statement.value);
    case 'if':
      return lockstep.branch(
        evaluate(flow, statement.condition).terms[0],
        ...statement.ways.map((way) => () => run(flow, way)),
      );
    case 'switch':
      return runSwitch(flow, statement);
    case 'loop':
      return runLoop(flow, statement);
    case 'return':
      if (statement.value) flow.result.store(evaluate(flow, statement.value).terms);
      return lockstep.jump(flow.returnTo);
    case 'break':
      return lockstep.jump(flow.breakTo!);
    case 'continue':
      return lockstep.jump(flow.continueTo!);
  }
}

/** Translates a call by writing out the function's body in place. WGSL has no recursion, so this ends. */
export function inline(context: Context, { parameters, result: type, body }: Func, operands: Meaning[]): Value {
  const { lockstep, names } = context;
  parameters.forEach((parameter, i) => names.set(parameter, operands[i]));
  const result = variable(lockstep, type);
  lockstep.block((returnTo) => run({ ...context, result, returnTo }, body));
  return result.load();
}
