/** The whole body of an axisymmetric or spherical model, with the quarter that faces the viewer cut away. */
import { range } from 'd3-array';
import { type Bounds, boundsOf, dot, type Vector } from '../../model/vector.ts';
import { longestSide } from './camera.ts';
import { type Guide, OVERLAP, type Scene } from './scene.ts';

/** A particle as the section shows it. */
interface Dot {
  row: number;
  x: number;
  y: number;
  spacing: number;
}

/** The outer surface is drawn with no more balls than this across the section. */
const MOST_ACROSS = 160;
/** From the section at z = 0, behind the axis, to the plane x = 0. */
const SWEEP = -1.5 * Math.PI;
const WALL_SEGMENTS = 48;

const turned = (x: number, y: number, angle: number): Vector => [x * Math.cos(angle), y, x * Math.sin(angle)];

/** Clip planes and the threshold act on the section, so that what they lay bare has a surface too. */
function dotsOf({ particles: { position, body }, fields, bodies, threshold, clipPlanes = [], warp = 1 }: Scene): Dot[] {
  return range(body.length).flatMap((row) => {
    const [x, y] = [0, 1].map((i) => position[3 * row + i] + warp * (fields.displacement?.[3 * row + i] ?? 0));
    const spacing = (bodies[body[row]].diameter * (fields.size?.[row] || 1)) / OVERLAP;
    const tested = fields.tested?.[row] ?? 0;
    const isHidden =
      spacing === 0 ||
      fields.lost?.[row] ||
      !Number.isFinite(x + y) ||
      (threshold && !(tested >= threshold.min && tested <= threshold.max)) ||
      clipPlanes.some(({ normal, offset }) => dot(normal, [x, y, 0]) > offset);
    return isHidden ? [] : { row, x, y, spacing };
  });
}

/** Turns each shell, or one to a bin where they are thinner, into a half circle. */
function halfDiscOf(shells: Dot[], bin: number): Dot[] {
  const thinned = new Map(shells.map((shell) => [Math.floor(Math.abs(shell.x) / (bin / 2)), shell]));
  return [...thinned.values()].flatMap(({ row, x: radius, spacing: own }) => {
    const spacing = Math.max(own, bin);
    const count = Math.ceil((Math.PI * Math.min(Math.abs(radius), MOST_ACROSS * bin)) / spacing);
    return range(count).map((i) => {
      const angle = (Math.PI * (i + 0.5)) / count;
      return { row, x: radius * Math.sin(angle), y: radius * Math.cos(angle), spacing };
    });
  });
}

/** The dots that have empty space beside them, at most four to a bin. Only their rings can be seen away from the cuts. */
function outlineOf(dots: Dot[], bin: number): Dot[] {
  const keyOf = (x: number, y: number): number => Math.floor(Math.abs(x) / bin) + 1e6 * Math.floor(y / bin);
  const filled = new Set<number>();
  for (const { x, y, spacing } of dots) {
    const reach = Math.floor((spacing * OVERLAP) / bin);
    for (let i = -reach; i <= reach; i++) {
      for (let j = -reach; j <= reach; j++) filled.add(keyOf(x + (i * bin) / 2, y + (j * bin) / 2));
    }
  }
  const isExposed = ({ x, y, spacing }: Dot): boolean => {
    const reach = 1.5 * Math.max(bin, spacing);
    return [-reach, 0, reach].some((i) => [-reach, 0, reach].some((j) => !filled.has(keyOf(x + i, y + j))));
  };
  return [...new Map(dots.filter(isExposed).map((one) => [keyOf(2 * one.x, 2 * one.y), one])).values()];
}

/** A wall, which the section shows as a thin slab, becomes the disc or the cylinder that it stands for. */
function sweptWall(guide: Guide): Guide {
  const { min, max } = boundsOf(guide.points);
  const isLevel = max[0] - min[0] > max[1] - min[1];
  const ends = isLevel ? [min, max.with(1, min[1])] : [min.with(0, max[0]), max];
  const points = range(WALL_SEGMENTS).flatMap((i) =>
    [0, 1, 2, 2, 1, 3].map((k) => turned(ends[k & 1][0], ends[k & 1][1], (SWEEP * (i + (k >> 1))) / WALL_SEGMENTS)),
  );
  return { ...guide, points, opacity: guide.opacity / 2 };
}

function aroundAxis({ min, max }: Bounds, hoopAxes: number): Bounds {
  const radius = max[0];
  return {
    min: [-radius, hoopAxes === 2 ? -radius : min[1], -radius],
    max: [radius, hoopAxes === 2 ? radius : max[1], radius],
  };
}

/** The same scene in three dimensions. One in a flat space is given back as it is. */
export function revolved(scene: Scene): Scene {
  const { hoopAxes, body, bounds } = scene.particles;
  if (!hoopAxes) return scene;
  const framing = aroundAxis(scene.framing, hoopAxes);
  const shown = dotsOf(scene);
  const finest = shown.reduce((least, { spacing }) => Math.min(least, spacing), Infinity);
  const bin = Math.max(finest, longestSide(framing) / MOST_ACROSS);
  const section = hoopAxes === 2 ? halfDiscOf(shown, bin) : shown;

  const [places, rows, sizes]: number[][] = [[], [], []];
  function place({ row, x, y }: Dot, angle: number, spacing: number): void {
    places.push(...turned(x, y, angle));
    sizes.push((spacing * OVERLAP) / scene.bodies[body[row]].diameter);
    rows.push(row);
  }
  for (const one of section) for (const angle of [0, SWEEP]) place(one, angle, one.spacing);
  for (const one of outlineOf(section, bin)) {
    const spacing = Math.max(one.spacing, bin);
    // A particle that an unstable run has thrown far away gets no more balls than one in the frame.
    const count = Math.ceil((-SWEEP * Math.min(Math.abs(one.x), 2 * framing.max[0])) / (0.8 * spacing));
    for (let i = 1; i < count; i++) place(one, (SWEEP * i) / count, spacing);
  }

  const { value } = scene.fields;
  const walls = hoopAxes === 1 ? scene.guides.filter(({ kind }) => kind === 'triangles') : [];
  return {
    particles: {
      position: Float64Array.from(places),
      body: Uint32Array.from(rows, (row) => body[row]),
      bounds: aroundAxis(bounds, hoopAxes),
      dimensions: 3,
      vertical: 1,
    },
    rows,
    fields: { size: Float32Array.from(sizes), value: value && Float32Array.from(rows, (row) => value[row]) },
    bodies: scene.bodies,
    framing,
    guides: [...scene.guides.filter(({ kind, isAxis }) => kind === 'lines' && isAxis), ...walls.map(sweptWall)],
    marks: scene.marks,
    caption: scene.caption,
    scale: scene.scale,
  };
}
