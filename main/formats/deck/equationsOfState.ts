/** The `seos` keyword. */
import { type Deck, type DeckEquationOfState, readPositive, readQuantity, type Reader } from './deck.ts';

const initialEnergy: Reader<number> = (deck) => readQuantity(deck, 'the initial energy E0', 'stress');

function polynomial(deck: Deck): DeckEquationOfState {
  const [c0, c1, c2, c3, c4, c5, c6] = [0, 1, 2, 3, 4, 5, 6].map((i) =>
    readQuantity(deck, `the coefficient c${i}`, i < 4 ? 'stress' : 'none'),
  );
  return { type: 'polynomial', c0, c1, c2, c3, c4, c5, c6, initialEnergy: initialEnergy(deck) };
}

function gruneisen(deck: Deck): DeckEquationOfState {
  const soundSpeed = readPositive(deck, 'the sound speed c0', 'velocity');
  const [slope, gamma] = [deck.words.number('the slope s'), deck.words.number('the Grüneisen parameter')];
  const energy = initialEnergy(deck);
  return { type: 'mieGruneisen', soundSpeed, slope, gamma, ...(energy !== 0 && { initialEnergy: energy }) };
}

function jwl(deck: Deck): DeckEquationOfState {
  const [a, b] = ['A', 'B'].map((name) => readQuantity(deck, `the coefficient ${name}`, 'stress'));
  const [r1, r2, omega] = ['R1', 'R2', 'ω'].map((name) => deck.words.positive(`the constant ${name}`));
  return { type: 'jwl', a, b, r1, r2, omega, initialEnergy: initialEnergy(deck) };
}

const linear: Reader<DeckEquationOfState> = (deck) => ({
  type: 'weaklyCompressible',
  soundSpeed: readPositive(deck, 'the sound speed c', 'velocity'),
});

/** In the order of their type numbers, which start at 1. */
const TYPES = [polynomial, gruneisen, jwl, linear];

export function readEquationOfState(deck: Deck): void {
  const { words, equationsOfState } = deck;
  const material = words.integer('the number of a material');
  const { line } = words;
  const type = words.integer('the type of an equation of state', 1, TYPES.length);
  if (equationsOfState.has(material)) words.warn(`This replaces an earlier "seos" of material ${material}.`);
  equationsOfState.set(material, { line, law: TYPES[type - 1](deck) });
}
