/** Measures what is on the screen. */
import { PNG } from 'pngjs';
import { channelsOf, COLOUR_MAPS } from '../../analysis/display/colourMaps.ts';

export type Colour = [number, number, number];

/** The coloured part of a picture. Text, walls, the grid and the background are all near to grey. */
export interface Shape {
  pixels: { x: number; y: number; colour: Colour }[];
  left: number;
  top: number;
  width: number;
  height: number;
  area: number;
}

const isColoured = (colour: Colour): boolean => Math.max(...colour) - Math.min(...colour) > 44;

/** `legend` pixels on the right are left out. */
export function shapeIn(png: Buffer, legend = 0): Shape {
  const { data, width, height } = PNG.sync.read(png, { checkCRC: false });
  const pixels: Shape['pixels'] = [];
  let [left, right, top, bottom] = [width, -1, height, -1];
  // A focused viewport has a coloured outline.
  for (let y = 3; y < height - 3; y++) {
    for (let x = 3; x < width - legend - 3; x++) {
      const at = 4 * (y * width + x);
      if (data[at] === data[at + 2] && data[at] === data[at + 1]) continue;
      const colour: Colour = [data[at], data[at + 1], data[at + 2]];
      if (!isColoured(colour)) continue;
      pixels.push({ x, y, colour });
      [left, right, top, bottom] = [Math.min(left, x), Math.max(right, x), Math.min(top, y), Math.max(bottom, y)];
    }
  }
  return { pixels, left, top, width: right - left + 1, height: bottom - top + 1, area: pixels.length };
}

const VIRIDIS = Array.from({ length: 101 }, (_, i) => channelsOf(COLOUR_MAPS.viridis.colourAt(i / 100)));

/** Where the pixels between two shares of a shape's height lie on the legend, from 0 to 1. Lighting is divided out. */
export function legendShare(shape: Shape, from = 0, to = 1, across: 'x' | 'y' = 'y'): number {
  const place = ({ x, y }: Shape['pixels'][number]): number =>
    across === 'y' ? (y - shape.top) / shape.height : (x - shape.left) / shape.width;
  const band = shape.pixels.filter((pixel) => place(pixel) >= from && place(pixel) <= to);
  const stride = Math.ceil(band.length / 300);
  const shares = band
    .filter((_, i) => i % stride === 0)
    .map(({ colour }) => {
      const likeness = VIRIDIS.map(
        (hue) => hue.reduce((sum, part, i) => sum + part * colour[i], 0) / Math.hypot(...hue),
      );
      return likeness.indexOf(Math.max(...likeness)) / 100;
    });
  return shares.sort((a, b) => a - b)[shares.length >> 1];
}
