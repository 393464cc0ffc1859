/** Small models with random choices of all that shapes a kernel. Many are combinations that Talus refuses. */
import { CONCRETE, MATERIAL_PRESETS } from '../../model/materials/presets.ts';
import { dimensionsOf, modelSchema } from '../../model/schema/model.ts';
import { METHODS, solverSchema } from '../../model/schema/solver.ts';
import { fc } from '../properties/seeded.ts';
import { box, RUBBER } from '../solve.ts';

export const SPACES = modelSchema.shape.space.unwrap().options;
export const SCHEMES = solverSchema.shape.scheme.unwrap().options;

const solid = (parts) => ({ ...RUBBER, ...parts });
const metal = { type: 'vonMises', yieldStress: 1e5 };
const SOLIDS = [
  RUBBER,
  solid({ elasticity: { ...RUBBER.elasticity, type: 'neoHookean' } }),
  solid({ strength: metal }),
  solid({ strength: { type: 'mohrCoulomb', frictionAngle: '30 deg', cohesion: 1e3 } }),
];
const OTHERS = [
  ...MATERIAL_PRESETS,
  solid({ strength: metal, failure: { type: 'plasticStrain', strain: 0.1 } }),
  solid({ failure: { type: 'strainDamage', limitStrain: 1e-3, c0: 0.6, c1: 0.5 } }),
  { name: 'liquid', density: 1000, equationOfState: { type: 'polynomial', c1: 2e9 } },
];

const LOADS = [
  { type: 'bodyForce', acceleration: ['sin(t)', 0, 0] },
  { type: 'pressure', pressure: 'X^2' },
  { type: 'pointLoad', at: [0.5, 0.5, 0.5], force: [1, 0, 0] },
  { type: 'velocity', velocity: [1, null, null] },
];

const STAGES = [
  { type: 'run' },
  { type: 'settle' },
  { type: 'settle', solver: { type: 'implicit' } },
  { type: 'run', solver: { type: 'implicit' } },
  { type: 'run', solver: { type: 'quasiStatic', linearSolver: 'direct' } },
];

const sometimes = (...values) => fc.constantFrom(...values, ...values.flatMap(() => [undefined, undefined]));

const choices = fc.record({
  space: fc.constantFrom('3d', ...SPACES),
  solver: fc.record({
    method: fc.constantFrom(...Object.keys(METHODS)),
    scheme: fc.constantFrom(...SCHEMES),
    affine: fc.boolean(),
    localDamping: sometimes(0.1),
    splitting: sometimes({}),
  }),
  material: fc.oneof(fc.constantFrom(...SOLIDS), fc.constantFrom(...OTHERS)),
  stage: fc.constantFrom(STAGES[0], ...STAGES),
  start: sometimes({ pressure: 1e5 }, { displacement: ['X / 100', 0, 0] }),
  wall: fc.constantFrom(
    undefined,
    { type: 'fixed' },
    { type: 'symmetry' },
    { type: 'frictionless' },
    { type: 'frictional', friction: 0.3 },
  ),
  loads: fc.subarray(LOADS, { maxLength: 2 }),
  second: sometimes({}, { entrainmentSpeed: 1 }),
  contact: sometimes({ friction: 0.2 }),
  rigid: sometimes({ type: 'path', path: ['t', 0, 0] }),
  membrane: sometimes({ thickness: 0.01 }),
  terrain: sometimes({ type: 'coulomb', coefficient: 0.6 }),
  heat: sometimes({ conductivity: 40 }, { conductivity: 40, thermalExpansion: 1e-5 }, { thermalExpansion: 1e-5 }),
  thermalLoad: sometimes({ type: 'convection', temperature: '300 + t', coefficient: 10 }),
  change: sometimes({ add: ['second'] }, { remove: ['second'] }),
  gauge: sometimes({}, { body: 'first' }),
});

function modelOf(chosen) {
  const { space, solver, material, stage, start, wall, second, contact, rigid, membrane, terrain } = chosen;
  const { heat, thermalLoad, change, gauge } = chosen;
  const loads = [...chosen.loads, ...(heat?.conductivity && thermalLoad ? [thermalLoad] : [])];
  const opening = stage.type === 'run' ? { ...stage, until: 0.005 } : stage;
  const within = (point) => point.map((value, axis) => (axis < dimensionsOf({ space }) ? value : 0));
  const cube = (x) => box([x, 0, 0], within([x + 1, 1, 1]));
  const sheet = { type: 'rectangle', min: [1, 0, 1.5], max: [2, 1, 1.5] };
  const surface = { type: 'plane', angle: 0, through: [0, 0, 0], min: [-5, -5], max: [9, 5] };
  return {
    space,
    solver,
    materials: [{ ...material, ...(heat && { specificHeat: 500, ...heat }), name: 'chosen' }, RUBBER],
    bodies: [
      { name: 'first', material: 'chosen', shape: cube(0), ...start },
      second && { name: 'second', material: 'rubber', shape: cube(1), ...second },
      rigid && { name: 'punch', shape: cube(2), rigid },
      membrane && space === '3d' && { name: 'sheet', material: 'rubber', shape: sheet, membrane },
    ].filter(Boolean),
    walls: wall ? [{ side: 'xMax', position: 3, ...wall }] : [],
    loads: loads.map((load) => ({ ...load, body: 'first', ...(load.at && { at: within(load.at) }) })),
    detonations: material.burn ? [{ at: within([0.5, 0.5, 0.5]) }] : [],
    contact: rigid ? { friction: 0.1 } : second && contact,
    terrain: terrain && space === '3d' ? { surface, friction: terrain } : undefined,
    gauges: gauge ? [{ name: 'gauge', at: within([0.5, 0.5, 0.5]), ...gauge }] : [],
    stages: second && change ? [opening, { ...stage, ...change }] : [stage],
    grid: { cellSize: 0.5 },
    time: { end: 0.01 },
  };
}

/** Splitting reads the state of cracks, which no pair of main choices covers. */
export const SPLITTING_CONCRETE = modelOf({
  space: '1d',
  solver: { splitting: {} },
  material: CONCRETE,
  stage: STAGES[0],
  loads: [],
});

export const smallModels = (count) => fc.sample(fc.noBias(choices).map(modelOf), { numRuns: count });
