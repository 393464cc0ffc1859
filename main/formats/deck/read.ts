/** Reads the input decks of MPM3D-F90 (Xiong Zhang's group, Tsinghua University). */
import { basename, extname } from 'node:path';
import { suggest } from '../../../model/errors.ts';
import type { ModelInput } from '../../../model/schema/model.ts';
import { formatQuantity } from '../../../model/units.ts';
import { decodeText, GUESSED_ENCODING, parseDecimal, quote } from '../text.ts';
import { bodiesOf } from './bodies.ts';
import type { Deck } from './deck.ts';
import { gridOf } from './grid.ts';
import { KEYWORDS } from './keywords.ts';
import { materialsOf } from './materials.ts';
import { countParticles } from './particles.ts';
import { deckUnits } from './units.ts';
import { keyOf, lookUp, Words } from './words.ts';

const MAX_FRAMES = 100_000;
/** MPM3D-F90 runs a deck with `QuLo` at least to this time, in the deck's units, so that it comes to rest. */
const QUASI_STATIC_END = 100;

/**
 * `drda` stops the model at each peak of its kinetic energy. A stage that settles stands for it, and this local damping
 * for whatever loads come after.
 */
const RELAXATION = 0.7;

function refuse(words: Words, word: string): never {
  if (parseDecimal(word) !== undefined) {
    words.fail(
      `${quote(word)} stands where a keyword belongs. Look for a value too many, a count that is too low, or a decimal comma.`,
    );
  }
  const hint = suggest(word, Object.keys(KEYWORDS));
  words.fail(
    `The keyword ${quote(word)} is not supported. ${hint.startsWith('Did') ? hint : 'Remove it, or put "!" before it.'}`,
  );
}

function readKeywords(deck: Deck): void {
  const { words } = deck;
  while (words.peek() !== undefined) {
    const word = words.word('a keyword');
    if (keyOf(word) === 'endi') return;
    if (keyOf(word) === 'mpm3') deck.title = words.restOfLine(word).replace(/^[*,\s]+|[*,\s]+$/g, '');
    else (lookUp(KEYWORDS, word) ?? refuse(words, word))(deck);
  }
  words.fail('The deck ends without "endi". Check that the file is whole, and add it.');
}

function checkCounts(deck: Deck): void {
  const { words, declared, materials, bodies } = deck;
  if (materials.size === 0) words.fail('The deck has no material. Add a "material" section.', 0);
  if (bodies.length === 0) words.fail('The deck has no particles. Add a "particle" section.', 0);
  const found = [
    ['nbmp', countParticles(deck), 'particles'],
    ['nbbo', bodies.length, 'bodies'],
    ['nmat', materials.size, 'materials'],
  ] as const;
  for (const [keyword, count, things] of found) {
    const stated = declared[keyword];
    if (!stated || stated.count === count) continue;
    words.warn(`"${keyword}" announces ${stated.count} ${things}, but the deck has ${count}.`, stated.line);
  }
}

function solverOf({ words, schemes, basis, totalLagrangian, cfl, damping, relaxes }: Deck): ModelInput['solver'] {
  if (totalLagrangian && basis !== 'linear') {
    words.warn('"TLmp" runs as the moving-mesh method, in place of the shape functions chosen.', totalLagrangian);
  }
  // Where several are on, this is the order in which MPM3D-F90 prefers them.
  const scheme = (['usf', 'musl', 'usl'] as const).find((name) => schemes[name]) ?? 'musl';
  return {
    method: totalLagrangian ? 'movingMesh' : basis,
    scheme,
    cfl,
    ...(damping && { viscousDamping: damping }),
    ...(relaxes && { localDamping: RELAXATION }),
  };
}

function timeOf({ words, toSi, endTime, frameInterval, rampTime }: Deck): ModelInput['time'] {
  const written = endTime ?? words.fail('The end time is missing. Add "endtime".', 0);
  const end = rampTime === undefined ? written : Math.max(written, toSi(QUASI_STATIC_END, 'time'));
  if (end > written) {
    const [from, to] = [written, end].map((time) => formatQuantity(time, 'time'));
    words.warn(`With "QuLo" the run goes on from ${from} to ${to}, as in MPM3D-F90. Set time.end to change that.`, 0);
  }
  if (!frameInterval) return { end };
  return { end, frames: Math.min(MAX_FRAMES, Math.max(1, Math.round(end / frameInterval))) };
}

/** `units` is like `mm-g-ms`; left out, a comment in the deck must name them. */
export function readDeck(bytes: Uint8Array, file: string, units?: string): { model: ModelInput; warnings: string[] } {
  const { text, guessed } = decodeText(bytes, file);
  const words = new Words(text, file);
  if (words.peek() === undefined) words.fail('The deck is empty. Check that it is the right file.');
  const deck: Deck = {
    words,
    toSi: deckUnits(text, file, units, words.warnings),
    declared: {},
    spans: [],
    faces: [0, 0, 0, 0, 0, 0],
    cfl: 0.9,
    schemes: {},
    basis: 'linear',
    materials: new Map(),
    equationsOfState: new Map(),
    bodies: [],
    assignments: [],
    curves: [],
    detonations: [],
  };
  readKeywords(deck);
  checkCounts(deck);
  const name = (deck.title || basename(file, extname(file))).slice(0, 200);
  if (guessed && /[^ -~]/.test(deck.title ?? '')) words.warn(GUESSED_ENCODING, 0);
  const model: ModelInput = {
    name,
    materials: materialsOf(deck),
    ...bodiesOf(deck),
    ...gridOf(deck),
    ...(deck.friction !== undefined && { contact: { friction: deck.friction } }),
    solver: solverOf(deck),
    time: timeOf(deck),
    ...(deck.relaxes && { stages: [{ type: 'settle', elastic: false }] }),
  };
  return { model, warnings: words.warnings };
}
