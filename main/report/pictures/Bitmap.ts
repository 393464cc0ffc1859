import { PNG } from 'pngjs';
import { channelsOf, COLOUR_MAPS } from '../../../analysis/display/colourMaps.ts';
import type { ColourScale } from '../../../analysis/display/scene.ts';
import { clamp } from '../../../model/terrain/raster.ts';

/** Red, green and blue, from 0 to 1. */
export type Colour = readonly number[];
/** Column, row, and depth toward the viewer, in dots. */
export type Dot = readonly number[];

/** Dots along each side of a pixel of the page, which makes 192 to the inch in print. */
export const DOTS = 2;
const COLOUR_STEPS = 255;

export function colouring({ map, min, max, logarithmic }: ColourScale): (value: number) => Colour {
  const colours = Array.from({ length: COLOUR_STEPS + 1 }, (_, step) =>
    channelsOf(COLOUR_MAPS[map].colourAt(step / COLOUR_STEPS)),
  );
  const stretch = (value: number): number => (logarithmic ? Math.log(Math.max(value, min)) : value);
  const [low, span] = [stretch(min), stretch(max) - stretch(min)];
  return (value) =>
    colours[Math.round(COLOUR_STEPS * (span > 0 ? clamp((stretch(value) - low) / span, 0, 1) || 0 : 0.5))];
}

/** A white picture with a depth buffer. Each shape calls `visit` for the dots at which it is in front. */
export class Bitmap {
  readonly width: number;
  readonly height: number;
  readonly depths: Float32Array;
  readonly #channels: Uint8ClampedArray;

  constructor(width: number, height: number) {
    [this.width, this.height] = [width, height];
    this.depths = new Float32Array(width * height).fill(-Infinity);
    this.#channels = new Uint8ClampedArray(3 * width * height).fill(255);
  }

  paint(dot: number, colour: Colour, light = 1, opacity = 1): void {
    const channels = this.#channels;
    for (let i = 0; i < 3; i++) channels[3 * dot + i] += opacity * (255 * light * colour[i] - channels[3 * dot + i]);
  }

  /** `visit` is given the ball's normal, with y up. A ball smaller than a dot still covers one. */
  ball(
    [x, y, z]: Dot,
    size: number,
    visit: (dot: number, depth: number, nx: number, ny: number, nz: number) => void,
  ): void {
    const radius = Math.max(size, Math.SQRT1_2);
    const [left, right] = [Math.max(0, Math.floor(x - radius)), Math.min(this.width, x + radius)];
    for (let row = Math.max(0, Math.floor(y - radius)); row < Math.min(this.height, y + radius); row++) {
      for (let column = left; column < right; column++) {
        const nx = (column + 0.5 - x) / radius;
        const ny = (y - row - 0.5) / radius;
        const nz = Math.sqrt(1 - nx * nx - ny * ny);
        const dot = row * this.width + column;
        if (z + radius * nz > this.depths[dot]) visit(dot, z + radius * nz, nx, ny, nz);
      }
    }
  }

  /** `visit` is given the weights of the three corners. */
  triangle(a: Dot, b: Dot, c: Dot, visit: (dot: number, depth: number, u: number, v: number, w: number) => void): void {
    const area = (b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1]);
    const left = Math.max(0, Math.floor(Math.min(a[0], b[0], c[0])));
    const right = Math.min(this.width, Math.max(a[0], b[0], c[0]));
    const bottom = Math.min(this.height, Math.max(a[1], b[1], c[1]));
    for (let row = Math.max(0, Math.floor(Math.min(a[1], b[1], c[1]))); row < bottom; row++) {
      for (let column = left; column < right; column++) {
        const x = column + 0.5 - a[0];
        const y = row + 0.5 - a[1];
        const v = (x * (c[1] - a[1]) - y * (c[0] - a[0])) / area;
        const w = (y * (b[0] - a[0]) - x * (b[1] - a[1])) / area;
        if (!(v >= 0 && w >= 0 && v + w <= 1)) continue;
        const depth = a[2] + v * (b[2] - a[2]) + w * (c[2] - a[2]);
        const dot = row * this.width + column;
        if (depth > this.depths[dot]) visit(dot, depth, 1 - v - w, v, w);
      }
    }
  }

  /** As wide as a pixel of the page. */
  line(from: Dot, to: Dot, visit: (dot: number) => void): void {
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    const across = [from[1] - to[1], to[0] - from[0], 0].map((part) => (part * DOTS) / 2 / length);
    const [a, b, c, d] = [-1, 1].flatMap((side) => [from, to].map((end) => end.map((at, i) => at + side * across[i])));
    this.triangle(a, b, c, visit);
    this.triangle(d, c, b, visit);
  }

  toDataUrl(): string {
    const picture = Object.assign(new PNG(), {
      width: this.width,
      height: this.height,
      data: Buffer.from(this.#channels.buffer),
    });
    const options = {
      colorType: 2,
      inputColorType: 2,
      inputHasAlpha: false,
      filterType: 1,
      deflateStrategy: 0,
      deflateLevel: 6,
    } as const;
    return `data:image/png;base64,${PNG.sync.write(picture, options).toString('base64')}`;
  }
}
