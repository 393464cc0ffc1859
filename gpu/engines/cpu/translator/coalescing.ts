/**
 * Memory holds records, and a register holds one member of several records. Neighbouring members are therefore moved
 * together, as a window of eight-byte words that the target transposes.
 */
import { type Instruction, isControl, OPENERS, type Register } from './code.ts';

const WORD = 8;
const isLoad = ({ op }: Instruction): boolean => op === 'float.load' || op === 'int.load';
const keyOf = ({ operands, epoch }: Instruction): string => `${operands[0].id} ${epoch}`;

interface Window {
  start: number;
  words: number;
  /** The registers that hold its words. They are forgotten on leaving the branch or loop that loaded them. */
  loaded?: Register[];
}

/** The windows that cover these loads, which have one address and epoch. */
function windowsFor(loads: Instruction[], most: number): Window[] {
  const windows: Window[] = [];
  for (const offset of loads.map(({ detail }) => detail! - (detail! % WORD)).sort((a, b) => a - b)) {
    const last = windows.at(-1);
    if (!last || offset >= last.start + most * WORD) windows.push({ start: offset, words: 1 });
    else last.words = 2 ** Math.ceil(Math.log2((offset - last.start) / WORD + 1));
  }
  return windows;
}

function withWideLoads(code: Instruction[], most: number): Instruction[] {
  const groups = Map.groupBy(code.filter(isLoad), keyOf);
  const windows = new Map([...groups].map(([key, loads]) => [key, windowsFor(loads, most)]));
  const scopes: Window[][] = [[]];
  let id = code.reduce((highest, { results }) => Math.max(highest, results[0]?.id ?? 0), 0);
  return code.flatMap((instruction): Instruction[] => {
    const { op, results, operands, detail = 0 } = instruction;
    if (op === 'else' || op === 'end') for (const window of scopes.pop()!) delete window.loaded;
    if (op === 'else' || OPENERS.includes(op)) scopes.push([]);
    if (!isLoad(instruction)) return [instruction];
    const window = windows.get(keyOf(instruction))!.findLast(({ start }) => start <= detail)!;
    const opening: Instruction[] = [];
    if (!window.loaded) {
      window.loaded = Array.from({ length: window.words }, () => ({ id: ++id, kind: 'float', varying: true }));
      opening.push({ op: 'load', results: window.loaded, operands, detail: window.start });
      scopes.at(-1)!.push(window);
    }
    const word = window.loaded[Math.floor((detail - window.start) / WORD)];
    const part = op === 'float.load' ? 'copy' : detail % WORD ? 'float.high' : 'float.low';
    return [...opening, { op: part, results, operands: [word] }];
  });
}

/** How a run of words is cut into windows: the first word of each, and its length, which is a power of two. */
export function piecesOf(words: number, most: number): [number, number][] {
  const pieces: [number, number][] = [];
  for (let [first, length] = [0, most]; first < words; first += length) {
    while (first + length > words) length /= 2;
    pieces.push([first, length]);
  }
  return pieces;
}

function* wideStores(address: Register, values: Map<number, Register>, most: number): Generator<Instruction> {
  for (const start of values.keys()) {
    if (values.has(start - WORD)) continue;
    const run: Register[] = [];
    for (let offset = start; values.has(offset); offset += WORD) run.push(values.get(offset)!);
    for (const [first, length] of piecesOf(run.length, most)) {
      const operands = [address, ...run.slice(first, first + length)];
      yield { op: 'store', results: [], operands, detail: start + first * WORD };
    }
  }
}

/** Stores of floats wait for their neighbours, and for later stores that replace them, until another access or a branch. */
function withWideStores(code: Instruction[], most: number): Instruction[] {
  const kept: Instruction[] = [];
  let waiting: { address: Register; values: Map<number, Register> } | undefined;
  for (const instruction of code) {
    const { op, operands, detail } = instruction;
    const joins = (op === 'float.store' || op === 'int.store') && operands[0] === waiting?.address;
    if (waiting && !joins && (isControl(instruction) || operands[0]?.kind === 'address')) {
      kept.push(...wideStores(waiting.address, waiting.values, most));
      waiting = undefined;
    }
    if (op !== 'float.store') kept.push(instruction);
    else (waiting ??= { address: operands[0], values: new Map() }).values.set(detail!, operands[1]);
  }
  return waiting ? [...kept, ...wideStores(waiting.address, waiting.values, most)] : kept;
}

/** `most` is the widest window that the target has, in words. */
export const coalesced = (code: Instruction[], most: number): Instruction[] =>
  withWideStores(withWideLoads(code, most), most);
