import { NON_NEGATIVE, POSITIVE, quantity, variant } from '../schema/fields.ts';
import { damage, law, plain, plasticStrain, type StateVariable } from './law.ts';

const shared = {
  spallStress: quantity(
    'Spall stress',
    'stress',
    'It also fails at once under this mean tension.',
    POSITIVE,
  ).optional(),
  scatter: quantity(
    'Scatter',
    'none',
    'The failure strain varies from cell to cell by up to this share, so that a uniform part breaks into pieces.',
    { atLeast: 0, below: 1 },
  ).prefault(0),
};

const state: StateVariable[] = [plasticStrain, damage, { name: 'flaw', title: 'Flaw', dimension: 'none' }];

const byStrain = law(
  variant('plasticStrain', 'Plastic strain', 'Fails at a given plastic strain.', {
    strain: quantity('Failure strain', 'none', 'The equivalent plastic strain at failure.', POSITIVE),
    ...shared,
  }),
  { state },
);

const johnsonCook = law(
  variant(
    'johnsonCook',
    'Johnson-Cook damage',
    'Fails when Σ Δεp / εf is 1, with εf = (D1 + D2 exp(D3 σ*))(1 + D4 ln ε̇*)(1 + D5 T*) and σ* = σm / σeq.',
    {
      d1: quantity('D1', 'none', 'The failure strain under great tension.'),
      d2: quantity('D2', 'none', 'Scales the effect of triaxiality.', NON_NEGATIVE),
      d3: quantity('D3', 'none', 'Negative, where tension makes the metal brittle.'),
      d4: quantity('D4', 'none', "The effect of rate, over the Johnson-Cook strength's reference, or 1/s.").prefault(0),
      d5: quantity('D5', 'none', "The effect of temperature. It needs the Johnson-Cook strength's heating.").prefault(
        0,
      ),
      ...shared,
    },
  ),
  {
    state: [...state, { name: 'temperature', title: 'Temperature', dimension: 'temperature' }],
    derive(_, { constants: { failure = {}, strength = {} } }) {
      const { spallStress, ...others } = failure;
      const { referenceStrainRate = 1, roomTemperature = 0, meltingTemperature = 0 } = strength;
      return {
        ...Object.fromEntries(Object.entries(others).map(([name, value]) => [name, plain(value)])),
        spallStress: { value: spallStress, dimension: 'stress' },
        referenceStrainRate: { value: referenceStrainRate, dimension: 'rate' },
        roomTemperature: plain(roomTemperature),
        perDegree: plain(meltingTemperature > roomTemperature ? 1 / (meltingTemperature - roomTemperature) : 0),
      };
    },
  },
);

const strainDamage = law(
  variant(
    'strainDamage',
    'Strain-based damage',
    'Past a limit strain S, the stiffness is E (1 + 2 c0 (exp(−c1 ω) − 1)), where the greatest strain so far is S (1 + ω).',
    {
      limitStrain: quantity('Limit strain S', 'none', 'The greatest principal strain without damage.', POSITIVE),
      c0: quantity(
        'c0',
        'none',
        'With 0.5 the stiffness tends to nothing; with more, it gets there.',
        POSITIVE,
      ).prefault(0.5),
      c1: quantity('c1', 'none', 'How fast the stiffness falls.', POSITIVE),
      ruptureStrain: quantity(
        'Rupture strain',
        'none',
        'It ruptures here, if it has not lost 99% of its stiffness before.',
        POSITIVE,
      ).optional(),
    },
  ),
  { state: [damage], incremental: true },
);

export const FAILURES = [byStrain, johnsonCook, strainDamage] as const;
