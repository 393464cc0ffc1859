import { range } from 'd3-array';
import type { Path } from '../../model/errors.ts';
import type { Grid } from '../../model/problem/grid.ts';
import { SIDES } from '../../model/schema/loads.ts';
import type { Wall } from '../../model/schema/model.ts';
import { type Bounds, cornersOf, vector, type Vector } from '../../model/vector.ts';
import { longestSide } from './camera.ts';
import type { Guide, ParticleSet } from './scene.ts';

/** Past this many cells along an axis, the lines would merge, and only every so many is drawn. */
const MOST_GRID_LINES = 160;

/** The more a wall constrains the material, the more opaque it is. */
const WALL_OPACITIES: Partial<Record<Wall['type'], number>> = { fixed: 0.3, frictionless: 0.15, symmetry: 0.07 };

/** A drawing's centre line is a long dash and a short one in turn. These are their ends, as shares of one period. */
const CENTRE_LINE = [0, 0.6, 0.75, 0.85];
const CENTRE_LINE_PERIODS = 14;

type Space = Pick<ParticleSet, 'dimensions' | 'hoopAxes'>;

export function boxEdges(box: Bounds): Vector[] {
  const corners = cornersOf(box);
  return corners.flatMap((corner, k) => [1, 2, 4].flatMap((bit) => (k & bit ? [] : [corner, corners[k | bit]])));
}

const sliceOf = ({ min, max }: Bounds, axis: number, from: number, to = from): Bounds => ({
  min: min.with(axis, from) as Vector,
  max: max.with(axis, to) as Vector,
});

/** The two triangles of a box that is flat along `axis`. */
function faceOf(box: Bounds, axis: number): Vector[] {
  const corners = cornersOf(box).filter((_, k) => !((k >> axis) & 1));
  return [0, 1, 2, 2, 1, 3].map((k) => corners[k]);
}

/** The space around the material that walls and cells are drawn in. A wall has no edge, and a grid may be vast. */
export function surroundingsOf(material: Bounds, walls: readonly Wall[], { dimensions, hoopAxes }: Space): Bounds {
  const longest = longestSide(material);
  const end = (side: 0 | 1): Vector =>
    vector((axis) => {
      const wall = walls.find((candidate) => candidate.side === SIDES[2 * axis + side]);
      if (axis === 2 && dimensions < 3) return 0;
      const margin =
        dimensions < 3 ? 0.06 * longest : Math.min(0.16 * longest, 0.55 * (material.max[axis] - material.min[axis]));
      // A thin ring would shrink to a dot beside its axis.
      if (!wall && hoopAxes && axis === 0 && !side && material.min[0] < 2 * longest) return 0;
      return wall?.position ?? (side ? material.max[axis] + margin : material.min[axis] - margin);
    });
  return { min: end(0), max: end(1) };
}

/** Nothing in a flat space. */
export function axisGuides({ min, max }: Bounds, { dimensions, hoopAxes }: Space, colour: string): Guide[] {
  if (!hoopAxes) return [];
  const periods = dimensions === 1 ? 3 : CENTRE_LINE_PERIODS;
  const period = (1.08 * (max[1] - min[1])) / periods;
  const start = (min[1] + max[1] - (periods - 0.15) * period) / 2;
  const points = range(periods).flatMap((i) => CENTRE_LINE.map((end): Vector => [0, start + (i + end) * period, 0]));
  return [{ kind: 'lines', points, colour, opacity: 1, isAxis: true }];
}

export function wallGuides(
  walls: readonly Wall[],
  space: Bounds,
  { dimensions, hoopAxes }: Space,
  colourOf: (path: Path) => string,
): Guide[] {
  return walls.flatMap(({ side, position, type }, index): Guide[] => {
    if (hoopAxes && side === 'xMin' && position === 0) return [];
    const face = SIDES.indexOf(side);
    const path = ['walls', index];
    // In a flat view a wall is seen edge on, so it is given a thickness on its far side.
    const thickness = dimensions === 3 ? 0 : longestSide(space) * (face % 2 ? 0.015 : -0.015);
    const slab = sliceOf(space, face >> 1, position, position + thickness);
    const opacity = (WALL_OPACITIES[type] ?? 0.22) * (dimensions === 3 ? 1 : 2);
    const colour = colourOf(path);
    return [
      { kind: 'triangles', points: faceOf(slab, dimensions === 3 ? face >> 1 : 2), colour, opacity, path },
      { kind: 'lines', points: boxEdges(slab), colour, opacity: 0.9, path },
    ];
  });
}

/** The cell edges on one face of `space`, which is flat along `normal`. */
function cellLines(grid: Grid, space: Bounds, normal: number, dimensions: number): Vector[] {
  const spacing = grid.cellSize * Math.ceil(longestSide(space) / grid.cellSize / MOST_GRID_LINES);
  const lines: Vector[] = [];
  for (let axis = 0; axis < dimensions; axis++) {
    if (axis === normal) continue;
    const first = Math.ceil((space.min[axis] - grid.min[axis]) / spacing - 1e-6);
    for (let i = first; grid.min[axis] + i * spacing <= space.max[axis] + 1e-6 * spacing; i++) {
      const { min, max } = sliceOf(space, axis, grid.min[axis] + i * spacing);
      lines.push(min, max);
    }
  }
  return lines;
}

/** The cells around the material, on the floor or in the plane, and the faces across which material wraps. */
export function gridGuides(grid: Grid, around: Bounds, dimensions: number, vertical: number, colour: string): Guide[] {
  const within = (end: 'min' | 'max', pick: typeof Math.min): Vector =>
    vector((axis) => (axis < dimensions ? pick(around[end][axis], grid[end][axis]) : around[end][axis]));
  const space = { min: within('min', Math.max), max: within('max', Math.min) };
  const normal = dimensions === 3 ? vertical : 2;
  const cells = cellLines(grid, sliceOf(space, normal, space.min[normal]), normal, dimensions);
  const periodic = grid.boundaries.flatMap((boundary, face) =>
    boundary === 'periodic' ? boxEdges(sliceOf(space, face >> 1, grid[face % 2 ? 'max' : 'min'][face >> 1])) : [],
  );
  return [
    { kind: 'lines', points: cells, colour, opacity: 0.4, path: ['grid'] },
    { kind: 'lines', points: periodic, colour, opacity: 1, path: ['grid'] },
  ];
}
