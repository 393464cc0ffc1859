/** A map: the hillshaded terrain from above, with values and outlines on it. It needs no WebGL. */
import { type Pixel, type Projection, toPixel } from '../../analysis/display/camera.ts';
import { channelsOf, COLOUR_MAPS } from '../../analysis/display/colourMaps.ts';
import type { DisplayUnit } from '../../analysis/display/displayUnits.ts';
import { heightContours } from '../../analysis/display/heightContours.ts';
import type { ColourScale, Plan, Scene } from '../../analysis/display/scene.ts';
import { hillshade } from '../../analysis/terrain/hillshade.ts';
import { clamp, type Extent, extentOf, type Point, type Raster } from '../../model/terrain/raster.ts';
import type { Bounds } from '../../model/vector.ts';
import { LEGEND_WIDTH } from './overlay.ts';
import type { Painter } from './Painter.ts';

/** Lets a little of the relief show, and keeps colours near to the legend's. */
const VALUE_OPACITY = 0.88;
/** The grey of full shadow and of full sun. Text must read on both, so a dark theme has a darker map. */
const GREYS = { light: [90, 258], dark: [28, 170] };
const COLOUR_STEPS = 255;
const CONTOUR_COLOUR = '#00000038';
/** In pixels: the margins that the map leaves to the caption and the coordinates. */
const MARGIN = { left: 55, top: 28, bottom: 24 };

const boundsOfExtent = ([xMin, yMin, xMax, yMax]: Extent): Bounds => ({ min: [xMin, yMin, 0], max: [xMax, yMax, 0] });

/** The scene of a map, which a fitted camera frames to `extent`. */
export function planScene(plan: Plan, caption: string[], scale?: ColourScale, extent = extentOf(plan.terrain)): Scene {
  const bounds = boundsOfExtent(extent);
  const particles = { position: new Float64Array(), body: new Uint32Array(), bounds, dimensions: 2, vertical: 1 };
  return { plan, caption, scale, particles, framing: bounds, fields: {}, bodies: [], guides: [], marks: [] };
}

/** One pixel a cell, and clear where there is no data. Channels run from 0 to 255. */
function pictureOf({ columns, rows, values }: Raster, colourOf: (value: number) => number[]): OffscreenCanvas {
  const image = new ImageData(columns, rows);
  values.forEach((value, cell) => {
    const pixel = (cell % columns) + columns * (rows - 1 - Math.floor(cell / columns));
    if (!Number.isNaN(value)) image.data.set(colourOf(value), 4 * pixel);
  });
  const picture = new OffscreenCanvas(columns, rows);
  picture.getContext('2d')?.putImageData(image, 0, 0);
  return picture;
}

const pictures = new WeakMap<Raster, { style: string; picture: OffscreenCanvas }>();

/** Caches the image of a raster, so that moving the camera does not make it again. */
function cachedImage(raster: Raster, style: string, make: () => OffscreenCanvas): OffscreenCanvas {
  const known = pictures.get(raster);
  const picture = known?.style === style ? known.picture : make();
  pictures.set(raster, { style, picture });
  return picture;
}

function shaded(terrain: Raster, [shadow, sun]: number[]): OffscreenCanvas {
  return pictureOf(hillshade(terrain), (light) => {
    const grey = shadow + (sun - shadow) * light;
    return [grey, grey, grey, 255];
  });
}

function coloured(values: Raster, { map, min, max }: ColourScale): OffscreenCanvas {
  const colours = Array.from({ length: COLOUR_STEPS + 1 }, (_, step) =>
    [...channelsOf(COLOUR_MAPS[map].colourAt(step / COLOUR_STEPS)), VALUE_OPACITY].map((channel) => 255 * channel),
  );
  const shareOf = (value: number): number => (max === min ? 0.5 : clamp((value - min) / (max - min), 0, 1));
  return pictureOf(values, (value) => colours[Math.round(COLOUR_STEPS * shareOf(value))]);
}

const pixelOf = (view: Projection, [x, y]: Point): Pixel => toPixel(view, [x, y, 0]);

function drawRaster({ context }: Painter, raster: Raster, picture: OffscreenCanvas, view: Projection): void {
  const [xMin, yMin, xMax, yMax] = extentOf(raster);
  const [[left, top], [right, bottom]] = [pixelOf(view, [xMin, yMax]), pixelOf(view, [xMax, yMin])];
  context.drawImage(picture, left, top, right - left, bottom - top);
}

const contourPaths = new WeakMap<Raster, Path2D>();

function contourPath(terrain: Raster): Path2D {
  const path =
    contourPaths.get(terrain) ??
    new Path2D(
      heightContours(terrain)
        .lines.map((line) => `M${line.join('L')}`)
        .join(''),
    );
  contourPaths.set(terrain, path);
  return path;
}

function drawTerrain(painter: Painter, terrain: Raster, view: Projection): void {
  const { context, palette } = painter;
  const greys = GREYS[channelsOf(palette.background)[0] < 0.5 ? 'dark' : 'light'];
  const picture = cachedImage(terrain, String(greys), () => shaded(terrain, greys));
  drawRaster(painter, terrain, picture, view);
  context.save();
  context.transform(1 / view.metresPerPixel, 0, 0, -1 / view.metresPerPixel, ...pixelOf(view, terrain.corner));
  Object.assign(context, { strokeStyle: CONTOUR_COLOUR, lineWidth: view.metresPerPixel });
  context.stroke(contourPath(terrain));
  context.restore();
}

function drawKey(painter: Painter, { terrain, lines }: Plan, { height }: Projection, lengths: DisplayUnit): void {
  const contours = {
    title: `Contours, ${lengths.format(heightContours(terrain).interval)}`,
    colour: painter.palette.muted,
  };
  let x = MARGIN.left + 10;
  for (const { title, colour } of [contours, ...lines.filter(({ title, paths }) => title && paths.length > 0)]) {
    painter.text(`— ${title}`, [x, height - MARGIN.bottom - 14], { colour, boxed: true });
    x += painter.context.measureText(`— ${title}`).width + 12;
  }
}

export function drawPlan(
  painter: Painter,
  plan: Plan,
  view: Projection,
  lengths: DisplayUnit,
  scale?: ColourScale,
): void {
  const { context, palette } = painter;
  const { terrain, values, lines } = plan;
  const { left, top, bottom } = MARGIN;
  Object.assign(context, { fillStyle: palette.background }).fillRect(0, 0, view.width, view.height);
  context.save();
  context.beginPath();
  context.rect(left, top, view.width - left - (scale ? LEGEND_WIDTH + 4 : 12), view.height - top - bottom);
  context.clip();
  drawTerrain(painter, terrain, view);
  if (values && scale) {
    // Cells keep their edges, so that the map shows no more detail than it has.
    context.imageSmoothingEnabled = false;
    const picture = cachedImage(values, [scale.map, scale.min, scale.max].join(), () => coloured(values, scale));
    drawRaster(painter, values, picture, view);
  }
  for (const { paths, colour, closed, dotted } of lines) {
    for (const path of paths) {
      const pixels = path.map((point) => pixelOf(view, point));
      painter.line(closed ? [...pixels, ...pixels.slice(0, 1)] : pixels, colour, 1.5);
      if (dotted) for (const pixel of pixels) painter.ring(pixel, 3, colour);
    }
  }
  context.restore();
  drawKey(painter, plan, view, lengths);
}
