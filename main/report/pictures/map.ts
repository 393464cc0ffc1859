/** Values and outlines on the hillshaded terrain, with north up. */
import { homeView, type Projection, toPixel, toPoint } from '../../../analysis/display/camera.ts';
import { heightContours } from '../../../analysis/display/heightContours.ts';
import type { ColourScale, Plan } from '../../../analysis/display/scene.ts';
import { hillshade } from '../../../analysis/terrain/hillshade.ts';
import { cellValue, type Extent, type Point, valueAt } from '../../../model/terrain/raster.ts';
import { type Content, markup, type Markup } from '../markup.ts';
import { Bitmap, colouring, DOTS } from './Bitmap.ts';
import { framed, type Layout } from './frame.ts';

const WHITE = [1, 1, 1];
/** Lets a little of the relief show. */
const VALUE_OPACITY = 0.9;

function drawMap({ terrain, values }: Plan, view: Projection, scale?: ColourScale): Bitmap {
  const bitmap = new Bitmap(DOTS * view.width, DOTS * view.height);
  const [light, colourOf] = [hillshade(terrain), scale && colouring(scale)];
  const [[west, north], step] = [toPoint(view, [0, 0]), view.metresPerPixel / DOTS];
  for (let dot = 0; dot < bitmap.depths.length; dot++) {
    const x = west + step * ((dot % bitmap.width) + 0.5);
    const y = north - step * (Math.floor(dot / bitmap.width) + 0.5);
    const [shade, value] = [valueAt(light, x, y), values ? cellValue(values, x, y) : NaN];
    if (!Number.isNaN(shade)) bitmap.paint(dot, WHITE, 0.62 + 0.42 * shade);
    if (colourOf && !Number.isNaN(value)) bitmap.paint(dot, colourOf(value), 1, VALUE_OPACITY);
  }
  return bitmap;
}

/** Without the points that are out of sight, or less than a pixel on. */
function pathOf(lines: Point[][], view: Projection, [east, north]: Point = [0, 0]): Content {
  const pieces: string[] = [];
  for (const line of lines) {
    let last: number[] | undefined;
    line.forEach((point, i) => {
      const [x, y] = toPixel(view, [east + point[0], north + point[1], 0]);
      const near = last && Math.hypot(x - last[0], y - last[1]) < 1.5 && i < line.length - 1;
      const hidden =
        last &&
        ((x < 0 && last[0] < 0) ||
          (y < 0 && last[1] < 0) ||
          Math.min(x, last[0]) > view.width ||
          Math.min(y, last[1]) > view.height);
      if (near) return;
      if ((!last || hidden) && pieces.at(-1)?.startsWith('M')) pieces.pop();
      pieces.push(`${last && !hidden ? 'L' : 'M'}${x.toFixed(1)} ${y.toFixed(1)}`);
      last = [x, y];
    });
  }
  return pieces;
}

function linesOn({ terrain, lines }: Plan, view: Projection): Markup {
  const contours = pathOf(heightContours(terrain).lines, view, terrain.corner);
  const outlines = lines.map(({ paths, colour, closed }) => {
    const whole = closed ? paths.map((path) => [...path, ...path.slice(0, 1)]) : paths;
    return markup`<path d="${pathOf(whole, view)}" stroke="${colour}" stroke-width="1.2"/>`;
  });
  return markup`<g fill="none" stroke-linejoin="round"><path d="${contours}" stroke="#000" stroke-opacity="0.25" stroke-width="0.6"/>${outlines}</g>`;
}

export function mapPicture(title: string, plan: Plan, extent: Extent, layout: Layout, scale?: ColourScale): Markup {
  return framed(
    {
      title,
      camera: homeView(2, 1),
      bounds: { min: [extent[0], extent[1], 0], max: [extent[2], extent[3], 0] },
      scale,
      draw: (view) => ({ bitmap: drawMap(plan, view, scale), overlay: linesOn(plan, view) }),
    },
    layout,
  );
}
