import type { MaterialInput } from '../materials/material.ts';
import type { ModelInput } from '../schema/model.ts';
import { elastic, PAPER } from './membranes.ts';

const SOURCE = `${PAPER}, Section 3.4`;
const microns = (...values: [number, number, number]): [string, string, string] => [
  `${values[0]} µm`,
  `${values[1]} µm`,
  `${values[2]} µm`,
];

const fluid = (name: string): MaterialInput => ({
  name,
  source: `${SOURCE}. The constants of the stiffened gas are assumed, as those of water`,
  density: 1000,
  equationOfState: { type: 'stiffenedGas', gamma: 7.15, stiffening: '304.7 MPa' },
  viscosity: { type: 'newtonian', shear: '0.89 mPa·s' },
  artificialViscosity: { type: 'bulk' },
});

/** The pipette moves along −x, and the holding plate is against the wall at x = 0. */
export function oocyte(): ModelInput {
  const egg = { type: 'sphere', centre: microns(65, 0, 0), diameter: '100 µm' } as const;
  const tube = (diameter: number): Extract<ModelInput['bodies'][number]['shape'], { type: 'cylinder' }> => ({
    type: 'cylinder',
    base: microns(117, 0, 0),
    axis: 'x',
    diameter: `${diameter} µm`,
    length: '15 µm',
  });
  const domain = { min: microns(0, -65, -65), max: microns(150, 65, 65) };
  return {
    name: 'Oocyte pierced by a pipette',
    description:
      "A pipette is driven through the membrane of a mouse egg. The result is qualitative: the pipette's motion, the membrane's stiffness and damage, and the fluids' equation of state are assumed.",
    materials: [
      {
        ...elastic('Zona', 1100, 20e3, 0.45),
        source: `${SOURCE} gives the density. The elastic and damage constants are assumed`,
        failure: { type: 'strainDamage', limitStrain: 0.1, c1: 0.3, ruptureStrain: 0.4 },
      },
      fluid('Cytoplasm'),
      fluid('Medium'),
      { ...elastic('Glass with mercury', 26441, 63.4e9, 0.21), source: SOURCE },
      { ...elastic('Glass', 2300, 63.4e9, 0.21), source: SOURCE },
    ],
    bodies: [
      { name: 'zona', material: 'Zona', shape: egg, membrane: { thickness: '8 µm' }, particlesPerCell: 6 },
      { name: 'cytoplasm', material: 'Cytoplasm', shape: egg, particlesPerCell: 3 },
      {
        name: 'pipette',
        material: 'Glass with mercury',
        shape: { type: 'difference', shapes: [tube(10), tube(8)] },
        particlesPerCell: 12,
      },
      {
        name: 'holder',
        material: 'Glass',
        shape: { type: 'box', min: microns(0, -35, -35), max: microns(15, 35, 35) },
      },
      { name: 'medium', material: 'Medium', shape: { type: 'box', ...domain }, surrounding: true },
    ],
    walls: (['x', 'y', 'z'] as const).flatMap((axis, i) => [
      { side: `${axis}Min` as const, position: domain.min[i], type: 'symmetry' as const },
      { side: `${axis}Max` as const, position: domain.max[i], type: 'symmetry' as const },
    ]),
    loads: [
      {
        type: 'velocity',
        name: 'Piezo stroke (assumed)',
        body: 'pipette',
        velocity: ['-25 m/s', 0, 0],
        rampTime: '0.2 µs',
      },
      { type: 'velocity', name: 'Holder', body: 'holder', velocity: [0, 0, 0] },
    ],
    grid: { cellSize: '5 µm', particlesPerCell: 1 },
    // The holder has the fastest wave, and is held still.
    solver: { cfl: 1 },
    time: { end: '1 µs', frames: 10 },
    gauges: [{ name: 'cytoplasm', at: microns(65, 0, 0) }],
  };
}
