/** Which bodies lie against a body, and move as one with it. */
import { solidOf } from '../geometry/solid.ts';
import { type Body, dimensionsOf, type Model } from '../schema/model.ts';
import { isSolidShape } from '../schema/shapes.ts';
import type { Vector } from '../vector.ts';

const areBonded = ({ contact }: Model, a: Body, b: Body): boolean =>
  a === b || (!a.rigid && !b.rigid && (!contact || (a.group !== undefined && a.group === b.group)));

/** Gives the index of the body at a point, among `own` and those bonded to it. Lists of particles are not looked at. */
export function bondedBodyFinder(model: Model, own: Body): (point: Vector) => number | undefined {
  const solids = model.bodies
    .flatMap((body, index) =>
      isSolidShape(body.shape) && !body.membrane && areBonded(model, own, body)
        ? { index, surrounds: Boolean(body.surrounding), solid: solidOf(body.shape, dimensionsOf(model), []) }
        : [],
    )
    // A surrounding body has only what the others leave.
    .sort((a, b) => Number(a.surrounds) - Number(b.surrounds));
  return (point) => solids.find(({ solid }) => solid.contains(point))?.index;
}
