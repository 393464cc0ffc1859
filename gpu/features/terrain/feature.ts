import type { Bed } from '../../../model/terrain/bed.ts';
import type { Feature } from '../../core/feature.ts';
import type { SolverFrame } from '../../core/frame.ts';
import { map } from '../../core/passes.ts';
import type { Records } from '../../wgsl/records.ts';
import { downloadMaps, LEAST_DEPTH, mapSize } from './maps.ts';

function fillBed(bed: Bed, { units, origin }: SolverFrame, records: Records): void {
  const [length, velocity] = [units('length'), units('velocity')];
  const columns = ['height', 'slow', 'fast', 'speed'].map((member) => records.column(member));
  bed.elevation.forEach((elevation, point) => {
    const { slow, fast, speed } = bed.frictions[bed.zone[point]];
    // Coulomb friction has no speed of its own, but the kernel divides by one.
    const values = [(elevation - origin[2]) / length, slow, fast, slow === fast ? 1 : speed / velocity];
    values.forEach((value, member) => columns[member].set(point, 0, value));
  });
}

/** A rigid bed of real terrain, and the maps of what passes over it. */
export const terrain: Feature = ({ problem, stage, frame, stepping }) => {
  const { bed } = problem;
  if (!bed) return undefined;
  const { units, origin } = frame;
  const explicit = stepping === 'explicit';
  return {
    folder: 'features/terrain',
    needs: { radii: true, constraints: true, velocityBlend: true },
    constants: { LEAST_DEPTH: `${LEAST_DEPTH}f` },
    // How far from the bed it rests.
    particle: { clearance: { type: 'f32', dimension: 'length' } },
    mapped: {
      // The force of the springs, the most friction that it allows, and the force per unit of normal speed.
      bedForce: explicit && { type: 'vec3f', isVector: true },
      bedFriction: explicit && { type: 'f32' },
      bedDamping: explicit && { type: 'f32' },
      // The volume that counts on the maps.
      flowVolume: explicit && { type: 'f32' },
    },
    settings: {
      bed: {
        type: 'features/terrain/bed::BedLayout',
        value: () => ({
          origin: bed.origin.map((value, axis) => (value - origin[axis]) / units('length')),
          density: bed.spacing.map((spacing) => units('length') / spacing),
          size: [bed.columns, bed.rows],
        }),
      },
    },
    buffers: {
      bed: {
        type: 'features/terrain/bed::BedPoint',
        access: 'read',
        length: () => bed.elevation.length,
        fill: (records) => fillBed(bed, frame, records),
      },
      // One cell for each column of the block table.
      maps: {
        type: 'features/terrain/maps::MapCell',
        length: () => mapSize(frame)[0] * mapSize(frame)[1],
        lasting: true,
      },
    },
    hooks: { bed: ['prepareParticle', 'afterMove'], explicit: explicit && ['mapToGrid', 'supportNode'] },
    passes: { observeGrid: [map('maps', 'nodes')] },
    surfaces: { module: 'implicit', ids: [0], act: true, curved: true },
    // The limit of friction follows the normal force, except while the bed holds a settling model fast.
    unsymmetric: !stage.settles,
    completeFrame: async ({ fields, time, born }, device) => ({
      maps: await downloadMaps({ problem, frame, device, born }, fields, time),
    }),
  };
};
