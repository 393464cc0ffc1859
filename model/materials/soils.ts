/** What the frictional laws share. */
import type { z } from 'zod';
import { NON_NEGATIVE, POSITIVE, quantity } from '../schema/fields.ts';
import { type Parameters, plain } from './law.ts';

const ANGLE = { atLeast: 0, atMost: (80 * Math.PI) / 180 };

export const soilConstants = {
  cohesion: quantity('Cohesion', 'stress', 'The shear strength under no normal stress.', NON_NEGATIVE).prefault(0),
  frictionAngle: quantity('Friction angle', 'angle', 'With its unit, as in "31 deg".', ANGLE),
  dilationAngle: quantity(
    'Dilation angle',
    'angle',
    'How much shearing expands the material. At most the friction angle.',
    ANGLE,
  ).prefault(0),
  tensileStrength: quantity(
    'Tensile strength',
    'stress',
    'The tension cut-off. The apex of the yield surface limits it too.',
    NON_NEGATIVE,
  ).prefault(0),
  softeningStrain: quantity(
    'Softening strain',
    'none',
    'The plastic strain over which the strength falls, in a straight line, from peak to residual.',
    POSITIVE,
  ).optional(),
  residualCohesion: quantity(
    'Residual cohesion',
    'stress',
    'After softening. Left out, the cohesion stays.',
    NON_NEGATIVE,
  ).optional(),
  residualFrictionAngle: quantity(
    'Residual friction angle',
    'angle',
    'After softening. Left out, the friction angle stays.',
    ANGLE,
  ).optional(),
};

type Soil = z.output<z.ZodObject<typeof soilConstants>>;

export function checkSoil(soil: Soil, context: z.RefinementCtx): void {
  const complain = (key: keyof Soil, message: string): void =>
    context.addIssue({ code: 'custom', path: [key], message });
  if (soil.dilationAngle > soil.frictionAngle)
    complain('dilationAngle', 'Above the friction angle it would create energy. Make it smaller.');
  if ((soil.residualCohesion ?? 0) > soil.cohesion)
    complain('residualCohesion', 'It is above the peak cohesion. Make it smaller.');
  if ((soil.residualFrictionAngle ?? 0) > soil.frictionAngle)
    complain('residualFrictionAngle', 'It is above the peak friction angle. Make it smaller.');
  const softens = soil.residualCohesion !== undefined || soil.residualFrictionAngle !== undefined;
  if (softens && soil.softeningStrain === undefined)
    complain('softeningStrain', 'A residual strength needs it. Give it, or remove the residual values.');
}

/** The members of `Soil` in gpu/materials/soil.wgsl. */
export function soilParameters(given: Record<string, unknown>): Parameters {
  const soil = given as Soil;
  return {
    'soil.cohesion': { value: soil.cohesion, dimension: 'stress' },
    'soil.tensileStrength': { value: soil.tensileStrength, dimension: 'stress' },
    'soil.peakSine': plain(Math.sin(soil.frictionAngle)),
    'soil.residualSine': plain(Math.sin(soil.residualFrictionAngle ?? soil.frictionAngle)),
    'soil.dilationSine': plain(Math.sin(soil.dilationAngle)),
    'soil.cohesionLeft': plain(soil.cohesion > 0 ? (soil.residualCohesion ?? soil.cohesion) / soil.cohesion : 1),
    'soil.softeningRate': plain(1 / (soil.softeningStrain ?? Infinity)),
  };
}
