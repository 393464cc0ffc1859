import { PNG } from 'pngjs';
import { describe, expect, it } from 'vitest';
import { markup } from '../../main/report/markup.ts';
import { type Bitmap, DOTS } from '../../main/report/pictures/Bitmap.ts';
import { mapPicture } from '../../main/report/pictures/map.ts';
import { drawScene } from '../../main/report/pictures/particles.ts';
import { axisView, type Projection } from '../../analysis/display/camera.ts';
import { displayUnit } from '../../analysis/display/displayUnits.ts';
import type { ColourScale, Scene } from '../../analysis/display/scene.ts';
import { layoutOver, rasterOf } from '../../model/terrain/raster.ts';
import { boundsOf, type Vector } from '../../model/vector.ts';

/** The ends and the middle of viridis, as matplotlib lists them. */
const [LOW, MIDDLE, HIGH, WHITE] = [
  [68, 1, 84],
  [33, 145, 140],
  [253, 231, 37],
  [255, 255, 255],
];
const scale: ColourScale = { title: 'Depth', unit: displayUnit('si', 'length', 1), map: 'viridis', min: 0, max: 2 };
/** From above, with the origin in the middle and 10 pixels to a metre. */
const view: Projection = { ...axisView(2, 2), target: [0, 0, 0], metresPerPixel: 0.1, width: 100, height: 100 };

const decoded = (url: string): PNG => PNG.sync.read(Buffer.from(url.split(',')[1], 'base64'));
function dotOf({ data, width }: PNG, x: number, y: number): number[] {
  const at = 4 * (Math.floor(x) + width * Math.floor(y));
  return [...data.subarray(at, at + 3)];
}
const at = (bitmap: Bitmap, x: number, y: number): number[] =>
  dotOf(decoded(bitmap.toDataUrl()), DOTS * (50 + 10 * x), DOTS * (50 - 10 * y));
const distance = (a: number[], b: number[]): number => Math.max(...a.map((part, i) => Math.abs(part - b[i])));

function sceneOf(points: Vector[], values: number[], dimensions: number, more: Partial<Scene> = {}): Scene {
  const bounds = boundsOf(points);
  return {
    particles: {
      position: new Float64Array(points.flat()),
      body: new Uint32Array(points.length),
      bounds,
      dimensions,
      vertical: 2,
    },
    bodies: [{ colour: '#000000', diameter: 1 }],
    framing: bounds,
    guides: [],
    marks: [],
    caption: [],
    scale,
    ...more,
    fields: { value: new Float32Array(values), ...more.fields },
  };
}

describe('the pictures of a report', () => {
  it('put a particle where it has moved to, at its size and in its colour, and leave out one that is lost', () => {
    const fields = { displacement: new Float32Array([3, 2, 0, 0, 0, 0, 0, 0, 0]), lost: new Float32Array([0, 0, 1]) };
    const bitmap = drawScene(
      sceneOf(
        [
          [0, 0, 0],
          [-3, 0, 0],
          [0, -3, 0],
        ],
        [2, 0, 1],
        2,
        { fields },
      ),
      view,
    );
    expect([at(bitmap, 3, 2), at(bitmap, 3.4, 2), at(bitmap, -3, 0)]).toEqual([HIGH, HIGH, LOW]);
    expect([at(bitmap, 3.6, 2), at(bitmap, 0, 0), at(bitmap, 0, -3)]).toEqual([WHITE, WHITE, WHITE]);
  });

  it('show the nearer particle whatever the order, and the one behind it in a cut', () => {
    const points: Vector[] = [
      [0, 0, 1],
      [0, 0, -0.2],
      [2, 0, -0.2],
      [2, 0, 1],
    ];
    const whole = drawScene(sceneOf(points, [2, 0, 0, 2], 3), view);
    for (const x of [0, 2]) expect(distance(at(whole, x, 0), HIGH)).toBeLessThan(25);
    const cut = drawScene(sceneOf(points, [2, 0, 0, 2], 3, { clipPlanes: [{ normal: [0, 0, 1], offset: 0 }] }), view);
    expect([at(cut, 0, 0), at(cut, 2, 0)]).toEqual([LOW, LOW]);
  });

  it('fill the whole triangles of a membrane, and draw one that is cut edge on as a line', () => {
    const points: Vector[] = [
      [-4, -4, 0],
      [4, -4, 0],
      [-4, 4, 0],
      [4, 4, 0],
    ];
    const torn = sceneOf(points, [0, 2, 0, 2], 3, { triangles: new Uint32Array([0, 1, 2]) });
    const bitmap = drawScene(torn, view);
    expect(distance(at(bitmap, 0, -2), MIDDLE)).toBeLessThan(15);
    expect(at(bitmap, 2, 2)).toEqual(WHITE);
    const edgeOn = drawScene(
      { ...torn, clipPlanes: [{ normal: [0, -1, 0], offset: 0 }] },
      { ...view, ...axisView(1, 2) },
    );
    expect(distance(at(edgeOn, -3.9, 0), LOW)).toBeLessThan(10);
    expect([at(edgeOn, -2, 0.3), at(edgeOn, 2, 0)]).toEqual([WHITE, WHITE]);
  });

  it('have north up on a map, with its survey coordinates in full', () => {
    const extent = [600_000, 5_200_000, 600_400, 5_200_400] as const;
    const layout = layoutOver([...extent], 20, 20);
    const terrain = rasterOf(layout, () => 100);
    const values = rasterOf(layout, (x, y) => (x > 600_200 && y > 5_200_200 ? 2 : NaN));
    const lengths = displayUnit('si', 'length', 1);
    const { source } = mapPicture(
      '',
      { terrain, values, lines: [] },
      [...extent],
      { width: 400, mostHeight: 400, lengths },
      scale,
    );
    const picture = decoded(/href="([^"]+)"/.exec(source)![1]);
    const isColoured = ([x, y]: number[]): boolean =>
      distance(dotOf(picture, x * picture.width, y * picture.height), HIGH) < 25;
    expect(
      [
        [0.75, 0.25],
        [0.25, 0.25],
        [0.75, 0.75],
      ].map(isColoured),
    ).toEqual([true, false, false]);
    expect(source).toMatch(/>600200<[^]*>5200200<[^]*>y \(m\)</);
  });
});

it('keeps text as text in markup, at any depth', () => {
  const text = `<b a="1" b='2'>&`;
  const inner = markup`<i title="${text}">${[text, false, undefined, 1 / 3]}</i>`;
  const safe = '&#60;b a=&#34;1&#34; b=&#39;2&#39;&#62;&#38;';
  expect(markup`<p>${[inner]}</p>`.source).toBe(`<p><i title="${safe}">${safe}0.33</i></p>`);
});
