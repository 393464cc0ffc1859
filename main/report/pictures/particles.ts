/** Draws a scene's particles, membranes, ground and walls on the processor. */
import { type Projection, towardViewer } from '../../../analysis/display/camera.ts';
import { channelsOf } from '../../../analysis/display/colourMaps.ts';
import type { Guide, Scene } from '../../../analysis/display/scene.ts';
import { surfaceIn } from '../../../analysis/display/surface.ts';
import { hillshade } from '../../../analysis/terrain/hillshade.ts';
import { cellCentre, type Raster } from '../../../model/terrain/raster.ts';
import { add, dot, scale, subtract, type Vector, vectorAt } from '../../../model/vector.ts';
import { Bitmap, type Colour, colouring, type Dot, DOTS } from './Bitmap.ts';

const GROUND = [0.93, 0.91, 0.87];
/** How far the sun stands to the left of the viewer, in radians. */
const SUN_TO_THE_LEFT = 0.6;
/** Half the width of the line of a cut membrane, in dots. */
const RIM = 2.2;
/** In diameters. Particles that lie further behind a cut are paled. */
const FACE_DEPTH = 2.5;

/** From above the viewer's left shoulder, for a normal in the viewer's axes. */
const lightOn = (x: number, y: number, z: number): number => 0.5 + 0.55 * Math.max(0, -0.35 * x + 0.5 * y + 0.79 * z);

function placing(view: Projection): (point: Vector) => Dot {
  const [right, up, toward] = [view.right, view.up, towardViewer(view)].map((axis) =>
    scale(axis, DOTS / view.metresPerPixel),
  );
  return (point) => {
    const offset = subtract(point, view.target);
    return [
      (DOTS * view.width) / 2 + dot(offset, right),
      (DOTS * view.height) / 2 - dot(offset, up),
      dot(offset, toward),
    ];
  };
}

function drawGround(bitmap: Bitmap, ground: Raster, view: Projection): void {
  const { columns, values } = ground;
  const [east, north] = towardViewer(view);
  const [place, light] = [placing(view), hillshade(ground, Math.atan2(east, north) + SUN_TO_THE_LEFT).values];
  const points = Array.from(values, (height, cell) => place([...cellCentre(ground, cell), height]));
  const face = (a: number, b: number, c: number): void =>
    bitmap.triangle(points[a], points[b], points[c], (at, depth, u, v, w) => {
      bitmap.depths[at] = depth;
      bitmap.paint(at, GROUND, 0.55 + 0.5 * (u * light[a] + v * light[b] + w * light[c]));
    });
  for (let cell = 0; cell < values.length - columns; cell++) {
    if (cell % columns === columns - 1) continue;
    face(cell, cell + 1, cell + columns);
    face(cell + 1, cell + columns + 1, cell + columns);
  }
}

function drawMaterial(bitmap: Bitmap, scene: Scene, view: Projection): void {
  const { particles, fields, bodies, clipPlanes = [], triangles = particles.triangles ?? new Uint32Array() } = scene;
  const { position, body, dimensions } = particles;
  const { displacement, value, lost } = fields;
  const surface = triangles.length > 0 ? surfaceIn(scene, triangles) : undefined;
  const sizes = surface?.sizes ?? fields.size;
  const [place, colourOf] = [placing(view), scene.scale && colouring(scene.scale)];
  const own = bodies.map(({ colour }) => channelsOf(colour));
  const colourAt = (row: number, reading = value?.[row]): Colour =>
    colourOf && reading !== undefined && !bodies[body[row]].plain ? colourOf(reading) : own[body[row]];
  const pointOf = (row: number): Vector => {
    const point = vectorAt(position, row);
    for (let axis = 0; displacement && axis < dimensions; axis++) point[axis] += displacement[3 * row + axis];
    return point;
  };
  const beyond = (point: Vector): number =>
    clipPlanes.reduce((most, { normal, offset }) => Math.max(most, dot(normal, point) - offset), -1e30);

  let colour: Colour = GROUND;
  function paintFlat(spot: number, depth: number): void {
    bitmap.depths[spot] = depth;
    bitmap.paint(spot, colour);
  }
  /** A cut membrane may be seen edge on, so its rim is drawn as a line. */
  function drawRim(rows: number[], points: Vector[], past: number[]): void {
    const ends = [0, 1, 2].flatMap((k) => {
      const next = (k + 1) % 3;
      if (past[k] > 0 === past[next] > 0) return [];
      const share = past[k] / (past[k] - past[next]);
      const reading = value && value[rows[k]] + share * (value[rows[next]] - value[rows[k]]);
      return { at: place(add(points[k], scale(subtract(points[next], points[k]), share))), reading };
    });
    if (ends.length < 2) return;
    const [from, to] = ends;
    const steps = Math.min(bitmap.width, Math.ceil(Math.hypot(to.at[0] - from.at[0], to.at[1] - from.at[1])));
    for (let step = 0; step <= steps; step++) {
      const between = (a: number, b: number): number => a + (b - a) * (step / steps || 0);
      colour = colourAt(rows[0], value && between(from.reading!, to.reading!));
      bitmap.ball(
        from.at.map((start, i) => between(start, to.at[i])),
        RIM,
        paintFlat,
      );
    }
  }

  const isCorner = new Uint8Array(body.length);
  const axes = [view.right, view.up, towardViewer(view)];
  for (let at = 0; surface && at < triangles.length; at += 3) {
    const rows = [...triangles.subarray(at, at + 3)];
    for (const row of rows) isCorner[row] = 1;
    if (bodies[body[rows[0]]].diameter === 0) continue;
    const points = rows.map(pointOf);
    const past = points.map(beyond);
    // A little behind the cut, since a membrane ends on a plane of symmetry and does not cross it.
    drawRim(
      rows,
      points,
      past.map((distance) => distance + view.metresPerPixel),
    );
    const normals = axes.map((axis) => rows.map((row) => dot(axis, vectorAt(surface.normals, row))));
    const readings = value && rows.map((row) => value[row]);
    bitmap.triangle(place(points[0]), place(points[1]), place(points[2]), (spot, depth, u, v, w) => {
      const mixed = (corners: number[]): number => u * corners[0] + v * corners[1] + w * corners[2];
      if (mixed(past) > 0) return;
      const [x, y, z] = normals.map(mixed);
      bitmap.depths[spot] = depth;
      bitmap.paint(
        spot,
        colourAt(rows[0], readings && mixed(readings)),
        z < 0 ? lightOn(-x, -y, -z) : lightOn(x, y, z),
      );
    });
  }

  // A plane and a cut have the legend's own colours.
  const isFlat = dimensions < 3 || clipPlanes.length > 0;
  function paintBall(spot: number, depth: number, x: number, y: number, z: number): void {
    bitmap.depths[spot] = depth;
    bitmap.paint(spot, colour, lightOn(x, y, z));
  }
  for (let row = 0; row < body.length; row++) {
    const diameter = bodies[body[row]].diameter * (sizes?.[row] || 1);
    if (diameter === 0 || lost?.[row] || isCorner[row]) continue;
    const point = pointOf(row);
    if (beyond(point) > 0) continue;
    const radius = (DOTS * diameter) / 2 / view.metresPerPixel;
    const [x, y, z] = place(point);
    colour = colourAt(row);
    if (isFlat && clipPlanes.length > 0 && beyond(point) < -FACE_DEPTH * diameter)
      colour = colour.map((part) => 0.7 + 0.3 * part);
    // In a plane the tops of the balls are level, so that a swollen gas does not cover the solid beside it.
    bitmap.ball([x, y, isFlat ? z - radius : z], radius, isFlat ? paintFlat : paintBall);
  }
}

function drawGuide(bitmap: Bitmap, { kind, points, colour, opacity }: Guide, view: Projection): void {
  const [dots, channels] = [points.map(placing(view)), channelsOf(colour)];
  const tint = (spot: number): void => bitmap.paint(spot, channels, 1, opacity);
  for (let at = 0; at < dots.length; at += kind === 'lines' ? 2 : 3) {
    if (kind === 'lines') bitmap.line(dots[at], dots[at + 1], tint);
    else bitmap.triangle(dots[at], dots[at + 1], dots[at + 2], tint);
  }
}

export function drawScene(scene: Scene, view: Projection): Bitmap {
  const bitmap = new Bitmap(DOTS * view.width, DOTS * view.height);
  if (scene.particles.ground) drawGround(bitmap, scene.particles.ground, view);
  drawMaterial(bitmap, scene, view);
  for (const guide of scene.guides) drawGuide(bitmap, guide, view);
  return bitmap;
}
