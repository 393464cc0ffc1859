/** A slope in plane strain, from its height, its angle and level layers. */
import { fail } from '../errors.ts';
import type { MaterialInput } from '../materials/material.ts';
import type { ModelInput } from '../schema/model.ts';
import type { Point } from '../terrain/raster.ts';

export interface SlopeLayer {
  material: MaterialInput;
  /** In m. The last layer goes down to the base whatever this says. */
  thickness?: number;
}

/** In SI units, with the angle in radians. */
export interface SlopeSetup {
  name: string;
  height: number;
  angle: number;
  /** From the crest down. */
  layers: SlopeLayer[];
  /** Of the ground under the toe; by default 0.4 of the height. It is rounded to whole cells. */
  foundationDepth?: number;
  /** By default a twentieth of the height. */
  cellSize?: number;
  duration: number;
}

const ASSUMED = 'Assumed, as typical values.';

export const SAMPLE_SLOPE: SlopeSetup = {
  name: 'Layered slope',
  height: 10,
  angle: Math.PI / 4,
  layers: [
    {
      thickness: 10,
      material: {
        name: 'Softening clay',
        source: ASSUMED,
        density: '1900 kg/m³',
        elasticity: { type: 'linear', youngsModulus: '20 MPa', poissonsRatio: 0.3 },
        strength: {
          type: 'mohrCoulomb',
          cohesion: '8 kPa',
          frictionAngle: '20 deg',
          softeningStrain: 0.2,
          residualCohesion: '3 kPa',
          residualFrictionAngle: '15 deg',
        },
      },
    },
    {
      material: {
        name: 'Firm till',
        source: ASSUMED,
        density: '2100 kg/m³',
        elasticity: { type: 'linear', youngsModulus: '40 MPa', poissonsRatio: 0.3 },
        strength: { type: 'mohrCoulomb', cohesion: '30 kPa', frictionAngle: '32 deg' },
      },
    },
  ],
  duration: 8,
};

/** In heights of the slope: the level ground behind the crest, and in front of the toe. */
const [BEHIND, IN_FRONT] = [2, 2.5];

/** The toe is at the origin, and the slope faces +x. It settles elastically, and is then let go. */
export function slope(choices: Partial<SlopeSetup> = {}): ModelInput {
  const setup = { ...SAMPLE_SLOPE, ...choices };
  const { name, height, angle, layers, duration, cellSize = height / 20, foundationDepth = 0.4 * height } = setup;
  if (!(height > 0)) fail(['height'], 'Make it above 0.');
  if (!(cellSize > 0)) fail(['cellSize'], 'Make it above 0.');
  if (!(angle > 0 && angle <= Math.PI / 2 + 1e-9)) fail(['angle'], 'Make it above 0 and at most 90 degrees.');
  if (layers.length === 0) fail(['layers'], 'There is none. Add one.');
  const tidy = (length: number): number => Number(length.toPrecision(10));
  const wholeCells = (length: number): number => tidy(cellSize * Math.max(1, Math.round(length / cellSize)));
  const faceAt = (level: number): number => tidy(-level / Math.tan(angle));
  const [back, front] = [-wholeCells(BEHIND * height - faceAt(height)), wholeCells(IN_FRONT * height)];
  const base = -wholeCells(foundationDepth);

  let level = height;
  const bodies = layers.map(({ material, thickness = NaN }, index): ModelInput['bodies'][number] => {
    const last = index === layers.length - 1;
    const [top, bottom] = [level, last ? base : tidy(level - thickness)];
    if (!last && !(bottom < top && bottom > base)) {
      fail(
        ['layers', index, 'thickness'],
        `Make it above 0 and below ${tidy(top - base)} m, to leave room for the next.`,
      );
    }
    level = bottom;
    const [foot, ground] = [Math.max(bottom, 0), Math.min(top, 0)];
    const face: Point[] =
      top > 0
        ? [
            [faceAt(top), top],
            [faceAt(foot), foot],
          ]
        : [];
    const apron: Point[] =
      bottom < 0
        ? [
            [front, ground],
            [front, bottom],
          ]
        : [];
    const polygon: Point[] = [[back, bottom], [back, top], ...face, ...apron];
    return { name: `layer ${index + 1}`, material: material.name, shape: { type: 'extrusion', polygon, to: 1 } };
  });
  return {
    name,
    description: `A slope ${tidy(height)} m high at ${tidy((180 * angle) / Math.PI)} degrees settles under its weight, and is then let go.`,
    space: 'planeStrain',
    gravity: [0, '-9.81 m/s²', 0],
    materials: [...new Map(layers.map(({ material }) => [material.name, material])).values()],
    bodies,
    walls: [
      { side: 'xMin', position: back, type: 'symmetry' },
      { side: 'xMax', position: front, type: 'symmetry' },
      { side: 'yMin', position: base, type: 'fixed' },
    ],
    stages: [
      { type: 'settle', name: 'Settle' },
      { type: 'run', name: 'Release' },
    ],
    grid: { cellSize },
    solver: { localDamping: 0.05 },
    time: { end: duration, frames: 40 },
    measures: [
      { type: 'runout', origin: 0, base: 0, leastMovement: cellSize / 2 },
      { type: 'displacement', name: 'crestDrop', body: 'layer 1', axis: 'y', at: [faceAt(height), height, 0] },
    ],
  };
}
