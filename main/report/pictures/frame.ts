/** What stands around a picture: its title, its legend, and coordinates or else axes and a scale bar. */
import { range, ticks, tickStep } from 'd3-array';
import { type Camera, type Projection, toPixel, toPoint } from '../../../analysis/display/camera.ts';
import { COLOUR_MAPS } from '../../../analysis/display/colourMaps.ts';
import type { DisplayUnit } from '../../../analysis/display/displayUnits.ts';
import { legendTicks } from '../../../analysis/display/legend.ts';
import { LIGHT } from '../../../analysis/display/palette.ts';
import type { ColourScale } from '../../../analysis/display/scene.ts';
import { clamp } from '../../../model/terrain/raster.ts';
import { formatNumber } from '../../../model/units.ts';
import { AXES, type Bounds, centreOf, cornersOf, dot, subtract, type Vector } from '../../../model/vector.ts';
import { type Content, markup, type Markup } from '../markup.ts';
import type { Bitmap } from './Bitmap.ts';

export interface Layout {
  /** In pixels. */
  width: number;
  mostHeight: number;
  lengths: DisplayUnit;
}

export interface Framed {
  title: string;
  camera: Camera;
  bounds: Bounds;
  scale?: ColourScale;
  draw(view: Projection): { bitmap: Bitmap; overlay: Content };
}

const [TOP, LEGEND_WIDTH, LEAST_WIDTH, LEAST_HEIGHT, BANDS] = [22, 66, 260, 90, 48];

const axisAlong = (direction: Vector): number => direction.findIndex((part) => Math.abs(part) > 1 - 1e-9);

function legend(scale: ColourScale, left: number, height: number): Content {
  const length = scale.min === scale.max ? 12 : Math.min(200, height - 10);
  const band = (i: number): Markup => {
    const colour = COLOUR_MAPS[scale.map].colourAt(scale.min === scale.max ? 0.5 : 1 - i / (BANDS - 1));
    // Each runs on under the next, so that no seam shows.
    return markup`<rect y="${(length * i) / BANDS}" width="11" height="${(length * Math.min(2, BANDS - i)) / BANDS}" fill="${colour}"/>`;
  };
  // Ticks lie on the bar, since beside a number they would read as its sign.
  const labels = legendTicks(scale, length).map(
    ({ label, level }) =>
      markup`<path d="M7 ${level}h4" stroke="#fff"/><text x="15" y="${level + 3.5}">${label}</text>`,
  );
  return markup`<g transform="translate(${left} 5)">${range(BANDS).map(band)}${labels}</g>`;
}

function rulers(view: Projection, lengths: DisplayUnit): Content {
  const { width, height, target } = view;
  const corners = [toPoint(view, [0, height]), toPoint(view, [width, 0])];
  const edges = [view.right, view.up].map((direction, edge) => {
    const axis = axisAlong(direction);
    const [from, to] = corners.map((corner) => lengths.fromSi(corner[axis]));
    const marks = ticks(from, to, Math.max(2, edge ? height / 60 : width / 75)).map((value) => {
      const [[x, y], label] = [
        toPixel(view, target.with(axis, lengths.toSi(value)) as Vector),
        formatNumber(value, 10),
      ];
      return edge
        ? markup`<path d="M0 ${y}h-4" stroke="${LIGHT.grid}"/><text transform="translate(-7 ${y}) rotate(-90)">${label}</text>`
        : markup`<path d="M${x} ${height}v4" stroke="${LIGHT.grid}"/><text x="${x}" y="${height + 15}">${label}</text>`;
    });
    const place = edge
      ? markup`translate(-21 ${height / 2}) rotate(-90)`
      : markup`translate(${width / 2} ${height + 28})`;
    return [marks, markup`<text transform="${place}">${lengths.label(AXES[axis])}</text>`];
  });
  return markup`<g text-anchor="middle" fill="${LIGHT.muted}">${edges}</g><rect width="${width}" height="${height}" fill="none" stroke="${LIGHT.grid}"/>`;
}

function axesAndScale({ right, up, width, height, metresPerPixel }: Projection, lengths: DisplayUnit): Content {
  const colours = [LIGHT.load, LIGHT.motion, LIGHT.series[0]];
  const axes = AXES.map(
    (name, i) =>
      markup`<path d="M0 0l${20 * right[i]} ${-20 * up[i]}" stroke="${colours[i]}" stroke-width="1.5"/><text class="halo" x="${27 * right[i]}" y="${3 - 27 * up[i]}" fill="${colours[i]}">${name}</text>`,
  );
  const length = lengths.toSi(tickStep(0, lengths.fromSi(55 * metresPerPixel), 1));
  const pixels = length / metresPerPixel;
  return markup`<g text-anchor="middle" transform="translate(32 ${height - 10})">${axes}</g>
<path d="M${width - 1} ${height + 8}v4h${-pixels}v-4" fill="none" stroke="${LIGHT.text}"/><text x="${width - pixels - 7}" y="${height + 13}" text-anchor="end">${lengths.format(length)}</text>`;
}

/** The picture is as large as what it shows needs, within limits. */
export function framed({ title, camera, bounds, scale, draw }: Framed, { lengths, ...layout }: Layout): Markup {
  const { right, up } = camera;
  const square = axisAlong(right) >= 0 && axisAlong(up) >= 0;
  const [left, bottom] = square ? [32, 34] : [0, 24];
  const room = layout.width - left - (scale ? LEGEND_WIDTH : 16);
  const target = centreOf(bounds);
  const [across, tall] = [right, up].map(
    (axis) => 2.06 * Math.max(...cornersOf(bounds).map((corner) => dot(subtract(corner, target), axis))),
  );
  const height = Math.round(clamp((room * tall) / across || 0, LEAST_HEIGHT, layout.mostHeight - TOP - bottom));
  const width = Math.round(clamp((height * across) / tall || room, Math.min(room, LEAST_WIDTH), room));
  const outer = layout.width - room + width;
  const view = { right, up, target, width, height, metresPerPixel: Math.max(across / width, tall / height) };
  const { bitmap, overlay } = draw(view);
  const colours = scale && `${scale.title} from ${scale.unit.format(scale.min)} to ${scale.unit.format(scale.max)}`;
  const whole = TOP + height + bottom;
  return markup`<svg class="picture" role="img" aria-label="${[title, colours].filter(Boolean).join('. ')}" width="${outer}" height="${whole}" viewBox="0 0 ${outer} ${whole}">
<text x="${left}" y="14">${title}</text>${scale && markup`<text x="${outer - 2}" y="14" text-anchor="end" font-weight="600">${scale.unit.label(scale.title)}</text>`}
<g transform="translate(${left} ${TOP})"><svg width="${width}" height="${height}"><image width="${width}" height="${height}" href="${bitmap.toDataUrl()}"/>${overlay}</svg>
${square ? rulers(view, lengths) : axesAndScale(view, lengths)}${scale && legend(scale, width + 10, height)}</g></svg>`;
}
