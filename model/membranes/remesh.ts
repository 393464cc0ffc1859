/** Operations on a surface of triangles. */
import type { Mesh } from '../geometry/mesh.ts';
import { add, cross, dot, norm, scale, subtract, type Vector } from '../vector.ts';

/** Greater than any index of a vertex, so that two indices make one key. */
const KEYS = 2 ** 26;
const edgeKey = (a: number, b: number): number => Math.min(a, b) * KEYS + Math.max(a, b);

/** The triangle's normal times its area. */
export const areaOf = ({ vertices }: Mesh, [a, b, c]: Vector): Vector =>
  scale(cross(subtract(vertices[b], vertices[a]), subtract(vertices[c], vertices[a])), 0.5);

const lengthsOf = (vertices: Vector[], triangle: Vector): number[] =>
  triangle.map((from, k) => norm(subtract(vertices[triangle[(k + 1) % 3]], vertices[from])));

export const longestEdge = ({ vertices, triangles }: Mesh): number =>
  triangles.reduce((most, triangle) => Math.max(most, ...lengthsOf(vertices, triangle)), 0);

/** Adds a vertex at `share` of the way along an edge, once for both of its triangles. */
function splitter(vertices: Vector[]): (a: number, b: number, share: number) => number {
  const made = new Map<number, number>();
  return (a, b, share) => {
    const key = edgeKey(a, b);
    if (!made.has(key))
      made.set(key, vertices.push(add(vertices[a], scale(subtract(vertices[b], vertices[a]), share))) - 1);
    return made.get(key)!;
  };
}

/** The mesh without triangles that have no area, and without the vertices that are then unused. */
export function compacted(mesh: Mesh): Mesh {
  const numbers = new Map<number, number>();
  const renumber = (old: number): number => numbers.get(old) ?? numbers.set(old, numbers.size).size - 1;
  const triangles = mesh.triangles
    .filter((triangle) => norm(areaOf(mesh, triangle)) > 1e-9 * Math.max(...lengthsOf(mesh.vertices, triangle)) ** 2)
    .map((triangle) => triangle.map(renumber) as Vector);
  return { vertices: [...numbers.keys()].map((old) => mesh.vertices[old]), triangles };
}

/** Halves each edge that is too long, longest first. Gives nothing once there are more than `most` vertices. */
export function refined(mesh: Mesh, longest: number, most: number): Mesh | undefined {
  const [vertices, waiting] = [[...mesh.vertices], mesh.triangles.toReversed()];
  const split = splitter(vertices);
  const triangles: Vector[] = [];
  for (let triangle = waiting.pop(); triangle; triangle = waiting.pop()) {
    const lengths = lengthsOf(vertices, triangle);
    const k = lengths.indexOf(Math.max(...lengths));
    const [a, b, c] = [0, 1, 2].map((i) => triangle[(k + i) % 3]);
    if (lengths[k] <= longest) triangles.push(triangle);
    else waiting.push([a, split(a, b, 0.5), c], [split(a, b, 0.5), b, c]);
    if (vertices.length > most) return undefined;
  }
  return { vertices, triangles };
}

/** The part on one side of a plane. A vertex within `snap` of the plane moves onto it, so that no slivers are left. */
export function clipped(mesh: Mesh, axis: number, position: number, side: number, snap: number): Mesh {
  const vertices = mesh.vertices.map((vertex) =>
    Math.abs(vertex[axis] - position) < snap ? (vertex.with(axis, position) as Vector) : vertex,
  );
  const heights = vertices.map((vertex) => side * (vertex[axis] - position));
  const split = splitter(vertices);
  const triangles = mesh.triangles.flatMap((triangle) => {
    const corners = triangle.flatMap((a, k) => {
      const b = triangle[(k + 1) % 3];
      const kept = heights[a] >= 0 ? [a] : [];
      if (heights[a] * heights[b] >= 0) return kept;
      const cut = split(a, b, heights[a] / (heights[a] - heights[b]));
      vertices[cut][axis] = position;
      return [...kept, cut];
    });
    return corners.slice(2).map((corner, i): Vector => [corners[0], corners[i + 1], corner]);
  });
  return compacted({ vertices, triangles });
}

/** The triangles at each edge. */
function trianglesByEdge({ triangles }: Mesh): Map<number, number[]> {
  const edges = new Map<number, number[]>();
  triangles.forEach((triangle, t) =>
    triangle.forEach((a, k) => {
      const key = edgeKey(a, triangle[(k + 1) % 3]);
      edges.set(key, [...(edges.get(key) ?? []), t]);
    }),
  );
  return edges;
}

/** Each edge with only one triangle, as its two ends and then that triangle's third corner. */
export function borderOf(mesh: Mesh): Vector[] {
  return [...trianglesByEdge(mesh)].flatMap(([key, [t, other]]) => {
    const ends = [Math.floor(key / KEYS), key % KEYS];
    return other === undefined ? [[...ends, mesh.triangles[t].find((corner) => !ends.includes(corner))] as Vector] : [];
  });
}

/** Winds each connected piece one way: outward if it is closed, and otherwise as most of its triangles are. */
export function oriented(mesh: Mesh): Mesh {
  const edges = trianglesByEdge(mesh);
  const signs = new Int8Array(mesh.triangles.length);
  for (let seed = 0; seed < signs.length; seed++) {
    if (signs[seed] !== 0) continue;
    signs[seed] = 1;
    const [piece, origin] = [[seed], mesh.vertices[mesh.triangles[seed][0]]];
    let [closed, votes, volume] = [true, 0, 0];
    for (const t of piece) {
      const triangle = mesh.triangles[t];
      votes += signs[t];
      volume += signs[t] * dot(subtract(mesh.vertices[triangle[0]], origin), areaOf(mesh, triangle));
      triangle.forEach((a, k) => {
        const b = triangle[(k + 1) % 3];
        const sharing = edges.get(edgeKey(a, b))!;
        closed &&= sharing.length > 1;
        for (const next of sharing.filter((other) => signs[other] === 0)) {
          const corners = mesh.triangles[next];
          signs[next] = corners[(corners.indexOf(a) + 1) % 3] === b ? -signs[t] : signs[t];
          piece.push(next);
        }
      });
    }
    if ((closed ? volume : votes) < 0) for (const t of piece) signs[t] *= -1;
  }
  return { ...mesh, triangles: mesh.triangles.map(([a, b, c], t) => (signs[t] > 0 ? [a, b, c] : [a, c, b])) };
}
