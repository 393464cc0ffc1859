/** Starting points for a landslide. Every number is assumed, within a typical range; none is from a site. */
import type { MaterialInput } from '../materials/material.ts';
import type { TerrainInput } from '../schema/terrain.ts';

interface Preset {
  title: string;
  /** When to choose it, and what it assumes. */
  advice: string;
}

export const SOFT_MODULUS_NOTE =
  'The modulus is far below that of intact ground, for a long time step. Run-out is governed by friction.';

function soil(name: string, density: number, modulus: string, angle: number, cohesion: string): MaterialInput {
  return {
    name,
    source: `Assumed, as typical values. ${SOFT_MODULUS_NOTE}`,
    density: `${density} kg/m³`,
    elasticity: { type: 'linear', youngsModulus: modulus, poissonsRatio: 0.3 },
    strength: { type: 'druckerPrager', frictionAngle: `${angle} deg`, cohesion },
  };
}

export const SLIDE_MATERIALS = {
  rockDebris: {
    title: 'Broken rock',
    advice: 'Rock slides and avalanches. Assumes 35° and no cohesion; 30° to 40° is typical.',
    material: soil('Broken rock', 2200, '50 MPa', 35, '0 kPa'),
  },
  sandAndGravel: {
    title: 'Sand and gravel',
    advice: 'Dry scree, fill and spoil. Assumes 32° and no cohesion; 28° to 38° is typical.',
    material: soil('Sand and gravel', 1800, '20 MPa', 32, '0 kPa'),
  },
  clayeySoil: {
    title: 'Clayey soil',
    advice: 'Earth slides that partly hold together. Assumes 22° and 5 kPa; 15° to 28° and up to 20 kPa are typical.',
    material: soil('Clayey soil', 1900, '15 MPa', 22, '5 kPa'),
  },
  wetDebris: {
    title: 'Wet debris',
    advice: 'Flow slides. Pore water is not modelled, so an assumed apparent angle of 15° stands for it.',
    material: soil('Wet debris', 2000, '15 MPa', 15, '0.5 kPa'),
  },
} satisfies Record<string, Preset & { material: MaterialInput }>;
export type SlideMaterialName = keyof typeof SLIDE_MATERIALS;

export const BED_FRICTIONS = {
  drySlide: {
    title: 'Small dry slide',
    advice: 'Stops near the foot of the slope. Assumes μ = 0.6 (31°); 0.55 to 0.75 is typical.',
    friction: { type: 'coulomb', coefficient: 0.6 },
  },
  rockSlide: {
    title: 'Large rock slide',
    advice: 'From some 100,000 m³, slides run farther. Assumes μ = 0.45 (24°); 0.35 to 0.55 is typical.',
    friction: { type: 'coulomb', coefficient: 0.45 },
  },
  rockAvalanche: {
    title: 'Rock avalanche',
    advice:
      'Millions of m³, on a bed that weakens with speed. Assumes that μ falls from 0.55 to 0.35, half way by 4 m/s.',
    friction: { type: 'velocityWeakening', slow: 0.55, fast: 0.35, speed: '4 m/s' },
  },
  wetOrIcy: {
    title: 'Wet ground or ice',
    advice: 'Saturated paths and glaciers. Assumes an apparent μ = 0.2 (11°); 0.1 to 0.3 is typical.',
    friction: { type: 'coulomb', coefficient: 0.2 },
  },
} satisfies Record<string, Preset & { friction: TerrainInput['friction'] }>;
export type BedFrictionName = keyof typeof BED_FRICTIONS;

export const SLIDE_SOLVERS = {
  explicit: {
    title: 'Explicit',
    advice: 'The fastest with the soft moduli of these materials.',
    settle: 'explicit',
    release: 'explicit',
  },
  implicitSettling: {
    title: 'Settle implicitly',
    advice: 'Finds the stress at rest in a few steps, and then slides explicitly.',
    settle: 'implicit',
    release: 'explicit',
  },
  implicit: {
    title: 'Implicit',
    advice: 'Settles and slides in long steps. It takes several times as long, and is a check on the explicit result.',
    settle: 'implicit',
    release: 'implicit',
  },
} satisfies Record<string, Preset & Record<'settle' | 'release', 'explicit' | 'implicit'>>;
export type SlideSolverName = keyof typeof SLIDE_SOLVERS;
