/** The wire frame of a shape, as pairs of points. */
import { range } from 'd3-array';
import { boxEdges } from '../../analysis/display/guides.ts';
import { flattened } from '../../analysis/display/scene.ts';
import { profileOf } from '../../model/geometry/revolution.ts';
import { placementOf, unturnedSolid } from '../../model/geometry/solid.ts';
import type { RevolvedShape, SolidShape } from '../../model/schema/shapes.ts';
import { add, AXES, type Bounds, scale, subtract, unit, vector, type Vector } from '../../model/vector.ts';

const SIDES_OF_A_CIRCLE = 64;

const loop = (corners: Vector[]): Vector[] => corners.flatMap((from, i) => [from, corners[(i + 1) % corners.length]]);

const circle = (centre: Vector, axis: number, diameter: number): Vector[] =>
  range(SIDES_OF_A_CIRCLE).map((i) => {
    const angle = (2 * Math.PI * i) / SIDES_OF_A_CIRCLE;
    const offsets = [0, Math.cos(angle), Math.sin(angle)];
    return vector((k) => centre[k] + (diameter / 2) * offsets[(k - axis + 3) % 3]);
  });

/** Both ends, and the sides at every `stride`th corner. */
function prism(section: Vector[], axis: number, { min, max }: Bounds, stride: number): Vector[] {
  const [near, far] = [min, max].map((end) => section.map((corner) => corner.with(axis, end[axis]) as Vector));
  return [...loop(near), ...loop(far), ...near.flatMap((corner, i) => (i % stride ? [] : [corner, far[i]]))];
}

/** The profile on each side of the axis, and in three dimensions a circle through each corner. */
function revolvedEdges(shape: RevolvedShape, dimensions: number): Vector[] {
  const [along, profile] = [AXES.indexOf(shape.axis), profileOf(shape)];
  const onAxis = (height: number): Vector => add(shape.base, scale(unit(along), height));
  const sides = [0, 1, 2]
    .filter((axis) => axis !== along && axis < dimensions)
    .flatMap((axis) => [unit(axis), scale(unit(axis), -1)]);
  const edges = profile
    .map((from, i) => [from, profile[(i + 1) % profile.length]])
    .filter((ends) => ends.some(([radius]) => radius > 0))
    .flat();
  const circles = dimensions === 3 ? profile.filter(([radius]) => radius > 0) : [];
  return [
    ...sides.flatMap((side) => edges.map(([radius, height]) => add(onAxis(height), scale(side, radius)))),
    ...circles.flatMap(([radius, height]) => loop(circle(onAxis(height), along, 2 * radius))),
  ];
}

function unturnedEdges(shape: SolidShape, bounds: Bounds, dimensions: number): Vector[] {
  if ('shapes' in shape) return shape.shapes.flatMap((part) => shapeEdges(part, dimensions));
  if (shape.type === 'sphere' && dimensions > 1) {
    return (dimensions === 3 ? [0, 1, 2] : [2]).flatMap((axis) => loop(circle(shape.centre, axis, shape.diameter)));
  }
  if ((shape.type === 'cone' || shape.type === 'revolution') && dimensions > 1) return revolvedEdges(shape, dimensions);
  const axis = 'axis' in shape ? AXES.indexOf(shape.axis) : -1;
  if (axis < 0 || dimensions < (axis === 2 ? 2 : 3)) return boxEdges(bounds);
  if (shape.type === 'cylinder') {
    return prism(circle(shape.base, axis, shape.diameter), axis, bounds, SIDES_OF_A_CIRCLE / 4);
  }
  const polygon = shape.type === 'extrusion' ? shape.polygon : [];
  return prism(
    polygon.map((corner) => corner.toSpliced(axis, 0, 0) as Vector),
    axis,
    bounds,
    1,
  );
}

/** A mesh has its box, and a combination has all of its parts. */
export function shapeEdges(shape: SolidShape, dimensions: number): Vector[] {
  const { bounds } = unturnedSolid(shape, dimensions, []);
  const { toModel } = placementOf(shape, bounds, dimensions, []);
  return unturnedEdges(shape, flattened(bounds, dimensions), dimensions).map((point) =>
    toModel(point).fill(0, dimensions),
  );
}

/** The parts of the edges that lie in a box. */
export function edgesWithin(edges: Vector[], { min, max }: Bounds): Vector[] {
  const slack = 1e-6 * Math.max(...subtract(max, min));
  return range(0, edges.length, 2).flatMap((i) => {
    const [from, span] = [edges[i], subtract(edges[i + 1], edges[i])];
    let [enters, leaves] = [0, 1];
    for (let axis = 0; axis < 3; axis++) {
      const [a, b] = [min[axis] - slack, max[axis] + slack].map((face) => (face - from[axis]) / span[axis]);
      [enters, leaves] = [Math.max(enters, Math.min(a, b)), Math.min(leaves, Math.max(a, b))];
    }
    return enters < leaves ? [enters, leaves].map((share) => add(from, scale(span, share))) : [];
  });
}
