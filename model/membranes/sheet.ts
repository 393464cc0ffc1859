/** A membrane as particles, one on each vertex (Gan, Chen and Montgomery-Smith, Section 2.1). */
import { fail } from '../errors.ts';
import type { Facet } from '../geometry/lattice.ts';
import type { Mesh } from '../geometry/mesh.ts';
import type { Filling, Sheet } from '../problem/types.ts';
import { SIDES } from '../schema/loads.ts';
import type { Model } from '../schema/model.ts';
import type { SurfaceShape } from '../schema/shapes.ts';
import {
  add,
  AXES,
  type Bounds,
  boundsOf,
  cross,
  dot,
  norm,
  normalised,
  scale,
  subtract,
  unit,
  vector,
  type Vector,
} from '../vector.ts';
import { areaOf, borderOf, clipped, longestEdge } from './remesh.ts';
import { surfaceOf } from './surface.ts';

/** A surface crosses cells at any angle, so it needs more particles along one than a solid does. */
const LEAST_PER_CELL = 3;

function inFrontOf(mirrors: Bounds, whole: Mesh, snap: number): Mesh {
  let mesh = whole;
  for (const axis of AXES.keys()) {
    if (Number.isFinite(mirrors.min[axis])) mesh = clipped(mesh, axis, mirrors.min[axis], 1, snap);
    if (Number.isFinite(mirrors.max[axis])) mesh = clipped(mesh, axis, mirrors.max[axis], -1, snap);
  }
  return mesh;
}

/** A mirror that cuts the `whole` shape leaves an edge that is not one of the membrane's own. */
function clampedIn(model: Model, index: number, mesh: Mesh, whole: Bounds, mirrors: Bounds): Sheet['clamped'] {
  const wanted = model.bodies[index].membrane!.clamped;
  const clamped = new Map<number, number>();
  const found = new Set<string>();
  const slack = 0.1 * model.grid.cellSize;
  const isCutAt = (value: number, axis: number): boolean =>
    (value === mirrors.min[axis] && whole.min[axis] < value - slack) ||
    (value === mirrors.max[axis] && whole.max[axis] > value + slack);
  for (const edge of wanted.length > 0 ? borderOf(mesh) : []) {
    const [a, b] = edge.map((corner) => mesh.vertices[corner]);
    if (a.some((value, axis) => value === b[axis] && isCutAt(value, axis))) continue;
    const outward = normalised(cross(subtract(b, a), areaOf(mesh, edge)));
    const sides = SIDES.filter((_, face) => outward[face >> 1] * (face % 2 ? 1 : -1) > Math.SQRT1_2 - 1e-9);
    const chosen = wanted.filter((side) => side === 'all' || sides.includes(side));
    for (const side of chosen) found.add(side);
    if (chosen.length === 0) continue;
    for (const end of edge.slice(0, 2)) clamped.set(end, (clamped.get(end) ?? 0) + norm(subtract(b, a)) / 2);
  }
  const missed = wanted.findIndex((side) => !found.has(side));
  if (missed >= 0) {
    const cause = wanted[missed] === 'all' ? 'The surface has no free edge' : 'No free edge faces that way';
    fail(
      ['bodies', index, 'membrane', 'clamped', missed],
      `${cause}. Remove this, or hold a region with a "velocity" load.`,
    );
  }
  return clamped;
}

export function fillMembrane(model: Model, index: number, mirrors: Bounds): Omit<Filling, 'body' | 'material'> {
  const { shape, membrane, particlesPerCell } = model.bodies[index];
  const { thickness, refine } = membrane!;
  const path = ['bodies', index, 'shape'];
  const spacing = model.grid.cellSize / (particlesPerCell ?? Math.max(model.grid.particlesPerCell, LEAST_PER_CELL));
  const whole = surfaceOf(shape as SurfaceShape, shape.type === 'mesh' && !refine ? Infinity : spacing, path);
  const mesh = inFrontOf(mirrors, whole, 0.2 * spacing);
  const { vertices, triangles } = mesh;
  if (triangles.length === 0) fail(path, 'The shape lies wholly behind a symmetry wall. Move one of them.');

  // The paper gives every particle the same mass. A third of each triangle keeps an uneven mesh's mass even.
  const areas = new Float64Array(vertices.length);
  const vectorAreas = vertices.map((): Vector => [0, 0, 0]);
  for (const triangle of triangles) {
    const share = scale(areaOf(mesh, triangle), 1 / 3);
    for (const corner of triangle) {
      areas[corner] += norm(share);
      vectorAreas[corner] = add(vectorAreas[corner], share);
    }
  }
  const normals = vectorAreas.map((area) => (norm(area) > 0 ? normalised(area) : unit(2)));

  function* facets(): Generator<Facet> {
    for (const [particle, area] of vectorAreas.entries())
      yield { particle, offset: [0, 0, 0], area, normal: normals[particle] };
  }
  const { min, max } = boundsOf(vertices);
  const padding = vector((axis) => Math.max(0, spacing - max[axis] + min[axis]) / 2);
  return {
    count: vertices.length,
    positions: Float64Array.from(vertices.flat()),
    bounds: { min: subtract(min, padding), max: add(max, padding) },
    volume: (p) => areas[p] * thickness,
    edges(p) {
      const normal = normals[p];
      const across = unit(Math.abs(normal[0]) < 0.8 ? 0 : 1);
      const along = scale(normalised(subtract(across, scale(normal, dot(across, normal)))), spacing);
      return [along, cross(normal, along), scale(normal, spacing)];
    },
    facets,
    sheet: {
      triangles,
      normals,
      clamped: clampedIn(model, index, mesh, boundsOf(whole.vertices), mirrors),
      longestEdge: longestEdge(mesh),
    },
  };
}
