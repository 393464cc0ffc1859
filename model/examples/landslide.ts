/** A landslide on terrain, from a few choices. */
import type { MaterialInput } from '../materials/material.ts';
import type { ModelInput } from '../schema/model.ts';
import type { Written } from '../schema/fields.ts';
import type { TerrainInput, TerrainShapeInput } from '../schema/terrain.ts';
import { rectangle } from '../terrain/region.ts';
import {
  BED_FRICTIONS,
  type BedFrictionName,
  SLIDE_MATERIALS,
  SLIDE_SOLVERS,
  type SlideMaterialName,
  type SlideSolverName,
} from './landslidePresets.ts';

export interface LandslideSetup {
  name: string;
  description?: string;
  terrain: Omit<TerrainInput, 'friction'>;
  source: TerrainShapeInput;
  material: SlideMaterialName | MaterialInput;
  friction: BedFrictionName | TerrainInput['friction'];
  /** Ground that the slide can take up, of the same material. */
  erodible?: { shape: TerrainShapeInput; entrainmentSpeed: Written };
  cellSize: Written;
  duration: Written;
  frames: number;
  /** Left out, both stages are explicit. */
  solver?: SlideSolverName;
}

/** A generated valley with a source at its head. It is no real place. */
export const SAMPLE_LANDSLIDE: LandslideSetup = {
  name: 'Landslide',
  description: 'A rock slide leaves its scar and runs down a gully. The terrain is generated, and is no real place.',
  terrain: {
    surface: {
      type: 'generated',
      length: '1000 m',
      width: '500 m',
      height: '380 m',
      slopeLength: '700 m',
      gullyDepth: '45 m',
      roughness: '2 m',
    },
  },
  source: {
    type: 'ellipsoid',
    centre: ['130 m', '250 m'],
    length: '200 m',
    width: '130 m',
    depth: '20 m',
    lift: '40 m',
  },
  material: 'rockDebris',
  friction: 'rockSlide',
  cellSize: '8 m',
  duration: '90 s',
  frames: 30,
};

/** The mass settles under its weight while the bed holds it, and is then let go. */
export function landslide(choices: Partial<LandslideSetup> = {}): ModelInput {
  // The sample's description is true of the sample's terrain alone.
  const setup = { ...SAMPLE_LANDSLIDE, ...(choices.terrain && { description: undefined }), ...choices };
  const { name, description, source, erodible, cellSize, duration, frames } = setup;
  const material = typeof setup.material === 'string' ? SLIDE_MATERIALS[setup.material].material : setup.material;
  const friction = typeof setup.friction === 'string' ? BED_FRICTIONS[setup.friction].friction : setup.friction;
  const { settle, release } = SLIDE_SOLVERS[setup.solver ?? 'explicit'];
  return {
    name,
    ...(description && { description }),
    gravity: [0, 0, '-9.81 m/s²'],
    terrain: { ...setup.terrain, friction },
    materials: [material],
    bodies: [
      { name: 'source', material: material.name, shape: source },
      ...(erodible ? [{ name: 'erodible layer', material: material.name, ...erodible }] : []),
    ],
    stages: [
      { type: 'settle', name: 'Settle', ...(settle === 'implicit' && { solver: { type: settle } }) },
      { type: 'run', name: 'Release', ...(release === 'implicit' && { solver: { type: release } }) },
    ],
    grid: { cellSize },
    time: { end: duration, frames },
    measures: [{ type: 'landslide' }],
  };
}

/** The volume, fall, cells and duration follow Section 5 of the implicit landslide paper; all else is assumed. */
export const xinmoSize = (solver?: SlideSolverName): ModelInput =>
  landslide({
    name: 'Rock avalanche of Xinmo’s size',
    description:
      'About 5 million m³ falls 1,200 m and entrains the debris in its path, as at Xinmo in 2017. ' +
      'The terrain is generated and the constants are assumed, so this is not a model of that event.',
    terrain: {
      surface: {
        type: 'generated',
        length: '3400 m',
        width: '1420 m',
        height: '1300 m',
        slopeLength: '2400 m',
        gullyDepth: '140 m',
        roughness: '5 m',
      },
    },
    source: {
      type: 'ellipsoid',
      centre: ['330 m', '720 m'],
      length: '500 m',
      width: '340 m',
      depth: '47 m',
      lift: '100 m',
    },
    erodible: {
      shape: { type: 'layer', outline: { polygons: [rectangle([900, 640, 1400, 890])] }, depth: '6 m', taper: '30 m' },
      entrainmentSpeed: '5 m/s',
    },
    friction: 'rockAvalanche',
    cellSize: '10 m',
    duration: '100 s',
    frames: 25,
    solver,
  });
