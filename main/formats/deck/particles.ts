import { formatNumber } from '../../../model/units.ts';
import { vector, type Vector } from '../../../model/vector.ts';
import { MAX_DECK_PARTICLES } from '../../limits.ts';
import { type Deck, type DeckParticle, readPositive, readVector, type Reader } from './deck.ts';
import { tidy } from './units.ts';

export const countParticles = ({ bodies }: Deck): number =>
  bodies.reduce((sum, { particles }) => sum + particles.length, 0);

function checkRoom(deck: Deck, more: number): void {
  const total = countParticles(deck) + more;
  if (total <= MAX_DECK_PARTICLES) return;
  deck.words.fail(
    `This makes ${formatNumber(total, 3)} particles; a deck may have ${MAX_DECK_PARTICLES}. Use fewer, or a JSON model with shapes.`,
  );
}

const MOST_ID = 2 ** 32 - 1;

/** Whether a row is a valid particle. One that is not is read again word by word, to name its fault. */
const isParticle = (row: Float64Array): boolean =>
  Number.isInteger(row[0]) && row[0] >= 0 && row[0] <= MOST_ID && Number.isInteger(row[1]) && row[1] >= 1 && row[2] > 0;

function points(deck: Deck): DeckParticle[] {
  const { words, toSi } = deck;
  const count = words.integer('the number of particles');
  const { line } = words;
  checkRoom(deck, count);
  const particles: DeckParticle[] = [];
  const row = new Float64Array(6);
  while (particles.length < count) {
    if (words.row(row, isParticle)) {
      const position: Vector = [toSi(row[3], 'length'), toSi(row[4], 'length'), toSi(row[5], 'length')];
      particles.push({ id: row[0], material: row[1], mass: toSi(row[2], 'mass'), position });
      continue;
    }
    if (!/^[\d+.-]/.test(words.peek() ?? '')) {
      words.fail(`${count} particles are announced, but ${particles.length} follow. Correct the count.`, line);
    }
    particles.push({
      id: words.integer('the number of a particle', 0, MOST_ID),
      material: words.integer('the number of a material'),
      mass: readPositive(deck, 'the mass of a particle', 'mass'),
      position: readVector(deck, 'a coordinate of a particle', 'length'),
    });
  }
  return particles;
}

interface Lattice {
  origin: Vector;
  spacing: number;
}

/** Reads the values that all generators start with. `sites` reads the rest, and gives centres in spacings. */
function generator(sites: (deck: Deck, lattice: Lattice) => Iterable<Vector>): Reader<DeckParticle[]> {
  return (deck) => {
    const material = deck.words.integer('the number of a material');
    const density = readPositive(deck, 'the density', 'density');
    const spacing = readPositive(deck, 'the particle spacing', 'length');
    const origin = readVector(deck, 'a coordinate of the corner or centre', 'length');
    const [mass, first] = [tidy(density * spacing ** 3), countParticles(deck) + 1];
    return Array.from(sites(deck, { origin, spacing }), (site, i) => ({
      id: first + i,
      material,
      mass,
      position: vector((axis) => tidy(origin[axis] + site[axis] * spacing)),
    }));
  };
}

/** Numbered with x running fastest, as MPM3D-F90 does. */
function block(deck: Deck): Iterable<Vector> {
  const [nx, ny, nz] = vector(() => deck.words.integer('a count of particles along an axis'));
  checkRoom(deck, nx * ny * nz);
  return (function* (): Generator<Vector> {
    for (let k = 0.5; k < nz; k++) for (let j = 0.5; j < ny; j++) for (let i = 0.5; i < nx; i++) yield [i, j, k];
  })();
}

function* blockWithHole(deck: Deck, { origin, spacing }: Lattice): Generator<Vector> {
  const sites = block(deck);
  const [x, y] = readVector(deck, 'a coordinate of the hole', 'length').map((at, i) => (at - origin[i]) / spacing);
  const radius = deck.words.positive('the radius of the hole');
  // A centre on the rim stays, whichever way the division above was rounded.
  for (const site of sites) if (Math.hypot(site[0] - x, site[1] - y) >= radius - 1e-9) yield site;
}

/** Numbered with z running fastest. A disc lies half a spacing above its centre. */
function* ball(deck: Deck, flat: boolean): Generator<Vector> {
  const radius = deck.words.integer('the radius in spacings');
  checkRoom(deck, flat ? Math.PI * radius ** 2 : (4 / 3) * Math.PI * radius ** 3);
  const steps = Array.from({ length: 2 * radius }, (_, i) => i - radius + 0.5);
  for (const i of steps) {
    for (const j of steps) {
      for (const k of flat ? [0] : steps) if (Math.hypot(i, j, k) <= radius) yield [i, j, flat ? 0.5 : k];
    }
  }
}

const SOURCES: Record<string, Reader<DeckParticle[]>> = {
  point: points,
  block: generator(block),
  blod: generator(blockWithHole),
  sphere: generator((deck) => ball(deck, false)),
  cicl: generator((deck) => ball(deck, true)),
};

export function readParticles(deck: Deck): void {
  const { words } = deck;
  const { line } = words;
  const read = words.choose(SOURCES, 'kind of particle section');
  const component = words.integer('the number of a component');
  const particles = read(deck);
  if (particles.length === 0) words.fail('This section makes no particle. Check its sizes.', line);
  deck.bodies.push({ line, component, particles });
}

/** Returns what finds a particle by its number. Where the rows' numbers cannot serve, particles are numbered in the deck's order. */
export function numberParticles({ words, bodies }: Deck): (id: number) => DeckParticle | undefined {
  const all = ([] as DeckParticle[]).concat(...bodies.map(({ particles }) => particles));
  const stray = all.find(({ id }, i) => id !== i + 1);
  if (!stray) return (id) => all[id - 1];
  const usable = all.every(({ id }) => id > 0) && new Set(all.map(({ id }) => id)).size === all.length;
  words.warn(
    usable
      ? 'Particles are not numbered 1, 2, 3… in order. Talus goes by their numbers, where MPM3D-F90 counts rows.'
      : 'Particle numbers repeat or start at 0, so particles are numbered from 1 in the order of the deck.',
    bodies.find(({ particles }) => particles.includes(stray))?.line,
  );
  if (!usable) all.forEach((particle, i) => (particle.id = i + 1));
  const numbered = new Map(all.map((particle) => [particle.id, particle]));
  return (id) => numbered.get(id);
}
