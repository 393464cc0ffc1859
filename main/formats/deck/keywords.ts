/** Every keyword that is understood. Supporting another is one more entry. */
import type { Scheme } from '../../../model/schema/solver.ts';
import { AXES } from '../../../model/vector.ts';
import { readLoads, readVelocities } from './conditions.ts';
import { readCurve, readCurveAt } from './curves.ts';
import { type Deck, readPositive, readQuantity, type Reader, readVector } from './deck.ts';
import { readEquationOfState } from './equationsOfState.ts';
import { readMaterials } from './materials.ts';
import { readParticles } from './particles.ts';

const count =
  (keyword: keyof Deck['declared']): Reader =>
  ({ words, declared }) =>
    (declared[keyword] = { count: words.integer(`the count "${keyword}"`), line: words.line });

const span =
  (axis: number): Reader =>
  (deck) => {
    const [min, max] = ['least', 'greatest'].map((end) => readQuantity(deck, `the ${end} ${AXES[axis]}`, 'length'));
    if (max <= min) deck.words.fail(`The grid has no room along ${AXES[axis]}. Give the smaller coordinate first.`);
    deck.spans[axis] = [min, max];
  };

const scheme =
  (name: Scheme): Reader =>
  (deck) =>
    (deck.schemes[name] = deck.words.isOn());

const basis =
  (name: Deck['basis']): Reader =>
  (deck) => {
    if (deck.basis !== 'linear' && deck.basis !== name) {
      deck.words.fail('The deck has already chosen its shape functions. Keep one of "sgmp", "gimp" and "bimp".');
    }
    deck.basis = name;
  };

/** Talus stores every field of every frame, so a request for output is only passed over. */
const ignored =
  (names: number, numbers: number): Reader =>
  ({ words }) => {
    for (let i = 0; i < names; i++) words.word('the name of an output');
    for (let i = 0; i < numbers; i++) words.number('a value of the output request');
  };

function lagrangeContact(deck: Deck): void {
  const { words } = deck;
  deck.friction = words.number('the friction coefficient');
  if (deck.friction < 0) words.fail('The friction coefficient is negative. Make it at least 0.');
  if (words.integer('the choice of normal', 0, 2) !== 0) {
    words.warn('Talus finds contact normals from both bodies, so the choice of normal has no effect.');
  }
}

export const KEYWORDS: Record<string, Reader> = {
  nbmp: count('nbmp'),
  nbbo: count('nbbo'),
  nbco: count('nbco'),
  nmat: count('nmat'),

  spx: span(0),
  spy: span(1),
  spz: span(2),
  grid: (deck) => AXES.forEach((_, axis) => span(axis)(deck)),
  dcell: (deck) => (deck.cellSize = readPositive(deck, 'the cell size', 'length')),
  fixed: (deck) => (deck.faces = deck.faces.map(() => deck.words.integer('the code of a face', 0, 2))),

  endtime: (deck) => (deck.endTime = readPositive(deck, 'the end time', 'time')),
  outtime: (deck) => (deck.frameInterval = readPositive(deck, 'the time between frames', 'time')),
  dtscale: (deck) => (deck.cfl = deck.words.positive('the CFL number')),

  musl: scheme('musl'),
  usf: scheme('usf'),
  usl: scheme('usl'),
  sgmp: basis('sgmp'),
  gimp: basis('gimp'),
  bimp: basis('bspline'),
  TLmp: (deck) => (deck.totalLagrangian = deck.words.line),
  jaum: ({ words }) => words.isOn() || words.warn('Talus always uses the Jaumann rate, so "jaum off" has no effect.'),
  // Volume from det F and volume from the strain increments differ only by the time error.
  UVFp: ignored(0, 0),
  bulk: (deck) => {
    const [quadratic, linear] = ['quadratic', 'linear'].map((term) => deck.words.number(`the ${term} viscosity`));
    deck.viscosity = { quadratic, linear };
  },
  QuLo: (deck) => (deck.rampTime = readQuantity(deck, 'the ramp time', 'time')),
  Damp: (deck) => (deck.damping = readQuantity(deck, 'the damping coefficient', 'rate')),
  drda: (deck) => (deck.relaxes = true),
  deto: (deck) =>
    deck.detonations.push({
      line: deck.words.line,
      at: readVector(deck, 'a coordinate of the detonation point', 'length'),
    }),
  contact: (deck) => deck.words.choose({ lagr: lagrangeContact }, 'kind of contact')(deck),

  material: readMaterials,
  seos: readEquationOfState,
  particle: readParticles,
  velo: readVelocities,
  load: readLoads,

  curv: readCurve,
  curx: readCurveAt,
  outr: ignored(1, 0),
  pt2d: ignored(0, 6),
  rpttime: ignored(0, 1),
  tecp: ignored(0, 0),
  para: ignored(0, 0),
  smoo: ignored(0, 0),
};
