import type { Material } from '../../../model/materials/material.ts';
import { greatest } from './numerics.ts';

/** The peak stress of the damage law (Hu and Chen 2006, Section 2.2) in uniaxial strain at a steady rate. */
export function tensileStrength({ density, elasticity, strength }: Material, strainRate: number): number {
  if (!elasticity || strength?.type !== 'concrete') throw new Error('The material is not concrete.');
  const { youngsModulus, poissonsRatio } = elasticity;
  const { fractureToughness, flawDensity, flawExponent, leastStrainRate } = strength;
  const rate = Math.max(strainRate / 3, leastStrainRate);
  const scale = 2.5 * flawDensity * (fractureToughness / (Math.sqrt(density * youngsModulus) * rate)) ** 2;
  const stressAt = (crackDensity: number): number => {
    const ratio = poissonsRatio * (1 - (16 * crackDensity) / 9);
    const damage = (16 * (1 - ratio ** 2) * crackDensity) / (9 * (1 - 2 * ratio));
    const bulk = ((1 - damage) * youngsModulus) / (3 * (1 - 2 * poissonsRatio));
    return ((3 * bulk * (1 - ratio)) / (1 + ratio)) * 3 * (crackDensity / scale) ** (1 / flawExponent);
  };
  return greatest(Array.from({ length: 5000 }, (_, i) => stressAt(i / 10_000)));
}
