import { NON_NEGATIVE, POSITIVE, quantity, variant } from '../schema/fields.ts';
import { type Constants, law, type Start } from './law.ts';

const gamma = quantity('Ratio of specific heats γ', 'none', 'It is 1.4 for air.', { above: 1 });
const pressure = quantity('Initial pressure', 'stress', 'Absolute. A body can set its own.', NON_NEGATIVE);
const initialEnergy = quantity('Initial energy E0', 'stress', 'Per initial volume: 1 GPa is 1 GJ/m³.', NON_NEGATIVE);
const leastPressure = quantity(
  'Least pressure',
  'stress',
  'The liquid cavitates here. A negative value lets it carry tension.',
  { atMost: 0 },
).prefault(0);

const atEnergy = (constants: Constants, density: number): Partial<Start> => ({
  energy: constants.initialEnergy / density,
});
const atPressure = (constants: Constants): Partial<Start> => ({ pressure: constants.pressure });
const gasModulus = ({ gamma: ratio, stiffening = 0 }: Constants, density: number, start: Start): number =>
  ratio * (stiffening + (start.pressure || (ratio - 1) * density * start.energy));
const acousticModulus = ({ soundSpeed }: Constants, density: number): number => density * soundSpeed ** 2;

const mieGruneisen = law(
  variant('mieGruneisen', 'Mie-Grüneisen', 'Pressure from the shock line us = c0 + s up and the internal energy.', {
    soundSpeed: quantity('Bulk sound speed c0', 'velocity', 'The intercept of the shock line.', POSITIVE),
    slope: quantity('Slope s', 'none', 'The slope of the shock line.', NON_NEGATIVE),
    gamma: quantity('Grüneisen parameter γ0', 'none', 'At the initial density; ρ γ stays constant.', NON_NEGATIVE),
    initialEnergy: initialEnergy.optional(),
  }),
  { bulkModulus: acousticModulus, start: atEnergy },
);

const idealGas = law(
  variant('idealGas', 'Ideal gas', 'p = (γ − 1) ρ e.', { gamma, pressure: pressure.prefault('1 atm') }),
  {
    bulkModulus: gasModulus,
    start: atPressure,
  },
);

const stiffenedGas = law(
  variant('stiffenedGas', 'Stiffened gas', 'p = (γ − 1) ρ e − γ p∞, for shocks in a liquid.', {
    gamma: quantity('Exponent γ', 'none', 'One more than the Grüneisen exponent.', { above: 1 }),
    stiffening: quantity('Stiffening pressure p∞', 'stress', 'The speed of sound is √(γ (p + p∞) / ρ).', POSITIVE),
    pressure: pressure.prefault(0),
    leastPressure,
  }),
  { bulkModulus: gasModulus, start: atPressure },
);

const jwl = law(
  variant('jwl', 'Jones-Wilkins-Lee (JWL)', 'For the products of a detonation.', {
    a: quantity('A', 'stress', 'Scales the term for high pressure.', NON_NEGATIVE),
    b: quantity('B', 'stress', 'Scales the term for middling pressure.', NON_NEGATIVE),
    r1: quantity('R1', 'none', 'How fast the first term falls with volume.', POSITIVE),
    r2: quantity('R2', 'none', 'How fast the second term falls with volume.', POSITIVE),
    omega: quantity('ω', 'none', 'γ − 1 of the expanded products.', POSITIVE),
    initialEnergy,
  }),
  {
    bulkModulus: ({ a, b, r1, r2, omega }, density, { energy }) =>
      a * r1 * Math.exp(-r1) + b * r2 * Math.exp(-r2) + omega * (omega + 1) * density * energy,
    start: atEnergy,
  },
);

const coefficient = (index: number, term: string): ReturnType<typeof pressure.prefault> =>
  quantity(`c${index}`, index < 4 ? 'stress' : 'none', `The coefficient of ${term}.`).prefault(0);

const polynomial = law(
  variant(
    'polynomial',
    'Polynomial',
    'p = c0 + c1 μ + c2 μ² + c3 μ³ + (c4 + c5 μ + c6 μ²) E, with μ = ρ / ρ0 − 1. The μ² terms act only in compression.',
    {
      c0: coefficient(0, '1'),
      c1: coefficient(1, 'μ'),
      c2: coefficient(2, 'μ²'),
      c3: coefficient(3, 'μ³'),
      c4: coefficient(4, 'E, the energy per initial volume'),
      c5: coefficient(5, 'μ E'),
      c6: coefficient(6, 'μ² E'),
      initialEnergy: initialEnergy.prefault(0),
    },
  ),
  {
    bulkModulus({ c0, c1, c4, c5 }, density, start) {
      const energy = start.pressure && c4 ? (start.pressure - c0) / c4 : density * start.energy;
      return c1 + c5 * energy + c4 * (c0 + c4 * energy);
    },
    start: atEnergy,
  },
);

const weaklyCompressible = law(
  variant('weaklyCompressible', 'Weakly compressible', 'p = c² (ρ − ρ0), for a liquid without shocks.', {
    soundSpeed: quantity(
      'Speed of sound c',
      'velocity',
      'Ten times the speed of the flow keeps the density within 1%, and gives longer steps than the true one.',
      POSITIVE,
    ),
    leastPressure,
  }),
  { bulkModulus: acousticModulus },
);

export const EQUATIONS_OF_STATE = [mieGruneisen, idealGas, stiffenedGas, jwl, polynomial, weaklyCompressible] as const;
