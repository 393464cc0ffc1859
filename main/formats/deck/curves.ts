/** `curv` and `curx`, which become gauges that ride on particles. */
import { suggest } from '../../../model/errors.ts';
import { type GAUGE_QUANTITIES, MOST_GAUGES } from '../../../model/schema/gauges.ts';
import type { ModelInput } from '../../../model/schema/model.ts';
import { AXES, norm, subtract, type Vector } from '../../../model/vector.ts';
import { quote } from '../text.ts';
import { type Deck, type DeckParticle, readVector } from './deck.ts';
import { keyOf } from './words.ts';

const QUANTITIES = new Map<string, keyof typeof GAUGE_QUANTITIES>([
  ['pres', 'pressure'],
  ['seqv', 'vonMises'],
  ['stsx', 'stressXX'],
  ['epef', 'plasticStrain'],
  ['cels', 'temperature'],
  ['velx', 'velocityX'],
  ['vely', 'velocityY'],
  ['velz', 'velocityZ'],
  ['disx', 'displacementX'],
  ['disy', 'displacementY'],
  ['disz', 'displacementZ'],
]);
/** MPM3D-F90 gives these for the whole model, whatever the particle, and every history has them. */
const ENERGIES = ['engk', 'engi'];
const OTHERS = ['mat', 'volu', 'fail', 'sspd', 'damg'];

/** Without a number, it is for particle 1. */
export function readCurve({ words, curves }: Deck): void {
  const [output, line] = [keyOf(words.word('the name of an output')), words.line];
  curves.push({ output, line, of: words.atNumber() ? words.integer('the number of a particle') : 1 });
}

export function readCurveAt(deck: Deck): void {
  const [output, line] = [keyOf(deck.words.word('the name of an output')), deck.words.line];
  deck.curves.push({ output, line, of: readVector(deck, 'a coordinate of the point', 'length') });
}

function nearest({ bodies }: Deck, point: Vector): DeckParticle {
  const distance = ({ position }: DeckParticle): number => norm(subtract(position, point));
  return bodies
    .flatMap(({ particles }) => particles)
    .reduce((best, next) => (distance(next) < distance(best) ? next : best));
}

/** A displacement is a measure too, so that its last value is among the results. */
export function curvesOf(
  deck: Deck,
  particleNumbered: (id: number, line: number) => DeckParticle,
  bodyOf: (particle: DeckParticle) => string,
): Required<Pick<ModelInput, 'gauges' | 'measures'>> {
  const [gauges, measures]: [NonNullable<ModelInput['gauges']>, NonNullable<ModelInput['measures']>] = [[], []];
  const names = new Set<string>();
  for (const { output, of, line } of deck.curves) {
    const quantity = QUANTITIES.get(output);
    if (ENERGIES.includes(output)) continue;
    if (!quantity) {
      const hint = OTHERS.includes(output) ? 'Look for it in the frames.' : suggest(output, [...QUANTITIES.keys()]);
      deck.words.warn(`No gauge records ${quote(output)}, so this curve is left out. ${hint}`, line);
      continue;
    }
    const particle = typeof of === 'number' ? particleNumbered(of, line) : nearest(deck, of);
    const name = `${output}${particle.id}`;
    if (names.has(name)) continue;
    if (names.add(name).size > MOST_GAUGES)
      deck.words.fail(`A model has ${MOST_GAUGES} gauges at most. Remove some curves.`, line);
    const body = bodyOf(particle);
    gauges.push({ name, quantity, body, at: [...particle.position] });
    const axis = AXES.find((letter) => output === `dis${letter}`);
    if (axis) measures.push({ type: 'displacement', name, body, axis, at: [...particle.position] });
  }
  return { gauges, measures };
}
