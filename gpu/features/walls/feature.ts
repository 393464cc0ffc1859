import type { Boundary } from '../../../model/problem/grid.ts';
import type { Problem } from '../../../model/problem/problem.ts';
import { reachesAxis } from '../../../model/schema/axis.ts';
import { SIDE_CHOICES, SIDES } from '../../../model/schema/loads.ts';
import { AXES, vector } from '../../../model/vector.ts';
import { KIND_OF } from '../../core/boundaries.ts';
import type { Column, Feature } from '../../core/feature.ts';
import { forceFrom } from '../../core/history.ts';

/** A wall without friction bears only along its normal. */
function forceColumns({ model, stages, dimensions }: Problem): Column[] {
  return SIDES.flatMap((side, face) => {
    if (face === 0 && reachesAxis(model)) return [];
    const isEver = (...types: Boundary[]): boolean => stages.some(({ boundaries }) => types.includes(boundaries[face]));
    return AXES.slice(0, dimensions).flatMap((axis, i): Column[] => {
      if (!isEver('fixed', 'frictional') && !(i === face >> 1 && isEver('symmetry', 'frictionless'))) return [];
      const title = `Wall ${SIDE_CHOICES[side].title}, force ${axis}`;
      const read = forceFrom('wallImpulses', 3 * face + i);
      return [{ name: `wall.${side}.${axis}`, title, dimension: 'force', group: 'Wall force', read }];
    });
  });
}

/** Walls that let go, and the forces on all walls. */
export const walls: Feature = ({ problem, stage, stepping }) => {
  const columns = forceColumns(problem);
  if (columns.length === 0) return undefined;
  const letsGo = (boundary: Boundary): boolean => KIND_OF[boundary] === 'free';
  const freeFaces = [...SIDES.keys()].filter((face) =>
    problem.stages.some(({ boundaries }) => letsGo(boundaries[face])),
  );
  const [freeWalls, explicit] = [stage.boundaries.some(letsGo), stepping === 'explicit'];
  return {
    folder: 'features/walls',
    needs: { radii: freeFaces.length > 0, constraints: freeFaces.length > 0 },
    switches: { freeWalls },
    settings: {
      // The friction coefficients of the walls at the low and the high end of each axis.
      lowFriction: { type: 'vec3f', value: () => vector((axis) => stage.wallFriction[2 * axis]) },
      highFriction: { type: 'vec3f', value: () => vector((axis) => stage.wallFriction[2 * axis + 1]) },
    },
    // The mass of the particles that touch a wall that lets go.
    mapped: { touchingMass: explicit && freeWalls && { type: 'f32' } },
    // What all walls gave the node in this step.
    node: { wallImpulse: { type: 'vec3f' } },
    history: { wallImpulses: { type: 'vec3f', count: SIDES.length, kind: 'impulse' } },
    hooks: {
      explicit: explicit && ['stopNode', 'accountNode', ...(freeWalls ? ['mapToGrid' as const] : [])],
      implicit: !explicit && ['accountUnknown'],
    },
    surfaces: { module: 'implicit', ids: freeFaces, act: freeWalls },
    // The limit of friction follows the normal force.
    unsymmetric: stage.wallFriction.some((friction, face) => friction > 0 && stage.boundaries[face] === 'frictional'),
    columns,
  };
};
