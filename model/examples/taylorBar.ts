import type { MaterialInput } from '../materials/material.ts';
import { TAYLOR_COPPER } from '../materials/presets.ts';
import type { Written } from '../schema/fields.ts';
import type { ModelInput } from '../schema/model.ts';
import { formatQuantity, parseQuantity } from '../units.ts';

export interface TaylorSetup {
  /** Left out, three dimensions. */
  space?: '3d' | 'axisymmetric';
  length: Written;
  diameter: Written;
  speed: Written;
  material: MaterialInput;
  /** Cells across the diameter. */
  cellsAcross: number;
  endTime: Written;
  measured: { finalLength?: Written; footDiameter?: Written; bulgeDiameter?: Written };
}

/** The copper test of Johnson and Holmquist (1988). */
export const TAYLOR_TEST: TaylorSetup = {
  length: '25.4 mm',
  diameter: '7.6 mm',
  speed: '190 m/s',
  material: TAYLOR_COPPER,
  cellsAcross: 10,
  endTime: '80 µs',
  measured: { finalLength: '16.2 mm', footDiameter: '13.5 mm', bulgeDiameter: '10.1 mm' },
};

export function taylorBar(setup: TaylorSetup = TAYLOR_TEST): ModelInput {
  const { length, diameter, material } = setup;
  const speed = formatQuantity(-parseQuantity(setup.speed, 'velocity'), 'velocity', 'm/s', 12);
  const cellSize = formatQuantity(parseQuantity(diameter, 'length') / setup.cellsAcross, 'length', undefined, 12);
  const isRound = setup.space === 'axisymmetric';
  const shape = { type: 'cylinder', ...(isRound && { axis: 'y' as const }), diameter, length } as const;
  return {
    name: isRound ? 'Taylor bar, axisymmetric' : 'Taylor bar',
    description: 'A cylinder strikes a rigid, smooth anvil end on. Its final shape tests a strength model.',
    ...(isRound && { space: setup.space }),
    materials: [material],
    bodies: [{ name: 'bar', material: material.name, shape, velocity: isRound ? [0, speed, 0] : [0, 0, speed] }],
    // As in the published runs. A wall that lets go takes 3% of the energy at this resolution, as it stops the foot.
    walls: [{ side: isRound ? 'yMin' : 'zMin', position: 0, type: 'symmetry' }],
    grid: { cellSize },
    solver: { method: 'sgmp', cfl: 1.5 },
    time: { end: setup.endTime, frames: 20 },
    measures: [{ type: 'taylor', body: 'bar', ...setup.measured }],
  };
}
