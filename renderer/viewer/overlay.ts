/** The legend, axes, scale and caption. They are drawn into the picture, so exports have them too. */
import { ticks, tickStep } from 'd3-array';
import { type Pixel, type Projection, toPixel, toPoint } from '../../analysis/display/camera.ts';
import { COLOUR_MAPS } from '../../analysis/display/colourMaps.ts';
import { type CrackMark, crackMarks } from '../../analysis/display/cracks.ts';
import type { DisplayUnit } from '../../analysis/display/displayUnits.ts';
import { componentTitle } from '../../analysis/display/fieldChoice.ts';
import { legendTicks } from '../../analysis/display/legend.ts';
import type { ColourScale, ParticleSet, Scene } from '../../analysis/display/scene.ts';
import { formatNumber } from '../../model/units.ts';
import { AXES, dot, unit, type Vector } from '../../model/vector.ts';
import { drawMarks } from './marks.ts';
import type { Painter } from './Painter.ts';

export const LEGEND_WIDTH = 90;

function drawLegend(painter: Painter, scale: ColourScale, { width, height }: Projection, boxed: boolean): void {
  const { title, unit, map, min, max } = scale;
  const [left, top] = [width - LEGEND_WIDTH + 6, 38];
  const length = min === max ? 14 : Math.max(40, Math.min(220, height - 100));
  if (boxed) {
    Object.assign(painter.context, { fillStyle: `${painter.palette.background}e6` });
    painter.context.fillRect(left - 6, top - 10, LEGEND_WIDTH - 9, length + 20);
  }
  painter.text(unit.label(title), [width - 12, 16], { align: 'right', bold: true, boxed, room: width * 0.56 });
  const gradient = painter.context.createLinearGradient(0, top + length, 0, top);
  for (let i = 0; i <= 32; i++) gradient.addColorStop(i / 32, COLOUR_MAPS[map].colourAt(min === max ? 0.5 : i / 32));
  Object.assign(painter.context, { fillStyle: gradient }).fillRect(left, top, 14, length);

  for (const { label, level } of legendTicks(scale, length)) {
    Object.assign(painter.context, { fillStyle: painter.palette.muted }).fillRect(
      left + 14,
      Math.round(top + level - 0.5),
      4,
      1,
    );
    painter.text(label, [left + 21, top + level]);
  }
}

function drawCracks(painter: Painter, marks: CrackMark[]): void {
  const path = new Path2D();
  for (const {
    at: [x, y],
    radius,
    angle,
    roundness,
  } of marks) {
    path.moveTo(x + radius * Math.cos(angle), y + radius * Math.sin(angle));
    if (roundness > 0.1) path.ellipse(x, y, radius, radius * roundness, angle, 0, 2 * Math.PI);
    else path.lineTo(x - radius * Math.cos(angle), y - radius * Math.sin(angle));
  }
  painter.stroke(path, painter.palette.text, 1.2);
}

function drawTriad(painter: Painter, { right, up, height }: Projection, dimensions: number): void {
  const origin: Pixel = [42, height - 42];
  const colours = [painter.palette.load, painter.palette.motion, painter.palette.series[0]];
  AXES.slice(0, dimensions).forEach((name, axis) => {
    const at = (length: number): Pixel => [origin[0] + length * right[axis], origin[1] - length * up[axis]];
    painter.arrow(origin, at(26), colours[axis]);
    painter.text(name, at(35), { align: 'center', colour: colours[axis], bold: true });
  });
}

function drawScaleBar(
  painter: Painter,
  { width, height, metresPerPixel }: Projection,
  lengths: DisplayUnit,
  y: number,
): void {
  const length = lengths.toSi(tickStep(0, lengths.fromSi(70 * metresPerPixel), 1));
  const [from, to] = [width - 14 - length / metresPerPixel, width - 14];
  const corners = [from, from, to, to].map((x, i): Pixel => [x, height - y - (i % 3 === 0 ? 4 : 0)]);
  painter.line(corners, painter.palette.text);
  painter.text(lengths.format(length), [(from + to) / 2, height - y - 10], { align: 'center' });
}

const axisAlong = (direction: Vector): number => direction.findIndex((part) => Math.abs(part) > 1 - 1e-9);

/** Coordinates along the lower and left edges, for a view that looks along an axis. */
function drawRulers(painter: Painter, projection: Projection, lengths: DisplayUnit, space: ParticleSet): void {
  const { right, up, width, height, target } = projection;
  const edges: [Vector, Pixel, Pixel][] = [
    [right, [36, 0], [width - (space.hoopAxes ? 120 : 80), 0]],
    [up, [0, height - 26], [0, 72]],
  ];
  edges.slice(0, space.dimensions).forEach(([direction, ...ends], edge) => {
    const axis = axisAlong(direction);
    const [from, to] = ends.map((end) => lengths.fromSi(dot(toPoint(projection, end), unit(axis))));
    const style = { colour: painter.palette.muted };
    for (const value of ticks(from, to, edge === 0 ? width / 110 : height / 80)) {
      const [x, y] = toPixel(projection, target.with(axis, lengths.toSi(value)) as Vector);
      const label = formatNumber(value, 10);
      const tick = (offset: number): Pixel => (edge === 0 ? [x, height - offset] : [offset, y]);
      painter.line([tick(0), tick(5)], painter.palette.muted);
      painter.text(label, tick(edge === 0 ? 13 : 9), { ...style, align: edge === 0 ? 'center' : 'left' });
    }
    const title = lengths.label(componentTitle(AXES[axis], space));
    if (edge === 0) painter.text(title, [width - 12, height - 13], { ...style, align: 'right' });
    else painter.text(title, [9, 58], style);
  });
}

export function drawOverlay(painter: Painter, scene: Scene, projection: Projection, lengths: DisplayUnit): void {
  const { dimensions, ground } = scene.particles;
  // Terrain runs on under the text.
  const boxed = ground !== undefined;
  const square = axisAlong(projection.right) >= 0 && axisAlong(projection.up) >= 0;
  drawCracks(painter, crackMarks(scene, projection));
  drawMarks(painter, scene.marks, projection);
  if (square) drawRulers(painter, projection, lengths, scene.particles);
  else drawTriad(painter, projection, dimensions);
  drawScaleBar(painter, projection, lengths, square ? 32 : 14);
  if (scene.scale) drawLegend(painter, scene.scale, projection, boxed);
  const room = scene.scale ? projection.width * 0.38 : projection.width - 24;
  scene.caption.forEach((line, i) => painter.text(line, [12, 16 + 16 * i], { bold: i === 0, room, boxed }));
}

/** The picture in words. */
export function describeScene({ caption, scale }: Scene): string {
  const colours = scale && `${scale.title} from ${scale.unit.format(scale.min)} to ${scale.unit.format(scale.max)}`;
  return [...caption, colours].filter(Boolean).join('. ');
}
