/** Constants that no real material has, which nearly always means a wrong unit. */
import type { Issue } from '../../errors.ts';
import { lawsOf, type Part } from '../../materials/catalogue.ts';
import { type Material, waveSpeed } from '../../materials/material.ts';
import { formatNumber, formatQuantity } from '../../units.ts';
import type { FilledBody } from '../types.ts';
import type { Problem } from '../problem.ts';

/** In kg/m³: the density of osmium, with room for a part that stands in for the mass of another. */
const DENSEST = 30_000;
/** In m/s: just above the speed of sound in diamond. */
const FASTEST_WAVE = 20_000;
/**
 * Ranges of Young's modulus, in Pa, that arise when GPa is written as MPa, or MPa as a bare number. A material denser
 * than 4500 kg/m³ is a metal, and one denser than 1500 kg/m³ is a mineral. Even soft clay is stiffer than the range for
 * minerals.
 */
const UNIT_MISTAKES = [
  { denserThan: 4500, from: 1e7, to: 2e9 },
  { denserThan: 4500, from: 0, to: 1e6 },
  { denserThan: 1500, from: 0, to: 1e5 },
];
/** The order of magnitude of Young's modulus, for names that leave no doubt. */
const KNOWN: [RegExp, number][] = [
  [/\b(steel|iron|tungsten|stahl|acier|acero)\b/i, 200e9],
  [/\b(copper|brass|titanium|alumin(i)?um|glass|kupfer)\b/i, 100e9],
  [/\b(concrete|b[eé]ton)\b/i, 30e9],
];
const NOT_SOLID = /\b(foam|wool|powder|beads?|balls|fresh|ore|crushed|rubble|honeycomb|molten|soft)\b/i;
const BARE = 'Check its unit: a bare number is SI';

const stress = (value: number): string => formatQuantity(value, 'stress');

function* warningsAbout(material: Material, lumped: boolean): Generator<[string[], string]> {
  const { name, density } = material;
  const constant = (part: Part, key: string): number | undefined =>
    lawsOf(material).find((law) => law.part === part)?.parameters[key]?.value;
  const weight = formatQuantity(density, 'density');
  if (density > DENSEST && !lumped) yield [['density'], `No material is as dense as ${weight}. ${BARE}, in kg/m³.`];
  const detonation = material.burn?.speed;
  if (detonation && (detonation < 500 || detonation > 12_000)) {
    const cause = `No explosive detonates at ${formatQuantity(detonation, 'velocity')}`;
    yield [['burn', 'speed'], `${cause}. ${BARE}, in m/s.`];
  }
  const law = material.equationOfState;
  if (law?.type === 'jwl') {
    // By Chapman-Jouguet theory, E0 is about ρ D² / 16, and A several times ρ D².
    const scale = density * (detonation ?? 7000) ** 2;
    for (const [key, usual] of [
      ['initialEnergy', scale / 16],
      ['a', 5 * scale],
    ] as const) {
      if (law[key] === 0 || Math.abs(Math.log10(law[key] / usual)) < 2) continue;
      const cause = `It is ${stress(law[key])}, where an explosive of this density has about ${formatQuantity(usual, 'stress', undefined, 1)}`;
      yield [['equationOfState', key], `${cause}. ${BARE}, in Pa.`];
    }
  }
  const modulus = constant('elasticity', 'youngsModulus');
  if (!modulus) return;
  const atModulus = ['elasticity', 'youngsModulus'];
  if (Math.sqrt(modulus / density) > FASTEST_WAVE) {
    const speed = formatQuantity(waveSpeed(material), 'velocity');
    const cause = `With a modulus of ${stress(modulus)} and a density of ${weight}, sound would travel at ${speed}`;
    yield [modulus > 1.3e12 ? atModulus : ['density'], `${cause}, faster than in any material. ${BARE}.`];
  }
  const usual = NOT_SOLID.test(name) ? undefined : KNOWN.find(([pattern]) => pattern.test(name))?.[1];
  if (usual && modulus < usual / 100) {
    yield [
      atModulus,
      `${stress(modulus)} is very soft for "${name}", which is nearer ${stress(usual)}. ${BARE}, in Pa.`,
    ];
  }
  if (UNIT_MISTAKES.some(({ denserThan, from, to }) => density > denserThan && modulus >= from && modulus < to)) {
    yield [atModulus, `${stress(modulus)} is very soft for a solid as dense as ${weight}. ${BARE}, in Pa.`];
  }
  for (const [key, title] of Object.entries({ yieldStress: 'yield stress', cohesion: 'cohesion' })) {
    const strength = constant('strength', key) ?? constant('strength', `soil.${key}`) ?? 0;
    const pair = `The ${title} is ${stress(strength)} and Young's modulus ${stress(modulus)}`;
    if (strength > modulus / 2) {
      yield [atModulus, `${pair}, so the material would hardly ever yield. Check the unit of each.`];
    } else if (key === 'yieldStress' && strength > 0 && strength < 1e-6 * modulus) {
      yield [['strength', key], `${pair}, so the material would flow like a liquid. ${BARE}, in Pa.`];
    }
  }
  const sound = constant('equationOfState', 'soundSpeed');
  const ratio = sound && Math.sqrt(modulus / density) / sound;
  if (ratio && (ratio > 30 || ratio < 1 / 300)) {
    const cause = `It is ${formatQuantity(sound, 'velocity')}, ${formatNumber(Math.max(ratio, 1 / ratio), 2)} times`;
    const way = ratio > 1 ? 'slower' : 'faster';
    yield [['equationOfState', 'soundSpeed'], `${cause} ${way} than the modulus and density give. ${BARE}, in m/s.`];
  }
}

/** One wrong unit breaks several rules, so each material in use gets only its first warning. */
export function materialWarnings({ model, stages, bodies, grid, dimensions }: Problem): Issue[] {
  const used = new Set(stages.flatMap(({ materials }) => materials));
  return model.materials.flatMap((material, index) => {
    // A body of a cell or two stands for a point mass, and has whatever density that takes.
    const isPoint = ({ bounds: { min, max } }: FilledBody): boolean =>
      min.slice(0, dimensions).every((low, axis) => max[axis] - low <= 2 * grid.cellSize);
    const lumped = bodies.filter((body) => body.material === material).every(isPoint);
    const [first] = used.has(material) ? warningsAbout(material, lumped) : [];
    return first ? { path: ['materials', index, ...first[0]], message: first[1] } : [];
  });
}
