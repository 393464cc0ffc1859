/** Prints a routine as C. Each instruction is a call of the same name, which the headers beside this file define. */
import type { Instruction, Register, Routine } from '../translator/code.ts';
import { piecesOf, coalesced } from '../translator/coalescing.ts';

/** The most words that the headers load or store at once, and that they add. */
const [WINDOW, OFFER] = [4, 8];
const MOST_LANES = 8;

interface Aside {
  name: string;
  /** Where the lane whose turn it is adds it. */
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

/** An offer is set aside in arrays, one for each of its pieces, until its lanes have had their turns. */
function asidesOf({ operands: [address, ...words], detail }: Instruction, position: number): Aside[] {
  return piecesOf(words.length, OFFER).map(([first, length]) => ({
    name: `offer${position}_${first}`,
    at: `memory + ${detail! + 8 * first} + ${nameOf(address)}[turn]`,
    words: words.slice(first, first + length),
  }));
}

/**
 * Offers are delivered while the next items are begun, one lane's after each of the first addresses. Each of those waits
 * for the one before, from particle to block to node, and the processor would otherwise idle.
 */
function printWithOffers(code: Instruction[]): string[] {
  const asides = code.map((instruction, position) =>
    instruction.op === 'offer' ? asidesOf(instruction, position) : [],
  );
  const additions = asides.flat().map(({ name, at, words }) => `add${words.length}(${at}, ${name}, turn);`);
  const turn = `(turn < LANES) { ${additions.join(' ')} turn++; }`;
  const targets = new Set(code.flatMap(({ op, operands }) => (op === 'offer' ? operands[0] : [])));
  const firstTarget = code.findIndex(({ results }) => targets.has(results[0]));
  let turns = 0;
  const body = code.map((instruction, position) => {
    if (instruction.op === 'deliver') return 'turn = 0;';
    if (instruction.op === 'offer')
      return asides[position]
        .map(({ name, words }) => `set_aside${words.length}(${name}, ${words.map(nameOf)});`)
        .join(' ');
    if (position === firstTarget) return `while ${turn} ${print(instruction)}`;
    const waits = position < firstTarget && instruction.op === 'int.addresses' && turns++ < MOST_LANES;
    return print(instruction) + (waits ? ` if ${turn}` : '');
  });
  const declarations = asides.flat().map(({ name, words }) => `float_lanes ${name}[${words.length}];`);
  return [...declarations, 'unsigned long turn = LANES;', ...body, `while ${turn}`];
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
    ...printWithOffers(instructions),
    '}',
  ].join('\n');
}
