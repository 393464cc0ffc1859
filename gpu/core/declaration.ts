/** The core's own state. It names no feature. */
import { stateVariables } from '../../model/materials/material.ts';
import { PRESENCE } from '../../model/presence.ts';
import { storedFields } from '../../model/results.ts';
import { hoopAxesOf } from '../../model/schema/model.ts';
import { materialConditions, materialsModule, materialsOf, precisionOf } from '../generate/materials.ts';
import { BOUNDARY_KINDS, KIND_OF } from './boundaries.ts';
import { STATUSES, TIME_BLOCK } from './clock.ts';
import type { Context, Declaration, Output } from './feature.ts';
import { matterStarts, momentumFields, nodeFields, particleFields } from './fields.ts';
import { BLOCK_NODES } from './frame.ts';
import { coreColumns, HISTORY_FIELDS, HISTORY_ROWS } from './history.ts';
import { enumerated } from './merge.ts';
import { kernelsOf, stencilOf } from './methods.ts';
import { SEGMENTS } from './passes.ts';
import { coreSettings } from './settings.ts';
import type { CoreSwitches } from './switches.ts';

function constantsOf({ problem, stage, frame, stepping, floatBytes }: Context): Record<string, string> {
  const { dimensions, velocityFields } = problem;
  const { width, ghostLayers, crackBand } = kernelsOf(problem, stepping);
  const hoopAxes = hoopAxesOf(problem.model);
  return {
    DIMENSIONS: `${dimensions}i`,
    HOOP_AXES: `${hoopAxes}i`,
    GRADIENT_COMPONENTS: `${dimensions ** 2 + Math.sign(hoopAxes)}i`,
    STENCIL_WIDTH: `${width}i`,
    GHOST_LAYERS: `${ghostLayers}i`,
    CRACK_BAND: `${crackBand}f`,
    BLOCK_NODES: `${BLOCK_NODES}u`,
    BLOCK_SHIFT: `vec3u(${frame.blockEdges.map(Math.log2)})`,
    SEGMENTS: `${SEGMENTS}u`,
    FIELDS: `${velocityFields.length}u`,
    TIME_BLOCK: `${TIME_BLOCK}i`,
    PRECISION: precisionOf(floatBytes),
    IN_GRID: `${PRESENCE.inGrid}u`,
    LEFT_GRID: `${PRESENCE.leftGrid}u`,
    ABSENT: `${PRESENCE.absent}u`,
    ...enumerated(STATUSES),
    ...enumerated(BOUNDARY_KINDS),
    BOUNDARIES: `array(${stage.boundaries.map((boundary) => KIND_OF[boundary].toUpperCase())})`,
    PERIODIC: `vec3(${[0, 2, 4].map((face) => stage.boundaries[face] === 'periodic')})`,
  };
}

function buffersOf({ problem, frame }: Context, switches: CoreSwitches): Declaration['buffers'] {
  const tableLength = frame.tableSize.reduce((product, size) => product * size, problem.velocityFields.length);
  const { width, staggered = false } = stencilOf(problem);
  const corners = width === 2 ? 2 ** problem.dimensions : 0;
  const perNode = (blocks: number): number => blocks * BLOCK_NODES;
  return {
    settings: { type: 'generated/structs::Settings', access: 'uniform', single: true },
    clock: { type: 'core/clock::Clock', single: true, lasting: true },
    particles: { type: 'generated/structs::Particle', lasting: true },
    births: switches.births && { type: 'core/births::Birth', lasting: true },
    history: { type: 'generated/structs::HistoryRow', length: () => HISTORY_ROWS },
    // The slot of each block of the box. Slot 0 is an empty block that stands for all those without storage.
    // For methods that are two points wide, the corners of each stored cell follow.
    blockTable: { type: 'u32', length: (blocks) => tableLength + perNode(blocks) * corners },
    blocks: { type: 'core/grid/blocks::GridBlock', length: (blocks) => blocks },
    // For a regrid: one bit for each block of the box; and for each segment of those, its count and then its first slot.
    marks: { type: 'atomic<u32>', length: () => Math.ceil(tableLength / 32) },
    segments: { type: 'u32', length: () => SEGMENTS },
    nodes: { type: 'generated/structs::Node', length: perNode },
    centres: staggered && { type: 'core/transfer/staggered::Centre', length: perNode },
  };
}

function outputsOf({ problem: { model, stages } }: Context): Output[] {
  const kept = stateVariables(materialsOf(...stages)).map(({ name }) => name);
  const members: Record<string, string | null> = {
    stress: 'matter.stress',
    // The reader works the density out from it.
    density: 'matter.dilation',
    internalEnergy: 'matter.energy',
    ...Object.fromEntries(
      stateVariables(model.materials).map(({ name }) => [name, kept.includes(name) ? `matter.state.${name}` : null]),
    ),
  };
  return storedFields(model).map((info) => ({ ...info, member: members[info.name] }));
}

export function coreDeclaration(context: Context, switches: CoreSwitches): Declaration {
  const { problem, stage } = context;
  const [materials, all] = [materialsOf(stage), materialsOf(...problem.stages)];
  const materialOfBody = stage.materials.map((material) => (material ? materials.indexOf(material) : -1));
  return {
    folder: 'core',
    switches: { ...materialConditions(all), ...switches },
    constants: constantsOf(context),
    modules: { materials: materialsModule(materials, materialOfBody, all) },
    particle: particleFields(context, switches),
    starts: matterStarts(context, switches),
    node: nodeFields(switches),
    mapped: momentumFields(switches),
    history: HISTORY_FIELDS,
    settings: coreSettings(context),
    buffers: buffersOf(context, switches),
    outputs: outputsOf(context),
    columns: coreColumns(problem),
  };
}
