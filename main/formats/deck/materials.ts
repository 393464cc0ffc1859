import { formatIssue, ModelError } from '../../../model/errors.ts';
import { type MaterialInput, materialSchema } from '../../../model/materials/material.ts';
import { parseWith } from '../../../model/schema/parse.ts';
import { type Deck, type DeckMaterial, readPositive, readQuantity, type Reader } from './deck.ts';
import { tidy } from './units.ts';

type Laws = Omit<DeckMaterial['laws'], 'density'>;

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

const MATERIAL_TYPES: Record<string, MaterialType> = {
  elas: { read: (deck) => ({ elasticity: linear(deck) }) },
  neoh: { read: (deck) => ({ elasticity: { type: 'neoHookean', ...elasticConstants(deck) } }) },
  pla1: { read: (deck) => vonMises(deck, false) },
  pla2: { read: (deck) => vonMises(deck, true) },
  sjc: { read: (deck) => johnsonCook(deck, false), usesEquationOfState: true },
  john: { read: (deck) => johnsonCook(deck, true) },
  dpm: { read: druckerPrager },
};

const EQUATIONS_OF_STATE: Record<number, { title: string; read: Reader<MaterialInput['equationOfState']> }> = {
  2: {
    title: 'Grüneisen',
    read(deck) {
      const soundSpeed = readPositive(deck, 'the sound speed c0', 'velocity');
      const [slope, gamma] = [deck.words.number('the slope s'), deck.words.number('the Grüneisen parameter')];
      if (deck.words.number('the initial energy E0') !== 0) {
        deck.words.fail('A Grüneisen equation of state with an initial energy is not supported. Make E0 0.');
      }
      return { type: 'mieGruneisen', soundSpeed, slope, gamma };
    },
  },
};

export function readMaterials(deck: Deck): void {
  const { words, materials, declared } = deck;
  do {
    const number = words.integer('the number of a material');
    const { line } = words;
    if (materials.has(number)) words.fail(`Material ${number} is defined twice. Renumber or remove one.`);
    const { read, usesEquationOfState = false } = words.choose(MATERIAL_TYPES, 'material type');
    const density = readPositive(deck, 'the density', 'density');
    materials.set(number, { line, laws: { density, ...read(deck) }, usesEquationOfState });
  } while (words.atNumber() && materials.size !== declared.nmat?.count);
}

export function readEquationOfState(deck: Deck): void {
  const { words } = deck;
  const material = words.integer('the number of a material');
  const { line } = words;
  const type = words.integer('the type of an equation of state');
  if (!EQUATIONS_OF_STATE[type]) {
    const known = Object.entries(EQUATIONS_OF_STATE).map(([number, { title }]) => `${number} (${title})`);
    words.fail(`"seos" type ${type} is not supported. Use one of: ${known.join(', ')}.`);
  }
  deck.equationsOfState.set(material, { line, law: EQUATIONS_OF_STATE[type].read(deck) });
}

export const materialName = (number: number): string => `material ${number}`;

/** As in MPM3D-F90, every type has bulk viscosity, and only some look at their equation of state. */
export function materialsOf({ words, materials, equationsOfState, viscosity }: Deck): MaterialInput[] {
  for (const [number, { line }] of equationsOfState) {
    const material = materials.get(number) ?? words.fail(`There is no material ${number}. Check the number.`, line);
    if (material.usesEquationOfState) continue;
    words.warn(`The type of material ${number} has an elastic pressure, so this "seos" has no effect.`, line);
  }
  return [...materials].map(([number, { line, laws, usesEquationOfState }]) => {
    const material: MaterialInput = { name: materialName(number), ...laws };
    const equationOfState = equationsOfState.get(number)?.law;
    if (usesEquationOfState && equationOfState) material.equationOfState = equationOfState;
    else if (usesEquationOfState) words.warn(`Material ${number} has no "seos", so its pressure is elastic.`, line);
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
