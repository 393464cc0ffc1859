import { type Pixel, type Projection, toPixel, toPoint } from '../../analysis/display/camera.ts';
import type { Guide, Mark } from '../../analysis/display/scene.ts';
import type { Path } from '../../model/errors.ts';
import { add, scale } from '../../model/vector.ts';
import type { Painter } from './Painter.ts';

const ARROW_PIXELS = 42;
const PICK_PIXELS = 6;

function endsOf(mark: Mark, projection: Projection): [Pixel, Pixel] {
  const point = mark.inCorner ? toPoint(projection, [projection.width - 52, 24 + ARROW_PIXELS]) : mark.at;
  const at = toPixel(projection, point);
  if ('to' in mark) return [at, toPixel(projection, mark.to)];
  if (!('direction' in mark)) return [at, at];
  const length = ARROW_PIXELS * projection.metresPerPixel * (mark.kind === 'push' ? -1 : 1);
  const far = toPixel(projection, add(point, scale(mark.direction, length)));
  return mark.kind === 'push' ? [far, at] : [at, far];
}

/** A polygon about a pixel, whose corners take the radii in turn. */
const starAt = ([x, y]: Pixel, corners: number, radii: number[]): Pixel[] =>
  Array.from({ length: corners }, (_, i) => {
    const [angle, radius] = [(2 * Math.PI * i) / corners, radii[i % radii.length]];
    return [x + radius * Math.sin(angle), y - radius * Math.cos(angle)];
  });

export function drawMarks(painter: Painter, marks: Mark[], projection: Projection): void {
  for (const mark of marks) {
    const [from, to] = endsOf(mark, projection);
    const [x, y] = from;
    if (mark.kind === 'ring') painter.ring(from, 7, mark.colour);
    else if (mark.kind === 'gauge') painter.line(starAt(from, 4, [5]), mark.colour, 1, true);
    else if (mark.kind === 'burst') painter.line(starAt(from, 16, [9, 3.5]), mark.colour, 1, true);
    else if (mark.kind === 'edge') painter.hairline(from, to, mark.colour);
    else if (mark.kind === 'support') {
      painter.line([from, [x - 4, y + 7], [x + 4, y + 7]], mark.colour, 1, true);
    } else painter.arrow(from, to, mark.colour, 2);
  }
  const taken: Pixel[] = [];
  for (const mark of marks) {
    if (!mark.label) continue;
    const [x, level] = endsOf(mark, projection)[mark.kind === 'push' ? 0 : 1];
    let y = level - 12;
    // A label moves up until it is clear of those before it.
    while (taken.some((other) => Math.abs(other[0] - x) < 150 && Math.abs(other[1] - y) < 18)) y -= 18;
    taken.push([x, y]);
    const onLeft = x > projection.width - 130;
    const style = {
      colour: mark.colour,
      bold: true,
      boxed: true,
      room: 200,
      align: onLeft ? 'right' : 'left',
    } as const;
    painter.text(mark.label, [x + (onLeft ? -14 : 14), y], style);
  }
}

function distanceToSegment([x, y]: Pixel, [[ax, ay], [bx, by]]: Pixel[]): number {
  const [dx, dy] = [bx - ax, by - ay];
  const share = Math.min(1, Math.max(0, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy || 1)));
  return Math.hypot(x - ax - share * dx, y - ay - share * dy);
}

export const markAt = (marks: Mark[], projection: Projection, pixel: Pixel): Path | undefined =>
  marks.findLast((mark) => mark.path && distanceToSegment(pixel, endsOf(mark, projection)) < PICK_PIXELS)?.path;

function inTriangle([x, y]: Pixel, corners: Pixel[]): boolean {
  const sides = corners.map(([ax, ay], i) => {
    const [bx, by] = corners[(i + 1) % 3];
    return Math.sign((bx - ax) * (y - ay) - (by - ay) * (x - ax));
  });
  return Math.abs(sides[0] + sides[1] + sides[2]) >= 2;
}

/** The first guide under a pixel, so a scene lists its walls before its grid. */
export function guideAt(guides: Guide[], projection: Projection, pixel: Pixel): Path | undefined {
  return guides.find(({ kind, points, path }) => {
    const corners = kind === 'lines' ? 2 : 3;
    for (let i = 0; path && i < points.length; i += corners) {
      const piece = points.slice(i, i + corners).map((point) => toPixel(projection, point));
      if (kind === 'lines' ? distanceToSegment(pixel, piece) < PICK_PIXELS : inTriangle(pixel, piece)) return true;
    }
    return false;
  })?.path;
}
