/** Prints a routine as C. Each instruction is a call of the same name, which the headers beside this file define. */
import type { Instruction, Register, Routine } from '../translator/code.ts';
import { piecesOf, coalesced } from '../translator/coalescing.ts';

/** The most words that the headers load or store at once, and that they add. */
const [WINDOW, WIDEST_ADD] = [4, 8];
const MOST_LANES = 8;

interface Stash {
  name: string;
  /** The address at which the next lane adds it. */
  at: string;
  words: Register[];
}

const nameOf = ({ id }: Register): string => `v${id}`;
const literal = (value: number): string =>
  Number.isFinite(value) ? value.toExponential() : `(${Number.isNaN(value) ? 0 : Math.sign(value)}.0 / 0.0)`;

/** `@0` is an operand, and `#` the detail. */
const TEMPLATES: Record<string, string> = {
  copy: '@0',
  parameter: 'int_constant(parameters[#])',
  sink: 'int_constant(sink)',
  if: 'if (any(@0)) {',
  guard: 'if (any(@0)) {',
  else: '} else {',
  block: '{',
  loop: 'l#: {',
  jump: 'goto l#;',
};

/** A `scatterAdd` is stashed in arrays, one for each of its pieces, until every lane has made its addition. */
function stashesOf({ operands: [address, ...words], detail }: Instruction, position: number): Stash[] {
  return piecesOf(words.length, WIDEST_ADD).map(([first, length]) => ({
    name: `pending${position}_${first}`,
    at: `memory + ${detail! + 8 * first} + ${nameOf(address)}[next_lane]`,
    words: words.slice(first, first + length),
  }));
}

/**
 * The additions of one batch of items are made while the next batch begins, one lane's after each of its first address
 * computations. Those form a chain of loads, from particle to block to node, during which the processor would be idle.
 */
function printWithAdds(code: Instruction[]): string[] {
  const stashes = code.map((instruction, position) =>
    instruction.op === 'scatter_add' ? stashesOf(instruction, position) : [],
  );
  const additions = stashes.flat().map(({ name, at, words }) => `add${words.length}(${at}, ${name}, next_lane);`);
  const addNext = `(next_lane < LANES) { ${additions.join(' ')} next_lane++; }`;
  const targets = new Set(code.flatMap(({ op, operands }) => (op === 'scatter_add' ? operands[0] : [])));
  const firstTarget = code.findIndex(({ results }) => targets.has(results[0]));
  let interleaved = 0;
  const body = code.map((instruction, position) => {
    if (instruction.op === 'commit_adds') return 'next_lane = 0;';
    if (instruction.op === 'scatter_add')
      return stashes[position]
        .map(({ name, words }) => `stash${words.length}(${name}, ${words.map(nameOf)});`)
        .join(' ');
    if (position === firstTarget) return `while ${addNext} ${print(instruction)}`;
    const waits = position < firstTarget && instruction.op === 'int.addresses' && interleaved++ < MOST_LANES;
    return print(instruction) + (waits ? ` if ${addNext}` : '');
  });
  const declarations = stashes.flat().map(({ name, words }) => `float_lanes ${name}[${words.length}];`);
  return [...declarations, 'unsigned long next_lane = LANES;', ...body, `while ${addNext}`];
}

function print({ op, results, operands, detail }: Instruction): string {
  if (op === 'end') return detail === undefined ? '}' : `} l${detail}:;`;
  const names = operands.map(nameOf);
  const assigned = (text: string): string => (results[0] ? `${nameOf(results[0])} = ${text};` : text);
  if (TEMPLATES[op]) return assigned(TEMPLATES[op].replace('@0', names[0]).replace('#', String(detail)));
  const callee = op.replace('.', '_');
  if (results[0]?.kind === 'address') return `${callee}(${nameOf(results[0])}, ${names});`;
  if (operands[0]?.kind === 'address') {
    const at = `memory + ${detail}, ${names}`;
    if (op === 'load') return `load${results.length}(${at}, ${results.map((word) => `&${nameOf(word)}`)});`;
    return results[0] ? assigned(`${callee}(${at})`) : `${callee}${op === 'store' ? names.length - 1 : ''}(${at});`;
  }
  const constant = detail === undefined ? [] : [op === 'float.constant' ? literal(detail) : detail];
  return assigned(`${callee}(${[...names, ...constant]})`);
}

export function toC({ code }: Routine): string {
  const instructions = coalesced(code, WINDOW);
  const registers = new Set(instructions.flatMap(({ results, operands }) => [...results, ...operands]));
  const declarations = [...registers].map(
    (register) => `${register.kind}_lanes ${nameOf(register)}${register.kind === 'address' ? '' : ' = {0}'};`,
  );
  return [
    'static void run(char *memory, unsigned sink, const unsigned *parameters) {',
    ...declarations,
    ...printWithAdds(instructions),
    '}',
  ].join('\n');
}
