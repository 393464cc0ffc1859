/** Chooses the modules and switches for one model, so that a run pays only for what it uses. */
import { type Material, relaxationOf } from '../../model/materials/material.ts';
import type { Boundary } from '../../model/problem/grid.ts';
import type { Problem } from '../../model/problem/problem.ts';
import type { Stage } from '../../model/problem/stages.ts';
import type { Specialisation } from '../wgsl/library.ts';
import { loadsModule } from './formulas.ts';
import { materialConditions, materialsModule, precisionOf } from './materials.ts';
import { readingConditions, readingConstants } from './readings.ts';
import { blockEdgesOf, stencilOf } from './stencils.ts';

/** As in grid/walls.wgsl. */
const WALL_CODES: Record<Boundary, number> = {
  open: 0,
  periodic: 0,
  frictionless: 1,
  frictional: 1,
  symmetry: 2,
  fixed: 3,
};

/** Contact forces are recorded for this many velocity fields; each costs time in a reduction. */
export const MOST_TRACKED_FIELDS = 16;

export type Conditions = Record<string, boolean>;

/** The materials that some body deforms with in these stages. */
export const materialsOf = (...stages: Stage[]): Material[] => [
  ...new Set(stages.flatMap(({ materials }) => materials.flatMap((material) => material ?? []))),
];

const hasFreeWalls = ({ boundaries }: Stage): boolean =>
  boundaries.some((boundary) => WALL_CODES[boundary] === WALL_CODES.frictionless);

/** Every switch that shapes a particle or a node is the same in all stages, since they share those buffers. */
export function specialise(problem: Problem, stage: Stage, floatBytes: 4 | 8): Required<Specialisation> {
  const { model, dimensions, stages, velocityFields, attachments, particles } = problem;
  const { solver } = model;
  const method = stencilOf(problem);
  const { width, ghostLayers } = method;
  const materials = materialsOf(stage);
  const laws = materialConditions(materialsOf(...stages));
  const rigidFields = velocityFields.flatMap(([first], field) => (model.bodies[first].rigid ? field : []));

  const conditions: Conditions = {
    [solver.scheme]: true,
    cornersListed: width === 2 && !stage.implicit,
    staggered: method.staggered ?? false,
    movingMesh: method.movingMesh ?? false,
    domains: method.domains !== undefined,
    stretching: method.domains === 'stretching',
    lightNodes: !method.staggered && solver.scheme !== 'musl',
    affine: solver.affine,
    damping: stage.settles || solver.localDamping > 0 || solver.viscousDamping > 0,
    ghosts: ghostLayers > 0 && stage.boundaries.some((boundary) => WALL_CODES[boundary] > 0),
    freeWalls: hasFreeWalls(stage),
    settling: stage.settles,
    bed: problem.bed !== undefined,
    erodible: model.bodies.some(({ entrainmentSpeed }) => entrainmentSpeed !== undefined),
    loads: model.loads.length > 0,
    attachments: attachments.length > 0,
    grips: model.loads.some(({ type }) => type === 'velocity'),
    membranes: problem.bodies.some(({ sheet }) => sheet),
    contact: velocityFields.length > 1,
    rigid: rigidFields.length > 0,
    ...laws,
    relaxation: materialsOf(...stages).some((material) => relaxationOf(material) > 0),
    pressures: particles.pressure !== undefined,
    ...readingConditions(model),
  };
  conditions.radii = conditions.contact || conditions.bed || stages.some(hasFreeWalls);
  conditions.holds = conditions.radii || conditions.grips;
  conditions.deformation =
    laws.deformation ||
    conditions.movingMesh ||
    conditions.stretching ||
    conditions.attachments ||
    particles.displacement !== undefined;

  const constants = `
    const DIMENSIONS = ${dimensions}i;
    const STENCIL_WIDTH = ${width}i;
    const BLOCK_SHIFT = vec3u(${blockEdgesOf(problem).map(Math.log2)});
    const CRACK_BAND = ${method.crackBand}f;
    const GHOST_LAYERS = ${ghostLayers}i;
    const WALLS = array(${stage.boundaries.map((boundary) => `${WALL_CODES[boundary]}u`)});
    const PERIODIC = vec3(${[0, 2, 4].map((face) => stage.boundaries[face] === 'periodic')});
    const FIELDS = ${velocityFields.length}u;
    const TRACKED_FIELDS = ${Math.min(velocityFields.length, MOST_TRACKED_FIELDS)};
    ${readingConstants(model)}
    const PRECISION = ${precisionOf(floatBytes)};
    fn isRigid(field: u32) -> bool { return ${rigidFields.map((field) => `field == ${field}u`).join(' || ') || false}; }`;

  return {
    conditions,
    chosen: { basis: `basis/${method.basis}`, transfer: method.staggered ? 'transfer/staggered' : 'transfer/direct' },
    generated: {
      'generated/model.wgsl': constants,
      'generated/materials.wgsl': materialsModule(
        materials,
        stage.materials.map((material) => (material ? materials.indexOf(material) : -1)),
        materialsOf(...stages),
      ),
      'generated/loads.wgsl': loadsModule(model),
    },
  };
}
