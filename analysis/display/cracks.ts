/** Marks in the planes of cracks. Particles are often smaller than a mark, so each patch of the picture gets one. */
import { dot, type Vector, vectorAt } from '../../model/vector.ts';
import { type Pixel, type Projection, towardViewer } from './camera.ts';
import type { Scene } from './scene.ts';

/** A disc as it is seen: an ellipse, which is a dash when the crack is edge on. */
export interface CrackMark {
  at: Pixel;
  radius: number;
  /** The direction of the long axis, clockwise from the right. */
  angle: number;
  /** The short axis over the long one. */
  roundness: number;
}

const LEAST_PATCH_PIXELS = 9;

/** In each patch, the widest crack among the particles that can be seen. */
export function crackMarks(scene: Scene, projection: Projection): CrackMark[] {
  const { particles, fields, bodies, cracks, threshold, clipPlanes = [], warp = 1 } = scene;
  if (!cracks) return [];
  const { right, up, target, metresPerPixel, width, height } = projection;
  const toward = towardViewer(projection);
  const opened = particles.body.findIndex((_, row) => cracks.decohesion[row] > 0);
  if (opened < 0) return [];
  const diameter = bodies[particles.body[opened]].diameter;
  const patch = Math.max(LEAST_PATCH_PIXELS, diameter / metresPerPixel / 2);
  const columns = Math.ceil(width / patch);
  const fronts = new Float64Array(columns * Math.ceil(height / patch)).fill(-Infinity);
  const found: { row: number; at: Pixel; cell: number; depth: number }[] = [];

  const place: Vector = [0, 0, 0];
  const [left, top] = [dot(target, right), dot(target, up)];
  for (let row = 0; row < particles.body.length; row++) {
    const tested = fields.tested?.[row] ?? 0;
    const body = bodies[particles.body[row]];
    if (body.diameter === 0 || body.mist || fields.lost?.[row]) continue;
    if (threshold && !(tested >= threshold.min && tested <= threshold.max)) continue;
    for (let i = 0; i < 3; i++) {
      place[i] = particles.position[3 * row + i] + warp * (fields.displacement?.[3 * row + i] ?? 0);
    }
    const x = width / 2 + (dot(place, right) - left) / metresPerPixel;
    const y = height / 2 - (dot(place, up) - top) / metresPerPixel;
    if (!(x >= 0 && x < width && y >= 0 && y < height)) continue;
    if (clipPlanes.some(({ normal, offset }) => dot(normal, place) > offset)) continue;
    const [cell, depth] = [Math.floor(y / patch) * columns + Math.floor(x / patch), dot(place, toward)];
    fronts[cell] = Math.max(fronts[cell], depth);
    const decohesion = cracks.decohesion[row];
    if (decohesion > 0 && decohesion >= cracks.least) found.push({ row, at: [x, y], cell, depth });
  }

  const skin = diameter + patch * metresPerPixel;
  const offCentre = ([x, y]: Pixel): number => Math.hypot((x % patch) - patch / 2, (y % patch) - patch / 2) / patch;
  // Among nearly equal cracks, the one nearest the middle of the patch wins, which keeps the marks apart.
  const rank = ({ row, at }: (typeof found)[number]): number => cracks.decohesion[row] * (1 - 0.2 * offCentre(at));
  const widest = new Map<number, (typeof found)[number]>();
  for (const crack of found) {
    const rival = widest.get(crack.cell);
    if (crack.depth >= fronts[crack.cell] - skin && (!rival || rank(crack) > rank(rival)))
      widest.set(crack.cell, crack);
  }
  return [...widest.values()].map(({ row, at }) => {
    const normal = vectorAt(cracks.normal, row);
    const angle = Math.atan2(dot(normal, right), dot(normal, up));
    return {
      at,
      radius: 0.42 * Math.max(patch, diameter / metresPerPixel / 1.5),
      angle,
      roundness: Math.abs(dot(normal, toward)),
    };
  });
}
