/** The `velo` and `load` sections. */
import { type Deck, type DeckBody, readQuantity, type Reader, readVector } from './deck.ts';

const DIMENSION_OF = { velocity: 'velocity', force: 'force' } as const;

function onBody(deck: Deck, read: Reader<(body: DeckBody) => void>): void {
  const { words, bodies } = deck;
  const number = words.integer('the number of a body');
  const { line } = words;
  const apply = read(deck);
  const missing = (): never => words.fail(`There is no body ${number}. Use 1 to ${bodies.length}.`, line);
  deck.assignments.push(() => apply(bodies[number - 1] ?? missing()));
}

const eachOfBody =
  (key: keyof typeof DIMENSION_OF): Reader =>
  (deck) =>
    onBody(deck, () => {
      const value = readVector(deck, `a component of ${key}`, DIMENSION_OF[key]);
      return ({ particles }) => particles.forEach((particle) => (particle[key] = value));
    });

const oneParticle =
  (key: keyof typeof DIMENSION_OF): Reader =>
  (deck) => {
    const id = deck.words.integer('the number of a particle');
    const { line } = deck.words;
    const value = readVector(deck, `a component of ${key}`, DIMENSION_OF[key]);
    deck.assignments.push((particleNumbered) => (particleNumbered(id, line)[key] = value));
  };

/** vx = v0 sin(π y / 6) on every particle, with y in the deck's unit of length. */
function sineVelocity(deck: Deck): void {
  const amplitude = readQuantity(deck, 'the amplitude of the velocity', 'velocity');
  const halfWave = deck.toSi(6, 'length');
  deck.assignments.push(() => {
    for (const particle of deck.bodies.flatMap(({ particles }) => particles)) {
      particle.velocity = [amplitude * Math.sin((Math.PI * particle.position[1]) / halfWave), 0, 0];
    }
  });
}

function gravity(deck: Deck): void {
  onBody(deck, () => {
    const value = readVector(deck, 'a component of gravity', 'acceleration');
    return (body) => (body.gravity = value);
  });
}

function section(kind: string, entries: Record<string, Reader>, end: string): Reader {
  const table: Record<string, Reader | 'end'> = { ...entries, [end]: 'end' };
  return (deck) => {
    for (let entry; (entry = deck.words.choose(table, kind)) !== 'end';) entry(deck);
  };
}

export const readVelocities = section(
  '"velo" entry',
  { body: eachOfBody('velocity'), node: oneParticle('velocity'), vsin: sineVelocity },
  'endv',
);

export const readLoads = section(
  '"load" entry',
  { grav: gravity, part: oneParticle('force'), body: eachOfBody('force') },
  'endl',
);
