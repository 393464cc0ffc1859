import type { Pixel } from '../../analysis/display/camera.ts';
import { FONT_FAMILY, type Palette } from '../../analysis/display/palette.ts';

interface TextStyle {
  align?: CanvasTextAlign;
  colour?: string;
  bold?: boolean;
  /** On a patch of the background, for text that lies over material. */
  boxed?: boolean;
  /** In pixels. Longer text is cut short. */
  room?: number;
}

const fontOf = (bold?: boolean): string => `${bold ? '600 12px' : '11px'} ${FONT_FAMILY}`;

/** Strokes and text over a picture. Each has a rim of the background, so that it reads on any material. */
export class Painter {
  readonly context: CanvasRenderingContext2D;
  readonly palette: Palette;

  constructor(context: CanvasRenderingContext2D, palette: Palette) {
    this.context = context;
    this.palette = palette;
    Object.assign(context, { lineJoin: 'round', lineCap: 'round', textBaseline: 'middle' });
  }

  stroke(path: Path2D, colour: string, width: number): void {
    for (const [strokeStyle, lineWidth] of [
      [`${this.palette.background}b0`, width + 2],
      [colour, width],
    ]) {
      Object.assign(this.context, { strokeStyle, lineWidth }).stroke(path);
    }
  }

  line(points: Pixel[], colour: string, width = 1, filled = false): void {
    const path = new Path2D();
    for (const point of points) path.lineTo(...point);
    if (filled) path.closePath();
    this.stroke(path, colour, width);
    if (filled) Object.assign(this.context, { fillStyle: colour }).fill(path);
  }

  hairline(from: Pixel, to: Pixel, colour: string): void {
    Object.assign(this.context, { strokeStyle: colour, lineWidth: 1 }).stroke(new Path2D(`M${from}L${to}`));
  }

  ring([x, y]: Pixel, radius: number, colour: string): void {
    const path = new Path2D();
    path.arc(x, y, radius, 0, 2 * Math.PI);
    this.stroke(path, colour, 2);
  }

  arrow(from: Pixel, to: Pixel, colour: string, width = 1.5): void {
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    // Seen end on, an arrow is a dot.
    if (length < 4) return this.ring(to, 2, colour);
    const [dx, dy] = [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
    const back = Math.min(7, length);
    const barb = (side: number): Pixel => [to[0] - back * (dx - side * dy), to[1] - back * (dy + side * dx)];
    this.line([from, barb(0)], colour, width);
    this.line([barb(-0.38), to, barb(0.38)], colour, 1, true);
  }

  /** In pixels. */
  widthOf(text: string, bold?: boolean): number {
    return Object.assign(this.context, { font: fontOf(bold) }).measureText(text).width;
  }

  text(text: string, [x, y]: Pixel, { align = 'left', colour, bold, boxed, room = Infinity }: TextStyle = {}): void {
    const { context, palette } = this;
    Object.assign(context, { font: fontOf(bold), textAlign: align });
    let shown = text;
    while (shown.length > 2 && context.measureText(shown).width > room) shown = `${shown.slice(0, -2)}…`;
    if (boxed) {
      const { actualBoundingBoxLeft: left, width } = context.measureText(shown);
      Object.assign(context, { fillStyle: `${palette.background}e6` }).fillRect(x - left - 4, y - 9, width + 7, 17);
    }
    Object.assign(context, { strokeStyle: palette.background, lineWidth: 3 }).strokeText(shown, x, y);
    Object.assign(context, { fillStyle: colour ?? palette.text }).fillText(shown, x, y);
  }
}
