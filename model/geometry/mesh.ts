import { fail, type Path } from '../errors.ts';
import type { SolidShape } from '../schema/shapes.ts';
import { add, boundsOf, cross, dot, norm, scale, subtract, type Vector } from '../vector.ts';
import type { Solid, Surface } from './types.ts';

export interface Mesh {
  vertices: Vector[];
  /** Indices into the vertices. Triangles that meet share vertices. */
  triangles: Vector[];
}

/** How many edges do not have a triangle on each side. A closed mesh has none. */
export function openEdges({ vertices, triangles }: Mesh): number {
  const open = new Set<number>();
  for (const triangle of triangles) {
    for (let k = 0; k < 3; k++) {
      const [a, b] = [triangle[k], triangle[(k + 1) % 3]];
      const edge = Math.min(a, b) * vertices.length + Math.max(a, b);
      if (a !== b && !open.delete(edge)) open.add(edge);
    }
  }
  return open.size;
}

/** Vertices closer than this share of the mesh's size are joined. It is a few round-off errors of single precision. */
const WELD = 1e-6;

/** Joins the vertices that differ only by round-off, as they do along the seams of many exported meshes. */
export function welded({ vertices, triangles }: Mesh): Mesh {
  const { min, max } = boundsOf(vertices);
  const reach = WELD * norm(subtract(max, min));
  const target = [...vertices.keys()];
  // Vertices that are close in space are close along any one direction. An oblique one keeps flat faces apart.
  const along = vertices.map((vertex) => dot(subtract(vertex, min), [1 / Math.PI, 1 / Math.E, Math.SQRT1_2]));
  const order = target.toSorted((a, b) => along[a] - along[b]);
  order.forEach((a, k) => {
    for (let j = k - 1; j >= Math.max(0, k - 64) && along[a] - along[order[j]] <= 2 * reach; j--) {
      if (norm(subtract(vertices[a], vertices[order[j]])) <= reach) target[a] = target[order[j]];
    }
  });
  const kept = target.filter((to, from) => to === from);
  const number = new Map(kept.map((from, to) => [from, to]));
  return {
    vertices: kept.map((index) => vertices[index]),
    triangles: triangles.map((triangle) => triangle.map((index) => number.get(target[index])!) as Vector),
  };
}

/** The enclosed volume of a closed mesh whose triangles all wind the same way. */
export function meshVolume({ vertices, triangles }: Mesh): number {
  const corner = (index: number): Vector => subtract(vertices[index], vertices[0]);
  return Math.abs(triangles.reduce((sum, [a, b, c]) => sum + dot(corner(a), cross(corner(b), corner(c))), 0)) / 6;
}

function distanceToTriangle(point: Vector, corners: Vector[], normal: Vector): number {
  let toEdges = Infinity;
  let above = true;
  corners.forEach((from, k) => {
    const [along, offset] = [subtract(corners[(k + 1) % 3], from), subtract(point, from)];
    above &&= dot(cross(along, offset), normal) >= 0;
    const share = Math.min(1, Math.max(0, dot(offset, along) / dot(along, along)));
    toEdges = Math.min(toEdges, norm(subtract(offset, scale(along, share))));
  });
  return above ? Math.abs(dot(subtract(point, corners[0]), normal)) : toEdges;
}

type MeshShape = Extract<SolidShape, { type: 'mesh' }>;

/** In metres, before the shape's rotation. */
export function meshOf(shape: MeshShape, path: Path): Mesh {
  const { triangles } = shape;
  if (!shape.vertices || !triangles) fail([...path, 'file'], 'The mesh has no triangles. Import an STL file.');
  const vertices = shape.vertices.map((vertex) => add(scale(vertex, shape.unit), shape.offset));
  const stray = triangles.findIndex((triangle) => triangle.some((index) => index >= vertices.length));
  if (stray >= 0) fail([...path, 'triangles', stray], `There are only ${vertices.length} vertices. Count them from 0.`);
  return { vertices, triangles };
}

/** Inside is decided by counting crossings along z, so the winding of the triangles does not matter. */
export function meshSolid(shape: MeshShape, path: Path): Solid {
  const { vertices, triangles } = meshOf(shape, path);
  const open = openEdges({ vertices, triangles });
  if (open > 0)
    fail(
      path,
      `The mesh has ${open} open edges, so it has no inside. Close it in a mesh editor, or make the body a membrane.`,
    );

  const bounds = boundsOf(vertices);
  const size = subtract(bounds.max, bounds.min);
  if (size.includes(0)) fail(path, 'The mesh is flat, so it has no inside. Use the surface of a solid.');

  // Triangles are binned by their shadow on the x-y plane.
  const side = Math.ceil(Math.sqrt(triangles.length) / 2);
  const binOf = (value: number, axis: number): number =>
    Math.min(side - 1, Math.max(0, Math.floor(((value - bounds.min[axis]) / size[axis]) * side)));
  const bins = Array.from({ length: side * side }, (): Vector[][] => []);
  function* binsOver(min: Vector, max: Vector): Generator<Vector[][]> {
    for (let i = binOf(min[0], 0); i <= binOf(max[0], 0); i++) {
      for (let j = binOf(min[1], 1); j <= binOf(max[1], 1); j++) yield bins[i * side + j];
    }
  }
  for (const triangle of triangles) {
    const corners = triangle.map((index) => vertices[index]);
    const { min, max } = boundsOf(corners);
    for (const bin of binsOver(min, max)) bin.push(corners);
  }

  function contains(point: Vector): boolean {
    // An irrational nudge keeps the ray off the edges and vertices, which often line up with the particles.
    const [x, y] = [point[0] + size[0] * Math.SQRT2 * 1e-7, point[1] + size[1] * Math.E * 1e-7];
    let inside = false;
    for (const [a, b, c] of bins[binOf(x, 0) * side + binOf(y, 1)]) {
      const area = (p: Vector, q: Vector): number => (p[0] - x) * (q[1] - y) - (p[1] - y) * (q[0] - x);
      const [u, v, w] = [area(b, c), area(c, a), area(a, b)];
      const hit = (u > 0 && v > 0 && w > 0) || (u < 0 && v < 0 && w < 0);
      if (hit && (u * a[2] + v * b[2] + w * c[2]) / (u + v + w) > point[2]) inside = !inside;
    }
    return inside;
  }

  function surfaceNear(point: Vector): Surface {
    let nearest = { distance: Infinity, corner: point, normal: [0, 0, 1] as Vector };
    for (let reach = norm(size) / side / 4; nearest.distance > reach / 2; reach *= 2) {
      const [min, max] = [add(point, [-reach, -reach, 0]), add(point, [reach, reach, 0])];
      for (const corners of new Set([...binsOver(min, max)].flat())) {
        const area = cross(subtract(corners[1], corners[0]), subtract(corners[2], corners[0]));
        if (norm(area) === 0) continue;
        const normal = scale(area, 1 / norm(area));
        const distance = distanceToTriangle(point, corners, normal);
        if (distance < nearest.distance) nearest = { distance, corner: corners[0], normal };
      }
    }
    const sign = contains(point) ? -1 : 1;
    const facing = Math.sign(dot(subtract(point, nearest.corner), nearest.normal)) || 1;
    return { distance: sign * nearest.distance, normal: scale(nearest.normal, sign * facing) };
  }

  return { bounds, contains, surfaceNear };
}
