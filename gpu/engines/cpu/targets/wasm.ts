/** Prints routines as WebAssembly, with two lanes. An integer fills both halves of its lane, so all masks are alike. */
import { MOST_PAGES } from '../heap.ts';
import type { Instruction, Register, Routine } from '../translator/code.ts';
import { pruned } from '../translator/pruning.ts';
import { piecesOf, coalesced } from '../translator/coalescing.ts';

const LANES = [0, 1];

/** Picks four 32-bit words from the eight of two values. */
const shuffle = (words: number[], a: string, b = a): string =>
  `(i8x16.shuffle ${words.flatMap((word) => [0, 1, 2, 3].map((byte) => 4 * word + byte)).join(' ')} ${a} ${b})`;
const interleave = (lane: number, a: string, b: string): string =>
  shuffle(
    [0, 1, 4, 5].map((word) => word + 2 * lane),
    a,
    b,
  );
const intOf = (value: string, lane = 0): string => `(i32x4.extract_lane ${2 * lane} ${value})`;
const literal = (value: number): string => String(value).replace('Infinity', 'inf').replace('NaN', 'nan');

/** `@0` is an operand, and `#` the detail. Any other instruction on floats or integers has WebAssembly's own name. */
const TEMPLATES: Record<string, string> = {
  copy: '@0',
  parameter: '(i32x4.splat (local.get #))',
  sink: '(i32x4.splat (global.get $sink))',
  lane: '(v128.const i32x4 0 0 1 1)',
  laneCount: '(v128.const i32x4 2 2 2 2)',
  'float.constant': '(v128.const f64x2 # #)',
  'float.madd': '(f64x2.relaxed_madd @0 @1 @2)',
  'float.nmadd': '(f64x2.relaxed_nmadd @0 @1 @2)',
  'float.add_bits': '(i64x2.add @0 @1)',
  'float.and_bits': '(v128.and @0 @1)',
  'float.raise': '(i64x2.shl @0 (i32.const 52))',
  'float.lower': '(i64x2.shr_u @0 (i32.const 52))',
  'float.low': shuffle([0, 0, 2, 2], '@0'),
  'float.high': shuffle([1, 1, 3, 3], '@0'),
  'float.convert': shuffle([0, 0, 1, 1], '(i32x4.relaxed_trunc_f64x2_s_zero @0)'),
  'float.broadcast': '(v128.load64_splat offset=# @0)',
  'float.store_one': '(v128.store64_lane offset=# 0 @0 @1)',
  'int.constant': '(v128.const i32x4 # # # #)',
  'int.convert': `(f64x2.convert_low_i32x4_s ${shuffle([0, 2, 0, 2], '@0')})`,
  'int.broadcast': '(v128.load32_splat offset=# @0)',
  'int.store_one': `(i32.store offset=# @0 ${intOf('@1')})`,
  'int.address': intOf('@0'),
  'mask.constant': '(i32x4.splat (i32.const -#))',
  'mask.not': '(v128.not @0)',
  if: '(if (v128.any_true @0) (then',
  guard: '(if (v128.any_true @0) (then',
  else: ') (else',
  block: '(block $l# (block',
  loop: '(loop $l# (block',
  end: '))',
  jump: '(br $l#)',
  return: intOf('@0'),
};
for (const kind of ['float', 'int', 'mask']) {
  for (const name of ['and', 'or', 'xor']) TEMPLATES[`${kind}.${name}`] = `(v128.${name} @0 @1)`;
  TEMPLATES[`${kind}.select`] = '(i64x2.relaxed_laneselect @1 @0 @2)';
  TEMPLATES[`${kind}.of_lane`] = `(select ${interleave(1, '@0', '@0')} ${interleave(0, '@0', '@0')} ${intOf('@1')})`;
}
for (const name of ['shl', 'shr_s', 'shr_u']) {
  const [first, second] = LANES.map((lane) => `(i32x4.${name} @0 ${intOf('@1', lane)})`);
  TEMPLATES[`int.${name}`] = shuffle([0, 1, 6, 7], first, second);
  TEMPLATES[`int.${name}_by`] = `(i32x4.${name} @0 (i32.const #))`;
}

/** An address has a local for each lane. */
const nameOf = ({ id }: Register, lane = 0): string => `$v${id}${lane ? 'b' : ''}`;
const get = (register: Register, lane = 0): string => `(local.get ${nameOf(register, lane)})`;
const set = (register: Register, value: string, lane = 0): string => `(local.set ${nameOf(register, lane)} ${value})`;

function load({ results: [first, second], operands: [address], detail }: Instruction): string {
  const [a, b] = LANES.map((lane) => `offset=${detail} ${get(address, lane)}`);
  if (!second) return set(first, interleave(0, `(v128.load64_zero ${a})`, `(v128.load64_zero ${b})`));
  const records = `(local.set $a (v128.load ${a})) (local.set $b (v128.load ${b}))`;
  return (
    records + [first, second].map((word, i) => set(word, interleave(i, '(local.get $a)', '(local.get $b)'))).join('')
  );
}

/** Stores one lane of one or two words, or adds it to what is there. */
function put(address: Register, offset: number, words: Register[], lane: number, adds: boolean): string {
  const at = `offset=${offset} ${get(address, lane)}`;
  const [own, kind] = words[1]
    ? [interleave(lane, get(words[0]), get(words[1])), ['v128', 'f64x2']]
    : [`(f64x2.extract_lane ${lane} ${get(words[0])})`, ['f64', 'f64']];
  return `(${kind[0]}.store ${at} ${adds ? `(${kind[1]}.add (${kind[0]}.load ${at}) ${own})` : own})`;
}

function add({ operands: [address, ...words], detail }: Instruction, lane: number): string {
  return piecesOf(words.length, 2)
    .map(([first, length]) => put(address, detail! + 8 * first, words.slice(first, first + length), lane, true))
    .join('\n');
}

function print(instruction: Instruction, pendingAdds: Instruction[]): string {
  const { op, results, operands, detail = 0 } = instruction;
  const [address, ...values] = operands;
  const [family, name] = op.split('.');
  const eachLane = (write: (lane: number) => string): string => LANES.map(write).join(' ');
  if (op === 'load') return load(instruction);
  if (op === 'store') return eachLane((lane) => put(address, detail, values, lane, false));
  if (op === 'scatter_add') return (pendingAdds.push(instruction), add(instruction, 0));
  if (op === 'commit_adds')
    return pendingAdds
      .splice(0)
      .map((pending) => add(pending, 1))
      .join('\n');
  if (op === 'int.addresses') return eachLane((lane) => set(results[0], intOf(get(address), lane), lane));
  if (op === 'int.store' || family === 'atomic') {
    const operandsOf = (lane: number): string =>
      `offset=${detail} ${get(address, lane)} ${intOf(get(values[0]), lane)}`;
    return eachLane((lane) =>
      op === 'int.store' ? `(i32.store ${operandsOf(lane)})` : `(drop (i32.atomic.rmw.${name} ${operandsOf(lane)}))`,
    );
  }
  const template =
    TEMPLATES[op] ?? `(${family === 'float' ? 'f64x2' : 'i32x4'}.${name} ${operands.map((_, i) => `@${i}`).join(' ')})`;
  const text = template.replace(/@(\d)/g, (_, i: string) => get(operands[Number(i)])).replaceAll('#', literal(detail));
  return results[0] ? set(results[0], text) : text;
}

function printRoutine({ name, parameters, code }: Routine): string {
  const instructions = coalesced(pruned(code.filter(({ op }) => op !== 'prefetch')), 2);
  const registers = new Set(instructions.flatMap(({ results, operands }) => [...results, ...operands]));
  const locals = [...registers].map((register) =>
    register.kind === 'address'
      ? LANES.map((lane) => `(local ${nameOf(register, lane)} i32)`).join(' ')
      : `(local ${nameOf(register)} v128)`,
  );
  const signature = '(param i32) '.repeat(parameters) + (code.at(-1)?.op === 'return' ? '(result i32)' : '');
  const pendingAdds: Instruction[] = [];
  const body = instructions.map((instruction) => print(instruction, pendingAdds));
  return [`(func (export "${name}") ${signature} (local $a v128) (local $b v128)`, ...locals, ...body, ')'].join('\n');
}

/** The text of a module that exports the routines, and imports `env.memory` and `env.sink`. */
export function toWasm(routines: Routine[]): string {
  const imports = [
    `(import "env" "memory" (memory 1 ${MOST_PAGES} shared))`,
    '(import "env" "sink" (global $sink i32))',
  ];
  return `(module ${[...imports, ...routines.map(printRoutine)].join('\n')})`;
}
