/** Chooses the modules and switches for one model, so that a run pays only for what it uses. */
import type { Material } from '../../model/materials/material.ts';
import type { Boundary } from '../../model/problem/grid.ts';
import type { Problem } from '../../model/problem/problem.ts';
import type { Method } from '../../model/schema/solver.ts';
import type { Specialisation } from '../wgsl/library.ts';
import { loadsModule } from './formulas.ts';
import { materialConditions, materialsModule, precisionOf } from './materials.ts';

interface MethodKernels {
  basis: string;
  /** Points along an axis, in fewer than three dimensions and in three. */
  width: [number, number];
  staggered?: boolean;
  movingMesh?: boolean;
  /** Particles stand for boxes, which may deform with the material. */
  domains?: 'fixed' | 'stretching';
}

const METHODS: Record<Method, MethodKernels> = {
  sgmp: { basis: 'linear', width: [2, 2], staggered: true },
  linear: { basis: 'linear', width: [2, 2] },
  gimp: { basis: 'gimp', width: [3, 3], domains: 'fixed' },
  cpgimp: { basis: 'gimp', width: [4, 4], domains: 'stretching' },
  bspline: { basis: 'bspline', width: [3, 3] },
  cpdi: { basis: 'cpdi', width: [6, 4], domains: 'stretching' },
  movingMesh: { basis: 'linear', width: [2, 2], movingMesh: true },
};

/** As in grid/walls.wgsl. */
const WALL_CODES: Record<Boundary, number> = { open: 0, periodic: 0, frictionless: 1, symmetry: 2, fixed: 3 };

/** Contact forces are recorded for this many velocity fields; each costs time in a reduction. */
export const MOST_TRACKED_FIELDS = 16;

export type Conditions = Record<string, boolean>;

/** The materials that some body deforms with. */
export const materialsOf = ({ bodies }: Problem): Material[] => [
  ...new Set(bodies.flatMap(({ material }) => material ?? [])),
];

export function specialise(problem: Problem, floatBytes: 4 | 8): Required<Specialisation> {
  const { model, dimensions, bodies, grid, velocityFields, attachments, particles } = problem;
  const { solver } = model;
  const method = METHODS[solver.method];
  const width = method.width[dimensions === 3 ? 1 : 0];
  const ghostLayers = method.staggered ? 1 : Math.floor((width - 1) / 2);
  const materials = materialsOf(problem);
  const laws = materialConditions(materials);
  const rigidFields = velocityFields.flatMap(([first], field) => (model.bodies[first].rigid ? field : []));

  const conditions: Conditions = {
    [solver.scheme]: true,
    staggered: method.staggered ?? false,
    movingMesh: method.movingMesh ?? false,
    domains: method.domains !== undefined,
    stretching: method.domains === 'stretching',
    lightNodes: !method.staggered && solver.scheme !== 'musl',
    affine: solver.affine,
    damping: solver.localDamping > 0 || solver.viscousDamping > 0,
    ghosts: ghostLayers > 0 && grid.boundaries.some((boundary) => WALL_CODES[boundary] > 0),
    freeWalls: grid.boundaries.includes('frictionless'),
    loads: model.loads.length > 0,
    attachments: attachments.length > 0,
    grips: model.loads.some(({ type }) => type === 'velocity'),
    contact: velocityFields.length > 1,
    rigid: rigidFields.length > 0,
    state: laws.state,
  };
  conditions.deformation =
    laws.deformation ||
    conditions.movingMesh ||
    conditions.stretching ||
    conditions.attachments ||
    particles.displacement !== undefined;

  const constants = `
    const DIMENSIONS = ${dimensions}i;
    const STENCIL_WIDTH = ${width}i;
    const GHOST_LAYERS = ${ghostLayers}i;
    const WALLS = array(${grid.boundaries.map((boundary) => `${WALL_CODES[boundary]}u`)});
    const PERIODIC = vec3(${[0, 2, 4].map((face) => grid.boundaries[face] === 'periodic')});
    const FIELDS = ${velocityFields.length}u;
    const TRACKED_FIELDS = ${Math.min(velocityFields.length, MOST_TRACKED_FIELDS)};
    const PRECISION = ${precisionOf(floatBytes)};
    fn isRigid(field: u32) -> bool { return ${rigidFields.map((field) => `field == ${field}u`).join(' || ') || false}; }`;

  return {
    conditions,
    chosen: { basis: `basis/${method.basis}`, transfer: method.staggered ? 'transfer/staggered' : 'transfer/direct' },
    generated: {
      'generated/model.wgsl': constants,
      'generated/materials.wgsl': materialsModule(
        materials,
        bodies.map(({ material }) => (material ? materials.indexOf(material) : -1)),
      ),
      'generated/loads.wgsl': loadsModule(model),
    },
  };
}
