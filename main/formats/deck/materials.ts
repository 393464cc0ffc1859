import { formatIssue, ModelError } from '../../../model/errors.ts';
import { type MaterialInput, materialSchema } from '../../../model/materials/material.ts';
import { parseWith } from '../../../model/schema/parse.ts';
import { formatQuantity } from '../../../model/units.ts';
import {
  type Deck,
  type DeckEquationOfState,
  type DeckMaterial,
  readPositive,
  readQuantity,
  type Reader,
} from './deck.ts';
import { tidy } from './units.ts';

type Laws = Omit<DeckMaterial['laws'], 'density'> & { bulkModulus?: number };

interface MaterialType {
  /** Reads the values after the density. */
  read: Reader<Laws>;
  usesEquationOfState?: boolean;
}

function elasticConstants(deck: Deck): { youngsModulus: number; poissonsRatio: number } {
  return {
    youngsModulus: readPositive(deck, "Young's modulus", 'stress'),
    poissonsRatio: deck.words.number("Poisson's ratio"),
  };
}

const linear = (deck: Deck): Laws['elasticity'] => ({ type: 'linear', ...elasticConstants(deck) });

function vonMises(deck: Deck, hardens: boolean): Laws {
  const constants = elasticConstants(deck);
  const { youngsModulus } = constants;
  const yieldStress = readQuantity(deck, 'the yield stress', 'stress');
  const tangent = hardens ? readQuantity(deck, 'the tangent modulus', 'stress') : 0;
  if (tangent >= youngsModulus) deck.words.fail("The tangent modulus is not below Young's modulus. Make it smaller.");
  // The tangent modulus is the slope against total strain, and H the slope against plastic strain.
  const hardeningModulus = tidy((youngsModulus * tangent) / (youngsModulus - tangent));
  return {
    elasticity: { type: 'linear', ...constants },
    strength: { type: 'vonMises', yieldStress, hardeningModulus },
  };
}

function johnsonCook(deck: Deck, heats: boolean): Laws {
  return {
    elasticity: linear(deck),
    strength: {
      type: 'johnsonCook',
      yieldStress: readQuantity(deck, 'the yield stress A', 'stress'),
      hardeningModulus: readQuantity(deck, 'the hardening modulus B', 'stress'),
      hardeningExponent: deck.words.number('the hardening exponent n'),
      rateSensitivity: deck.words.number('the rate sensitivity C'),
      ...(heats && {
        softeningExponent: deck.words.number('the softening exponent m'),
        roomTemperature: deck.words.number('the room temperature'),
        meltingTemperature: deck.words.number('the melting temperature'),
        specificHeat: readPositive(deck, 'the specific heat', 'specificHeat'),
      }),
      referenceStrainRate: readPositive(deck, 'the reference strain rate', 'rate'),
    },
  };
}

/** The deck gives the cone √J2 + qφ σmean = kφ itself. These angles make the same cone by the compression fit. */
function druckerPrager(deck: Deck): Laws {
  const elasticity = linear(deck);
  const angleOf = (slope: number): number =>
    Math.asin(Math.min(1, (3 * Math.sqrt(3) * slope) / (6 + Math.sqrt(3) * slope)));
  const frictionAngle = angleOf(deck.words.number('the friction coefficient qφ'));
  const shearStrength = readQuantity(deck, 'the cohesion kφ', 'stress');
  return {
    elasticity,
    strength: {
      type: 'druckerPrager',
      fit: 'compression',
      frictionAngle: tidy(frictionAngle),
      cohesion: tidy((shearStrength * (3 - Math.sin(frictionAngle))) / (2 * Math.sqrt(3) * Math.cos(frictionAngle))),
      dilationAngle: tidy(angleOf(deck.words.number('the dilation coefficient qψ'))),
      tensileStrength: readQuantity(deck, 'the tensile strength', 'stress'),
    },
  };
}

const failing = (deck: Deck, heats: boolean): Laws => ({
  ...johnsonCook(deck, heats),
  failure: { type: 'plasticStrain', strain: deck.words.positive('the plastic strain at failure') },
});

/** In cells. MPM3D-F90 gives a particle its whole pressure as soon as the front arrives. */
const SHARP_FRONT = 0.01;

const explosive = (deck: Deck): Laws => ({
  burn: { type: 'programmed', speed: readPositive(deck, 'the detonation speed', 'velocity'), width: SHARP_FRONT },
});

function fluid(deck: Deck): Laws {
  const bulkModulus = readQuantity(deck, 'the bulk modulus', 'stress');
  const shear = readQuantity(deck, 'the viscosity', 'viscosity');
  return { bulkModulus, ...(shear !== 0 && { viscosity: { type: 'newtonian', shear } }) };
}

const MATERIAL_TYPES: Record<string, MaterialType> = {
  elas: { read: (deck) => ({ elasticity: linear(deck) }) },
  neoh: { read: (deck) => ({ elasticity: { type: 'neoHookean', ...elasticConstants(deck) } }) },
  pla1: { read: (deck) => vonMises(deck, false) },
  pla2: { read: (deck) => vonMises(deck, true) },
  sjc: { read: (deck) => johnsonCook(deck, false), usesEquationOfState: true },
  sjcf: { read: (deck) => failing(deck, false), usesEquationOfState: true },
  john: { read: (deck) => johnsonCook(deck, true) },
  jcf: { read: (deck) => failing(deck, true), usesEquationOfState: true },
  dpm: { read: druckerPrager },
  hiex: { read: explosive, usesEquationOfState: true },
  null: { read: fluid, usesEquationOfState: true },
};

export function readMaterials(deck: Deck): void {
  const { words, materials, declared } = deck;
  do {
    const number = words.integer('the number of a material');
    const { line } = words;
    if (materials.has(number)) words.fail(`Material ${number} is defined twice. Renumber or remove one.`);
    const { read, usesEquationOfState = false } = words.choose(MATERIAL_TYPES, 'material type');
    const density = readPositive(deck, 'the density', 'density');
    const { bulkModulus = 0, ...laws } = read(deck);
    const fluidSoundSpeed = bulkModulus > 0 ? tidy(Math.sqrt(bulkModulus / density)) : undefined;
    materials.set(number, { line, laws: { density, ...laws }, usesEquationOfState, fluidSoundSpeed });
  } while (words.atNumber() && materials.size !== declared.nmat?.count);
}

export const materialName = (number: number): string => `material ${number}`;

/** Gives the pressure of a material whose type looks at `seos`, or none where that is elastic. */
function pressureOf(
  { words, equationsOfState }: Deck,
  number: number,
  material: DeckMaterial,
): DeckEquationOfState | undefined {
  const { line, laws, fluidSoundSpeed } = material;
  const given = equationsOfState.get(number);
  if (given && given.law.type !== 'weaklyCompressible') return given.law;
  const written = given?.law.type === 'weaklyCompressible' ? Number(given.law.soundSpeed) : undefined;
  // MPM3D-F90 takes the linear pressure of a fluid from its bulk modulus, whatever speed "seos" gives.
  const soundSpeed = fluidSoundSpeed ?? written;
  if (!given) {
    if (!soundSpeed && !laws.elasticity) words.fail(`Material ${number} has no pressure. Add a "seos" for it.`, line);
    words.warn(`Material ${number} has no "seos", so its pressure is elastic.`, line);
  } else if (Math.abs(written! / soundSpeed! - 1) > 0.01) {
    const speed = formatQuantity(soundSpeed!, 'velocity');
    words.warn(`The bulk modulus of material ${number} gives a sound speed of ${speed}, which counts.`, given.line);
  }
  if (!soundSpeed) return undefined;
  // A deck's fluid does not cavitate, and c² (ρ − ρ0) never falls this low.
  return { type: 'weaklyCompressible', soundSpeed, leastPressure: -tidy(Number(laws.density) * soundSpeed ** 2) };
}

/** As in MPM3D-F90, every type has bulk viscosity, and only some look at their equation of state. */
export function materialsOf(deck: Deck): MaterialInput[] {
  const { words, materials, equationsOfState, viscosity } = deck;
  for (const [number, { line }] of equationsOfState) {
    const material = materials.get(number) ?? words.fail(`There is no material ${number}. Check the number.`, line);
    if (material.usesEquationOfState) continue;
    words.warn(`The type of material ${number} has an elastic pressure, so this "seos" has no effect.`, line);
  }
  return [...materials].map(([number, given]) => {
    const { line, laws, usesEquationOfState } = given;
    const equationOfState = usesEquationOfState ? pressureOf(deck, number, given) : undefined;
    const material: MaterialInput = {
      name: materialName(number),
      ...laws,
      ...(equationOfState && { equationOfState }),
      // The particles of a deck's fluid keep their own pressures.
      ...(!laws.elasticity && { relaxation: 0 }),
    };
    if (viscosity?.quadratic !== 0 || viscosity.linear !== 0) {
      material.artificialViscosity = { type: 'bulk', ...viscosity };
    }
    try {
      parseWith(materialSchema, material);
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      words.fail(`Material ${number}, ${formatIssue(error.issues[0])}`, line);
    }
    return material;
  });
}
