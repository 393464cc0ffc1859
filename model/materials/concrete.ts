/** The concrete of Hu and Chen (2006), Section 2.2. */
import { POSITIVE, quantity, variant } from '../schema/fields.ts';
import { damage, law, opening, plain, plasticStrain } from './law.ts';
import { soilConstants } from './soils.ts';

/** The slope of the cone through Mohr-Coulomb's corners of triaxial compression. */
const coneSlope = (angle: number): number => (2 * Math.sqrt(3) * Math.sin(angle)) / (3 - Math.sin(angle));

export const concrete = law(
  variant(
    'concrete',
    'Concrete',
    'Drucker-Prager in compression. In tension, rate-dependent damage until the material bifurcates, and then a cohesive crack.',
    {
      compressiveStrength: quantity('Compressive strength', 'stress', 'In uniaxial stress.', POSITIVE),
      frictionAngle: quantity('Friction angle', 'angle', 'How pressure strengthens it.', {
        atLeast: 0,
        atMost: Math.PI / 3,
      }),
      dilationAngle: soilConstants.dilationAngle,
      fractureToughness: quantity('Fracture toughness K_IC', 'toughness', 'As in "1 MPa·m^0.5".', POSITIVE),
      flawDensity: quantity('Flaw density k', 'numberDensity', 'k εᵐ flaws are active at a strain ε.', POSITIVE),
      flawExponent: quantity('Flaw exponent m', 'none', 'Strength grows as the rate to the power 2 / m.', { above: 1 }),
      leastStrainRate: quantity(
        'Least strain rate',
        'rate',
        'Slower loading has the strength of this rate of mean strain. Without it, a static load would meet none.',
        POSITIVE,
      ).prefault('1 /s'),
      crackOpening: quantity('Crack opening u0', 'length', 'A crack this wide carries nothing.', POSITIVE),
      shearRatio: quantity(
        'Shear ratio Cm',
        'none',
        "A crack's strength in shear over that in tension.",
        POSITIVE,
      ).prefault(10),
      softeningExponent: quantity(
        'Softening exponent θ',
        'none',
        'With 1, the traction falls in a straight line.',
        POSITIVE,
      ).prefault(1),
    },
  ).superRefine(({ dilationAngle, frictionAngle }, context) => {
    if (dilationAngle <= frictionAngle) return;
    const message = 'Above the friction angle it would create energy. Make it smaller.';
    context.addIssue({ code: 'custom', path: ['dilationAngle'], message });
  }),
  {
    state: [
      plasticStrain,
      damage,
      { name: 'crackDensity', title: 'Crack density', dimension: 'none' },
      { name: 'peakStrainRate', title: 'Peak rate of mean strain', dimension: 'rate' },
      { name: 'crackStrength', title: 'Stress at cracking', dimension: 'stress' },
      { name: 'crackNormal', title: 'Crack normal', dimension: 'none', vector: true },
      { name: 'decohesion', title: 'Decohesion', dimension: 'none' },
      { name: 'crossDecohesion', title: 'Decohesion across the first crack', dimension: 'none' },
      opening,
    ],
    incremental: true,
    unsymmetric: true,
    bulkOnly: true,
    derive(_, { density, constants: { strength = {}, elasticity = {} } }) {
      const friction = coneSlope(strength.frictionAngle);
      const impedance = Math.sqrt(density * elasticity.youngsModulus);
      return {
        friction: plain(friction),
        dilatancy: plain(coneSlope(strength.dilationAngle)),
        shearStrength: { value: strength.compressiveStrength * (1 / Math.sqrt(3) - friction / 3), dimension: 'stress' },
        poissonsRatio: plain(elasticity.poissonsRatio),
        flawRate: {
          value: (Math.sqrt(2.5 * strength.flawDensity) * strength.fractureToughness) / impedance,
          dimension: 'rate',
        },
        flawExponent: plain(strength.flawExponent),
        leastStrainRate: { value: strength.leastStrainRate, dimension: 'rate' },
        'crack.opening': { value: strength.crackOpening, dimension: 'length' },
        'crack.shearRatio': plain(strength.shearRatio),
        'crack.exponent': plain(strength.softeningExponent),
      };
    },
  },
);
