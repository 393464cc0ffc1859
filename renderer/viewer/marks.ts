import { type Pixel, type Projection, toPixel, toPoint } from '../../analysis/display/camera.ts';
import type { Guide, Mark } from '../../analysis/display/scene.ts';
import type { Path } from '../../model/errors.ts';
import { add, scale } from '../../model/vector.ts';
import type { Painter } from './Painter.ts';

const ARROW_PIXELS = 42;
const CALLOUT_PIXELS = 26;
const PICK_PIXELS = 6;
const [LINE_PIXELS, LABEL_ROOM] = [17, 260];

function endsOf(mark: Mark, projection: Projection): [Pixel, Pixel] {
  const point = mark.inCorner ? toPoint(projection, [projection.width - 52, 24 + ARROW_PIXELS]) : mark.at;
  const at = toPixel(projection, point);
  if ('to' in mark) return [at, toPixel(projection, mark.to)];
  if (!('direction' in mark)) return [at, at];
  const pixels = mark.kind === 'callout' ? CALLOUT_PIXELS : ARROW_PIXELS;
  const length = pixels * projection.metresPerPixel * (mark.kind === 'push' ? -1 : 1);
  const far = toPixel(projection, add(point, scale(mark.direction, length)));
  return mark.kind === 'push' ? [far, at] : [at, far];
}

/** A polygon about a pixel, whose corners take the radii in turn. */
const starAt = ([x, y]: Pixel, corners: number, radii: number[]): Pixel[] =>
  Array.from({ length: corners }, (_, i) => {
    const [angle, radius] = [(2 * Math.PI * i) / corners, radii[i % radii.length]];
    return [x + radius * Math.sin(angle), y - radius * Math.cos(angle)];
  });

interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

const overlap = (a: Box, b: Box): boolean =>
  a.left < b.left + b.width + 8 &&
  b.left < a.left + a.width + 8 &&
  a.top < b.top + b.height &&
  b.top < a.top + a.height;

/** A callout's label stands beyond the end of its line, and any other above its mark and to the right. */
function labelBox(mark: Mark, width: number, height: number, projection: Projection): Box {
  const [from, to] = endsOf(mark, projection);
  if (mark.kind !== 'callout') {
    const [x, y] = mark.kind === 'push' ? from : to;
    return {
      left: x + 14 + width > projection.width ? x - 14 - width : x + 14,
      top: y - 12 - height / 2,
      width,
      height,
    };
  }
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const [across, down] = Math.abs(dx) >= Math.abs(dy) ? [dx < 0 ? -1 : 1, 0] : [0, Math.sign(dy)];
  const left = to[0] - width / 2 + across * (width / 2 + 4);
  const top = to[1] - height / 2 + (down * height) / 2;
  // While its surface is in view, the label is kept in view too, and off the rulers.
  if (from[0] < 0 || from[0] > projection.width || from[1] < 0 || from[1] > projection.height)
    return { left, top, width, height };
  const kept = Math.max(40, Math.min(left, projection.width - width - 8));
  // Pushed back over its own surface, it would hide it.
  const lifted = across !== 0 && Math.abs(kept - left) > CALLOUT_PIXELS / 2 ? top - 2 * height : top;
  return { left: kept, top: Math.max(4, Math.min(lifted, projection.height - height - 24)), width, height };
}

function drawLabels(painter: Painter, marks: Mark[], projection: Projection): void {
  const taken: Box[] = [];
  for (const mark of marks) {
    if (!mark.label) continue;
    const { label, colour } = mark;
    const lines = mark.kind === 'callout' ? [label, mark.detail] : [label];
    const width = Math.min(LABEL_ROOM, Math.max(...lines.map((line, i) => painter.widthOf(line, i === 0))));
    const box = labelBox(mark, width, LINE_PIXELS * lines.length, projection);
    // A label moves until it is clear of those before it: up, unless it is near the top.
    const shift = box.top < 60 ? LINE_PIXELS : -LINE_PIXELS;
    while (taken.some((other) => overlap(box, other))) box.top += shift;
    taken.push(box);
    if (mark.kind === 'callout') {
      const [[x, y]] = endsOf(mark, projection);
      const nearest: Pixel = [
        Math.max(box.left - 4, Math.min(x, box.left + width + 3)),
        Math.max(box.top, Math.min(y, box.top + box.height)),
      ];
      painter.line([[x, y], nearest], colour);
    }
    lines.forEach((line, i) => {
      const style = { colour, bold: i === 0, boxed: true, room: LABEL_ROOM };
      painter.text(line, [box.left, box.top + LINE_PIXELS * (i + 0.5)], style);
    });
  }
}

export function drawMarks(painter: Painter, marks: Mark[], projection: Projection): void {
  for (const mark of marks) {
    const [from, to] = endsOf(mark, projection);
    const [x, y] = from;
    if (mark.kind === 'ring') painter.ring(from, 7, mark.colour);
    else if (mark.kind === 'gauge') painter.line(starAt(from, 4, [5]), mark.colour, 1, true);
    else if (mark.kind === 'burst') painter.line(starAt(from, 16, [9, 3.5]), mark.colour, 1, true);
    else if (mark.kind === 'edge') painter.hairline(from, to, mark.colour);
    else if (mark.kind === 'callout') painter.ring(from, 2, mark.colour);
    else if (mark.kind === 'support') {
      painter.line([from, [x - 4, y + 7], [x + 4, y + 7]], mark.colour, 1, true);
    } else painter.arrow(from, to, mark.colour, 2);
  }
  drawLabels(painter, marks, projection);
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
