import { type Camera, type Pixel, type Projection, toPixel } from '../../../analysis/display/camera.ts';
import { crackMarks } from '../../../analysis/display/cracks.ts';
import { LIGHT } from '../../../analysis/display/palette.ts';
import type { Mark, Scene } from '../../../analysis/display/scene.ts';
import { type Content, markup, type Markup } from '../markup.ts';
import { framed, type Layout } from './frame.ts';
import { drawScene } from './particles.ts';

const LONGEST_LABEL = 24;

const SYMBOLS: Partial<Record<Mark['kind'], string>> = {
  gauge: 'M0 -5L5 0L0 5L-5 0z',
  burst: 'M0 -8L2 -2L8 0L2 2L0 8L-2 2L-8 0L-2 -2z',
  ring: 'M0 -7a7 7 0 1 0 .01 0zM0 -5a5 5 0 1 1 -.01 0z',
};

function marksOn(marks: Mark[], view: Projection): Content {
  const taken: Pixel[] = [];
  return marks.map(({ kind, at, colour, label }) => {
    const [x, y] = toPixel(view, at);
    const symbol = markup`<path transform="translate(${x} ${y})" d="${SYMBOLS[kind]}" fill="${colour}" stroke="#fff" stroke-width="0.7"/>`;
    if (!label) return symbol;
    const letters = [...label];
    const text = letters.length > LONGEST_LABEL ? `${letters.slice(0, LONGEST_LABEL).join('')}…` : label;
    const onLeft = x > view.width - 7 * text.length - 8;
    let level = Math.max(11, y - 6);
    while (taken.some((other) => Math.abs(other[0] - x) < 7 * text.length + 30 && Math.abs(other[1] - level) < 12))
      level += 12;
    taken.push([x, level]);
    return [
      symbol,
      markup`<text class="halo" x="${x + (onLeft ? -8 : 8)}" y="${level}" text-anchor="${onLeft ? 'end' : 'start'}" fill="${colour}">${text}</text>`,
    ];
  });
}

function cracksOn(scene: Scene, view: Projection): Content {
  const marks = crackMarks(scene, view).map(
    ({ at: [x, y], radius, angle, roundness }) =>
      markup`<ellipse transform="translate(${x} ${y}) rotate(${(180 * angle) / Math.PI})" rx="${radius}" ry="${Math.max(0.05, radius * roundness)}"/>`,
  );
  return marks.length > 0 && markup`<g fill="none" stroke="${LIGHT.text}" stroke-width="0.8">${marks}</g>`;
}

export function scenePicture(scene: Scene, camera: Camera, layout: Layout): Markup {
  return framed(
    {
      title: scene.caption.join(', '),
      camera,
      bounds: scene.framing,
      scale: scene.scale,
      draw: (view) => ({
        bitmap: drawScene(scene, view),
        overlay: [cracksOn(scene, view), marksOn(scene.marks, view)],
      }),
    },
    layout,
  );
}
