import {
  axisView,
  type Camera,
  homeView,
  orbit,
  pan,
  type Pixel,
  type Projection,
  zoom,
} from '../../analysis/display/camera.ts';
import type { ParticleSet } from '../../analysis/display/scene.ts';

const KEY_PIXELS = 24;
const ARROWS: Record<string, Pixel> = {
  ArrowLeft: [-KEY_PIXELS, 0],
  ArrowRight: [KEY_PIXELS, 0],
  ArrowUp: [0, -KEY_PIXELS],
  ArrowDown: [0, KEY_PIXELS],
};

export const middleOf = ({ width, height }: Projection): Pixel => [width / 2, height / 2];

/** A flat model does not turn, so every drag pans it. */
export const dragged = (projection: Projection, space: ParticleSet, by: Pixel, panning: boolean): Camera =>
  panning || space.dimensions < 3 ? pan(projection, by) : orbit(projection, space.vertical, by);

/** Where a key takes the camera, if it is one that moves it. */
export function afterKey(projection: Projection, space: ParticleSet, event: KeyboardEvent): Camera | undefined {
  const { key, shiftKey } = event;
  if (key in ARROWS) return dragged(projection, space, ARROWS[key], shiftKey);
  if (['+', '=', '-'].includes(key)) return zoom(projection, key === '-' ? 0.8 : 1.25, middleOf(projection));
  const axis = ['x', 'y', 'z'].indexOf(key.toLowerCase());
  if (axis >= 0 && space.dimensions === 3) return axisView(axis, space.vertical, shiftKey);
  return key.toLowerCase() === 'i' ? homeView(space.dimensions, space.vertical) : undefined;
}
