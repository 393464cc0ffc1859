/** One piece of material, taken through the same kernels that a run uses. */
import { type Material, startOf, stateVariables, waveSpeed } from '../model/materials/material.ts';
import type { MaterialResponse, MaterialTest } from '../model/materials/response.ts';
import { DERIVED_FIELDS } from '../model/results.ts';
import { AXES, type Matrix, matrix } from '../model/vector.ts';
import type { Engine } from './engines/engine.ts';
import { Device } from './host/device.ts';
import { scaledUnits } from './core/units.ts';
import { buffersModule } from './generate/buffers.ts';
import { initialState, materialConditions, materialsData, materialsModule, precisionOf } from './generate/materials.ts';
import { structOf } from './generate/structs.ts';
import { Library } from './wgsl/library.ts';

export interface Leg {
  /** Of the leg's displacement, with respect to positions at its start. */
  gradient: Matrix;
  duration: number;
  /** Finds the y and z strains that leave the sides free of stress. */
  freeSides?: boolean;
}

/** In SI units. */
export interface PointState {
  /** In the order of `TENSOR_COMPONENTS`. */
  stress: number[];
  viscousPressure: number;
  /** Over the initial volume. */
  volume: number;
  energy: number;
  waveSpeed: number;
  /** A vector's components are named as `crackNormal.x`. */
  state: Record<string, number>;
}

/** The state at the start and after each leg. Viscosity and cracks act as in a cell of `cellSize`, and an explosive has burnt. */
export async function driveMaterial(
  engine: Engine,
  material: Material,
  legs: readonly Leg[],
  cellSize = 1e-3,
): Promise<PointState[]> {
  const units = scaledUnits(cellSize, waveSpeed(material) || 1, material.density);
  const conditions = materialConditions([material]);
  const start = startOf(material);
  const library = new Library(engine.sources, {
    conditions: { ...conditions, pressures: start.pressure !== 0 || start.energy !== 0 },
    generated: {
      'generated/model.wgsl': `const PRECISION = ${precisionOf(engine.floatBytes)}; const CRACK_BAND = 1f;`,
      'generated/materials.wgsl': materialsModule([material], [0]),
      'generated/structs.wgsl': structOf('Settings', [['materials', { type: 'generated/materials::Materials' }]]),
      'generated/buffers.wgsl': buffersModule([
        ['settings', { type: 'generated/structs::Settings', access: 'uniform', single: true }],
      ]),
    },
  });
  const device = new Device(engine, library.bufferTypes('materials/drive'));
  const given = initialState(material);
  const scaled = stateVariables([material]).flatMap(({ name, dimension }) =>
    name in given ? [[name, given[name] / units(dimension)]] : [],
  );
  const state = { ...Object.fromEntries(scaled), ...(material.burn && { fuse: -1e9 }) };
  const matter = {
    state,
    energy: start.energy / units('specificEnergy'),
    stress: { normal: [-start.pressure / units('stress'), 0, 0] },
  };
  const contents = legs.map(({ gradient, duration, freeSides }) => ({
    gradient,
    duration: duration / units('time'),
    freeSides: Number(freeSides ?? false),
    matter,
  }));
  device.create('settings', [{ materials: materialsData([material], units) }]);
  device.create('legs', [...contents, { matter }]);
  device.create('legsDone', [0]);
  await (await engine.compile(library, [{ kind: 'map', kernel: 'materials/drive', over: 1 }])).run(legs.length);

  const records = await device.read('legs', 0, legs.length + 1);
  return Array.from({ length: legs.length + 1 }, (_, i) => {
    const value = (member: string): number => records.read(i, `matter.${member}`)[0];
    return {
      stress: records.read(i, 'matter.stress').map((component) => component * units('stress')),
      viscousPressure: value('viscousPressure') * units('stress'),
      volume: 1 + value('dilation'),
      energy: value('energy') * units('specificEnergy'),
      waveSpeed: value('waveSpeed') * units('velocity'),
      state: Object.fromEntries(
        stateVariables([material]).flatMap(({ name, dimension, vector }) =>
          records
            .read(i, `matter.state.${name}`)
            .map((part, axis) => [vector ? `${name}.${AXES[axis]}` : name, part * units(dimension)]),
        ),
      ),
    };
  });
}

export async function materialResponse(
  engine: Engine,
  material: Material,
  test: MaterialTest,
): Promise<MaterialResponse> {
  const { loading, steps = 400 } = test;
  const increment = test.strain / steps;
  const gradient = matrix((column) => [
    column === Number(loading === 'shear') ? (loading === 'shear' ? increment : Math.expm1(increment)) : 0,
    0,
    0,
  ]);
  const leg = {
    gradient,
    duration: Math.abs(increment / test.strainRate) || 1,
    freeSides: loading === 'uniaxialStress',
  };
  const states = await driveMaterial(engine, material, Array<Leg>(steps).fill(leg), test.cellSize);
  const [pressure, vonMises] = DERIVED_FIELDS.map(({ compute }) => states.map(({ stress }) => compute(stress, 0)));
  return {
    strain: states.map((_, i) => i * increment),
    stress: states.map(({ stress }) => stress[loading === 'shear' ? 3 : 0]),
    pressure,
    vonMises,
    state: Object.fromEntries(
      Object.keys(states[0].state).map((name) => [name, states.map(({ state }) => state[name])]),
    ),
  };
}
