/** The tests at one point that suit each kind of material, and their plots. */
import type { MaterialResponse, MaterialTest } from '../../main/api/contract.ts';
import type { Axis, Plot } from '../../analysis/display/plot.ts';
import { isGas, type Material, stateVariables } from '../../model/materials/material.ts';

export type Kind = 'solid' | 'soil' | 'concrete' | 'liquid' | 'gas' | 'explosive';

export function kindOf(material: Material): Kind {
  const { elasticity, strength, burn } = material;
  if (burn) return 'explosive';
  if (!elasticity) return isGas(material) ? 'gas' : 'liquid';
  if (strength?.type === 'concrete') return 'concrete';
  return strength && 'frictionAngle' in strength ? 'soil' : 'solid';
}

const isFluid = (kind: Kind): boolean => ['liquid', 'gas', 'explosive'].includes(kind);

/**
 * The default test of each kind of material. A fluid is loaded slowly, so that artificial viscosity does not heat it.
 */
export const FIRST_TESTS: Record<Kind, MaterialTest> = {
  solid: { loading: 'uniaxialStress', strain: 0.2, strainRate: 1000 },
  soil: { loading: 'uniaxialStrain', strain: -0.02, strainRate: 1 },
  concrete: { loading: 'uniaxialStress', strain: 0.007, strainRate: 10, cellSize: 0.1, steps: 1000 },
  liquid: { loading: 'uniaxialStrain', strain: -0.05, strainRate: 1 },
  gas: { loading: 'uniaxialStrain', strain: -1, strainRate: 1 },
  explosive: { loading: 'uniaxialStrain', strain: 2.3, strainRate: 1 },
};

export const NOTES: Partial<Record<Kind, string>> = {
  concrete: 'A crack is smeared over the cell, so a larger cell softens at a smaller strain.',
  liquid: 'The final strain is ln(V / V₀). No heat flows.',
  gas: 'The final strain is ln(V / V₀). No heat flows.',
  explosive: 'The products expand after a burn at constant volume. The final strain is ln(V / V₀).',
};

interface Loading {
  value: MaterialTest['loading'];
  title: string;
  advice: string;
}

const SHEAR: Loading = { value: 'shear', title: 'Simple shear', advice: 'Sheared at constant volume.' };

/** A fluid cannot have free sides. */
export const loadingsFor = (kind: Kind): Loading[] =>
  isFluid(kind)
    ? [{ value: 'uniaxialStrain', title: 'Change of volume', advice: 'In a cylinder, by a piston.' }, SHEAR]
    : [
        {
          value: 'uniaxialStress',
          title: 'Uniaxial stress',
          advice: 'A bar that is free at its sides, as in a tensile test.',
        },
        { value: 'uniaxialStrain', title: 'Uniaxial strain', advice: 'Held at its sides, as in a plate impact.' },
        SHEAR,
      ];

export interface Output extends Axis {
  value: string;
  read(curves: MaterialResponse): number[];
}

/** The first is the one to plot until another is chosen. */
export function outputsFor(material: Material, { loading }: MaterialTest): Output[] {
  const stress = (value: 'stress' | 'vonMises' | 'pressure', title: string): Output => ({
    value,
    title,
    dimension: 'stress',
    read: (curves) => curves[value],
  });
  const driven = stress('stress', loading === 'shear' ? 'Shear stress' : 'Axial stress');
  const pressure = stress('pressure', 'Pressure');
  if (isFluid(kindOf(material))) return loading === 'shear' ? [driven, pressure] : [pressure, driven];
  const state = stateVariables([material]).filter(({ name, vector }) => !vector && name !== 'flaw');
  return [
    driven,
    stress('vonMises', 'Von Mises stress'),
    pressure,
    ...state.map(({ name, title, dimension }): Output => ({
      value: name,
      title,
      dimension,
      read: (curves) => curves.state[name],
    })),
  ];
}

export function responsePlot(material: Material, test: MaterialTest, curves: MaterialResponse, output: Output): Plot {
  const kind = kindOf(material);
  const byVolume = isFluid(kind) && test.loading !== 'shear';
  // An explosive has no pressure, and a fluid no viscous stress, until the first step.
  const from = kind === 'explosive' || (isFluid(kind) && !byVolume) ? 1 : 0;
  const [x, y] = [byVolume ? curves.strain.map(Math.exp) : curves.strain, output.read(curves)].map((all) =>
    all.slice(from),
  );
  const strain = test.loading === 'shear' ? 'Shear strain' : 'Axial strain';
  const logarithmic = byVolume && Math.min(...y) > 0 && Math.max(...y) > 30 * Math.min(...y);
  return {
    title: 'Material response',
    x: { title: byVolume ? 'Relative volume V / V₀' : strain, dimension: 'none' },
    y: { title: output.title, dimension: output.dimension, logarithmic },
    curves: [{ name: material.name, x, y, colour: 0 }],
  };
}
