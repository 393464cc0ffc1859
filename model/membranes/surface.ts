/** The triangles of each shape that a membrane can have. Normals point along the positive axis, or outward. */
import { fail, type Path } from '../errors.ts';
import { type Mesh, meshOf, welded } from '../geometry/mesh.ts';
import { placementOf } from '../geometry/solid.ts';
import { MAX_VERTICES } from '../limits.ts';
import type { SurfaceShape } from '../schema/shapes.ts';
import { formatNumber } from '../units.ts';
import { add, AXES, boundsOf, norm, scale, subtract, unit, type Vector } from '../vector.ts';
import { compacted, oriented, refined } from './remesh.ts';

type Of<Type> = Extract<SurfaceShape, { type: Type }>;

function tooMany(path: Path): never {
  const limit = formatNumber(MAX_VERTICES);
  return fail(
    path,
    `The membrane needs more than ${limit} particles, the limit. Use larger cells, or check the units.`,
  );
}

function rectangle({ min, max }: Of<'rectangle'>, spacing: number, path: Path): Mesh {
  const size = subtract(max, min);
  const across = size.findIndex((extent) => Math.abs(extent) <= 1e-9 * norm(size));
  const [u, v] = [(across + 1) % 3, (across + 2) % 3];
  if (across < 0 || !(Math.min(size[u], size[v]) > 1e-9 * norm(size))) {
    const remedy = 'Make one coordinate the same as the lower corner, and the other two greater';
    fail([...path, 'max'], `The corners do not span a flat rectangle. ${remedy}.`);
  }
  const [columns, rows] = [u, v].map((axis) => Math.max(1, Math.ceil(size[axis] / spacing - 1e-6)));
  if ((columns + 1) * (rows + 1) > MAX_VERTICES) tooMany(path);
  const mesh: Mesh = { vertices: [], triangles: [] };
  for (let j = 0; j <= rows; j++) {
    for (let i = 0; i <= columns; i++) {
      const offset = add(scale(unit(u), (size[u] * i) / columns), scale(unit(v), (size[v] * j) / rows));
      const c = mesh.vertices.push(add(min, offset)) - 1;
      const [a, b, d] = [c - columns - 2, c - columns - 1, c - 1];
      if (i > 0 && j > 0) mesh.triangles.push([a, b, c], [a, c, d]);
    }
  }
  return mesh;
}

/** Cuts a triangle into `parts`² small ones. `place` takes the weights of its corners to a point. */
function addPatch(mesh: Mesh, parts: number, place: (weights: Vector) => Vector): void {
  for (let row = 0; row <= parts; row++) {
    for (let i = 0; i <= row; i++) {
      const here = mesh.vertices.push(place(scale([parts - row, row - i, i], 1 / parts))) - 1;
      if (i > 0) mesh.triangles.push([here - row - 1, here - 1, here]);
      if (i > 0 && i < row) mesh.triangles.push([here - row - 1, here, here - row]);
    }
  }
}

/** Six sectors of rings. */
function disc({ centre, axis, diameter }: Of<'disc'>, spacing: number, path: Path): Mesh {
  const [u, v] = [1, 2].map((step) => unit((AXES.indexOf(axis) + step) % 3));
  const rings = Math.ceil(diameter / 2 / spacing);
  if (3 * rings ** 2 > MAX_VERTICES) tooMany(path);
  const mesh: Mesh = { vertices: [], triangles: [] };
  for (let sector = 0; sector < 6; sector++) {
    addPatch(mesh, rings, ([, first, second]) => {
      const [radius, angle] = [
        ((first + second) * diameter) / 2,
        ((sector + (second / (first + second) || 0)) * Math.PI) / 3,
      ];
      return add(centre, add(scale(u, radius * Math.cos(angle)), scale(v, radius * Math.sin(angle))));
    });
  }
  return welded(mesh);
}

/** The twenty faces of an icosahedron, each pushed out onto the sphere. */
function sphere({ centre, diameter }: Of<'sphere'>, spacing: number, path: Path): Mesh {
  const golden = (1 + Math.sqrt(5)) / 2;
  const corners = [0, 1, 2].flatMap((axis) =>
    [-1, 1].flatMap((a) => [-golden, golden].map((b) => add(scale(unit(axis), a), scale(unit((axis + 1) % 3), b)))),
  );
  // An edge spans this angle.
  const parts = Math.ceil((Math.atan(2) * diameter) / 2 / spacing);
  if (10 * parts ** 2 > MAX_VERTICES) tooMany(path);
  const after = (a: number): number[] =>
    [...corners.keys()].filter((b) => b > a && norm(subtract(corners[a], corners[b])) < 2.1);
  const mesh: Mesh = { vertices: [], triangles: [] };
  for (const a of corners.keys()) {
    for (const b of after(a)) {
      for (const c of after(b).filter((corner) => after(a).includes(corner))) {
        addPatch(mesh, parts, (weights) => {
          const point = [a, b, c].map((corner, k) => scale(corners[corner], weights[k])).reduce(add);
          return add(centre, scale(point, diameter / 2 / norm(point)));
        });
      }
    }
  }
  return oriented(welded(mesh));
}

function imported(shape: Of<'mesh'>, spacing: number, path: Path): Mesh {
  const mesh = compacted(welded(meshOf(shape, path)));
  if (mesh.triangles.length === 0) fail(path, 'None of its triangles has any area. Check the file.');
  return refined(oriented(mesh), Math.SQRT2 * spacing, MAX_VERTICES) ?? tooMany(path);
}

/**
 * The mesh of a shape, with vertices about `spacing` apart. An infinite spacing leaves a mesh's triangles as they are.
 */
export function surfaceOf(shape: SurfaceShape, spacing: number, path: Path): Mesh {
  const unturned = (): Mesh => {
    switch (shape.type) {
      case 'rectangle':
        return rectangle(shape, spacing, path);
      case 'disc':
        return disc(shape, spacing, path);
      case 'sphere':
        return sphere(shape, spacing, path);
      case 'mesh':
        return imported(shape, spacing, path);
    }
  };
  const { vertices, triangles } = unturned();
  const bounds = boundsOf(shape.type === 'disc' ? [shape.centre] : vertices);
  return { vertices: vertices.map(placementOf(shape, bounds, 3, path).toModel), triangles };
}
