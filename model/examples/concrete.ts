/** The failure of concrete, from Hu and Chen (2006). */
import type { MaterialInput } from '../materials/material.ts';
import { AIR, CONCRETE, MILD_STEEL, TNT } from '../materials/presets.ts';
import type { ModelInput } from '../schema/model.ts';
import type { Method } from '../schema/solver.ts';
import { QUARTER, span } from './shocks.ts';

/** About the speed of a wave in the concrete. */
const WAVE = 3400;

/**
 * A bar that stretches at one rate throughout. It breaks at the wall before the wave from its free end arrives there.
 */
export function concreteAtRate(strainRate: number): ModelInput {
  const end = (2.5e-4 * (strainRate / 3) ** (1 / 3)) / strainRate;
  const length = 2 * WAVE * end;
  return {
    name: 'Concrete at one strain rate',
    space: '1d',
    materials: [CONCRETE],
    bodies: [{ name: 'bar', material: CONCRETE.name, shape: span(0, length), velocity: [`${strainRate} * X`, 0, 0] }],
    walls: [{ side: 'xMin', position: 0, type: 'symmetry' }],
    grid: { cellSize: length / 40 },
    solver: { cfl: 0.25 },
    time: { end },
    gauges: [{ name: 'stress', at: [0.1 * length, 0, 0], body: 'bar', quantity: 'stressXX' }],
  };
}

/** The slice is the narrowest band in which the method can open a crack, unless a `width` is given. */
export function concreteTension(cellSize = 0.01, method: Method = 'sgmp', speed = 0.02, width?: number): ModelInput {
  const half = (width ?? (method === 'sgmp' || method === 'bspline' ? 2 : 1) * cellSize) / 2;
  const [from, to] = [cellSize / 2 - half, cellSize / 2 + half];
  const weak = {
    ...CONCRETE,
    name: 'Weaker concrete',
    strength: { ...CONCRETE.strength, flawDensity: '2e27 /m³' },
  } as MaterialInput;
  const grip = (from: number, velocity: number): NonNullable<ModelInput['loads']>[number] => ({
    type: 'velocity',
    body: from < 0 ? 'left' : 'right',
    region: { min: [from, 0, 0], max: [from + 0.02, 0, 0] },
    velocity: [velocity, null, null],
    rampTime: '1 ms',
  });
  return {
    name: 'Concrete in tension',
    description:
      'A bar is pulled slowly apart. It cracks at a weaker slice, and the work that this takes is the fracture energy.',
    space: '1d',
    materials: [CONCRETE, weak],
    bodies: [
      { name: 'left', material: CONCRETE.name, shape: span(-0.1, from) },
      { name: 'slice', material: weak.name, shape: span(from, to) },
      { name: 'right', material: CONCRETE.name, shape: span(to, 0.1) },
    ],
    loads: [grip(-0.1, -speed), grip(0.08, speed)],
    grid: { cellSize },
    solver: { method },
    time: { end: 0.001 / speed },
    gauges: [
      { name: 'stress', at: [-0.05, 0, 0], quantity: 'stressXX' },
      { name: 'left', at: [-0.03, 0, 0], body: 'left', quantity: 'displacementX' },
      { name: 'right', at: [0.04, 0, 0], body: 'right', quantity: 'displacementX' },
    ],
  };
}

/** Section 4.2. */
export function flyerOnWall(): ModelInput {
  return {
    name: 'Steel flyer on a concrete wall',
    description:
      'A steel flyer at 1500 m/s goes through a wall. The result is qualitative: the compressive strength is assumed.',
    space: 'planeStrain',
    materials: [MILD_STEEL, CONCRETE],
    bodies: [
      {
        name: 'flyer',
        material: MILD_STEEL.name,
        shape: { type: 'box', min: ['-125 mm', '-25 mm', 0], max: [0, '25 mm', 0] },
        velocity: ['1500 m/s', 0, 0],
      },
      { name: 'wall', material: CONCRETE.name, shape: { type: 'box', min: [0, -0.5, 0], max: [0.1, 0.5, 0] } },
    ],
    grid: { cellSize: '6.25 mm' },
    time: { end: '0.442 ms' },
    measures: [{ type: 'fragments', body: 'wall' }],
  };
}

const CASE_STEEL: MaterialInput = {
  ...MILD_STEEL,
  name: 'Case steel',
  source: 'Hu and Chen (2006), the steel case. The failure strain and its scatter are assumed',
  failure: { type: 'plasticStrain', strain: 0.5, scatter: 0.5 },
};

/** Section 5. */
export function chargeInBox(cased: boolean, cellSize = 0.0125): ModelInput {
  const square = (half: number): Extract<ModelInput['bodies'][number]['shape'], { type: 'box' }> => ({
    type: 'box',
    min: [0, 0, 0],
    max: [half, half, 0],
  });
  const [inner, outer] = [0.2, 0.25].map((diameter) => ({ type: 'sphere', diameter }) as const);
  const steelCase = { name: 'case', material: CASE_STEEL.name, particlesPerCell: 4 };
  return {
    name: cased ? 'Cased charge in a concrete box' : 'Bare charge in a concrete box',
    description: `${
      cased
        ? 'A steel case breaks up, and its pieces damage the middle of each wall.'
        : 'The blast reaches the walls sooner than fragments would, and damages them evenly.'
    } A quarter is modelled. The result is qualitative.`,
    space: 'planeStrain',
    materials: [TNT, AIR, CONCRETE, ...(cased ? [CASE_STEEL] : [])],
    bodies: [
      { name: 'box', material: CONCRETE.name, shape: { type: 'difference', shapes: [square(0.75), square(0.65)] } },
      { name: 'charge', material: TNT.name, shape: inner, particlesPerCell: 16 },
      ...(cased ? [{ ...steelCase, shape: { type: 'difference' as const, shapes: [outer, inner] } }] : []),
      { name: 'air', material: AIR.name, shape: square(0.65), surrounding: true },
    ],
    walls: QUARTER,
    detonations: [{ at: [0, 0, 0] }],
    grid: { cellSize },
    time: { end: '0.5 ms', frames: 25 },
    gauges: [
      { name: 'middle of the wall', at: [0.63, 0, 0] },
      { name: 'corner', at: [0.63, 0.63, 0] },
    ],
    measures: [{ type: 'fragments', body: 'box' }],
  };
}
