/** The method of a model that names none. */
import { solidOf } from '../geometry/solid.ts';
import { isGas } from '../materials/material.ts';
import { isAxis } from './axis.ts';
import { crossCheck } from './crossCheck.ts';
import type { Model } from './model.ts';
import { changesParticles } from './presence.ts';
import { isSolidShape } from './shapes.ts';
import type { Method } from './solver.ts';

const MOST_PROBES = 20_000;

/** Whether the bodies of a model in one dimension form one piece, which reaches every wall and the centre. */
function isOnePiece(model: Model): boolean {
  const solids = model.bodies.flatMap(({ shape }, i) =>
    isSolidShape(shape) ? solidOf(shape, 1, ['bodies', i, 'shape']) : [],
  );
  if (solids.length < model.bodies.length) return false;
  const wallAt = (side: string): number | undefined =>
    model.walls.find((wall) => wall.side === side && !isAxis(model, wall))?.position;
  const [from, to] = [wallAt('xMin') ?? 0, wallAt('xMax') ?? Math.max(...solids.map(({ bounds }) => bounds.max[0]))];
  const count = Math.min(MOST_PROBES, Math.ceil((4 * (to - from)) / model.grid.cellSize));
  const probes = Array.from({ length: count }, (_, i) => from + ((i + 0.5) * (to - from)) / count);
  return probes.every((x) => solids.some((solid) => solid.contains([x, 0, 0])));
}

/**
 * A blast leaves gas at the centre of a sphere that is thousands of times lighter than the gas a few cells further out.
 * On a fixed grid the heavy gas sets the velocity of the light, whose pressure drifts away and whose heat shortens the
 * step without limit. A mesh that moves with the shells has no such fault, but cannot close a gap.
 */
export function defaultMethodOf(model: Model): Method {
  const hasGas = model.materials.some(
    (material) => isGas(material) && model.bodies.some((body) => !body.rigid && body.material === material.name),
  );
  if (model.space !== 'spherical') return 'sgmp';
  // SGMP's ripples gather at the centre, and in one dimension B-splines cost no more.
  if (!hasGas) return 'bspline';
  // A moving mesh refuses contact and rigid bodies, and a stage that removes a body leaves a gap.
  const faults = [...crossCheck({ ...model, solver: { ...model.solver, method: 'movingMesh' } })];
  return faults.length === 0 && !changesParticles(model) && isOnePiece(model) ? 'movingMesh' : 'cpgimp';
}
