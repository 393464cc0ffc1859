<script setup lang="ts">
import { useDevicePixelRatio, useElementSize } from '@vueuse/core';
import { computed, onUnmounted, ref, useTemplateRef, watch } from 'vue';
import { type Camera, openingView, type Pixel, project, toPoint, zoom } from '../../analysis/display/camera.ts';
import type { Picked, Scene } from '../../analysis/display/scene.ts';
import { messageOf } from '../../analysis/display/text.ts';
import type { Point } from '../../model/terrain/raster.ts';
import { usePreferences } from '../stores/preferences.ts';
import { guideAt, markAt } from './marks.ts';
import { afterKey, dragged, middleOf } from './navigation.ts';
import { describeScene, drawOverlay, LEGEND_WIDTH } from './overlay.ts';
import { Painter } from './Painter.ts';
import { drawPlan } from './plan.ts';
import { SceneRenderer } from './SceneRenderer.ts';

/** A press that moves less than this many pixels is a click. */
const CLICK_PIXELS = 4;

const { scene, camera } = defineProps<{ scene: Scene; camera?: Camera }>();
const emit = defineEmits<{
  'update:camera': [camera: Camera];
  pick: [picked: Picked];
  place: [point: Point];
  fit: [];
}>();

const preferences = usePreferences();
const canvas = useTemplateRef('canvas');
const { width, height } = useElementSize(useTemplateRef('frame'));
const { pixelRatio } = useDevicePixelRatio();
const projection = computed(() => {
  const [across, down] = [Math.floor(width.value), Math.floor(height.value)];
  return project(camera ?? openingView(scene.particles), scene.framing, across, down, scene.scale ? LEGEND_WIDTH : 0);
});

const failure = ref<string>();
const stale = ref(true);
let renderer: SceneRenderer | undefined;
let request: number | undefined;

function paint(target: HTMLCanvasElement, density: number): boolean {
  const view = projection.value;
  const context = target.getContext('2d');
  const drawer = scene.plan ? undefined : (renderer ??= new SceneRenderer(repaint));
  if (!context || drawer?.draw(scene, view, preferences.palette.background, density) === false) return false;
  [target.width, target.height] = [Math.round(view.width * density), Math.round(view.height * density)];
  if (drawer) context.drawImage(drawer.canvas, 0, 0, target.width, target.height);
  context.scale(density, density);
  const painter = new Painter(context, preferences.palette);
  // Survey coordinates are read in metres, however wide the view.
  const onTerrain = scene.plan ?? scene.particles.ground;
  const lengths = preferences.unitFor('length', onTerrain ? 1 : 100 * view.metresPerPixel);
  if (scene.plan) drawPlan(painter, scene.plan, view, lengths, scene.scale);
  drawOverlay(painter, scene, view, lengths);
  return true;
}

function repaint(): void {
  stale.value = true;
  request ??= requestAnimationFrame(() => {
    request = undefined;
    if (!canvas.value || projection.value.width === 0 || projection.value.height === 0) return;
    try {
      if (paint(canvas.value, pixelRatio.value)) [stale.value, failure.value] = [false, undefined];
      else repaint();
    } catch (error) {
      failure.value = `The model cannot be drawn. ${messageOf(error)} Turn on graphics acceleration, or update its driver.`;
    }
  });
}
watch(() => [scene, projection.value, pixelRatio.value, preferences.palette, preferences.units], repaint);
onUnmounted(() => renderer?.dispose());

/** The picture as it is now, at `density` pixels for each on the screen. */
async function capture(density: number): Promise<HTMLCanvasElement> {
  const picture = document.createElement('canvas');
  while (!paint(picture, density)) await new Promise((resolve) => setTimeout(resolve, 20));
  repaint();
  return picture;
}
defineExpose({ capture, focus: () => canvas.value?.focus() });

async function pick(pixel: Pixel): Promise<void> {
  if (scene.plan) {
    // Rounded to about a pixel, so that the coordinates have no meaningless digits.
    const power = Math.floor(Math.log10(projection.value.metresPerPixel));
    const rounded = (value: number): number => Number(`${Math.round(value / 10 ** power)}e${power}`);
    const [x, y] = toPoint(projection.value, pixel);
    return emit('place', [rounded(x), rounded(y)]);
  }
  const mark = markAt(scene.marks, projection.value, pixel);
  const particle = mark ? undefined : await renderer?.particleAt(pixel);
  const path = mark ?? guideAt(scene.guides, projection.value, pixel);
  emit('pick', particle === undefined ? path && { path } : { particle: scene.rows?.[particle] ?? particle });
}

let press: { last: Pixel; dragging: boolean } | undefined;
// Several events can come before the parent hands the camera back.
let moved: Camera | undefined;
watch(projection, () => (moved = undefined));
const latestView = (): typeof projection.value => ({ ...projection.value, ...moved, ...moved?.focus });
const moveTo = (next: Camera): void => emit('update:camera', (moved = next));

function startPress(event: PointerEvent): void {
  canvas.value?.setPointerCapture(event.pointerId);
  press = { last: [event.offsetX, event.offsetY], dragging: false };
}

function movePress({ offsetX, offsetY, buttons, shiftKey }: PointerEvent): void {
  if (!press) return;
  const by: Pixel = [offsetX - press.last[0], offsetY - press.last[1]];
  if (!press.dragging && Math.hypot(...by) < CLICK_PIXELS) return;
  press = { last: [offsetX, offsetY], dragging: true };
  moveTo(dragged(latestView(), scene.particles, by, shiftKey || buttons !== 1));
}

async function endPress({ type, button }: PointerEvent): Promise<void> {
  const ended = press;
  press = undefined;
  if (ended && !ended.dragging && type === 'pointerup' && button === 0) await pick(ended.last);
}

const turnWheel = ({ deltaY, offsetX, offsetY }: WheelEvent): void =>
  moveTo(zoom(latestView(), Math.exp(-0.0015 * deltaY), [offsetX, offsetY]));

async function pressKey(event: KeyboardEvent): Promise<void> {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const next = afterKey(latestView(), scene.particles, event);
  if (next) {
    event.preventDefault();
    moveTo(next);
  } else if (event.key.toLowerCase() === 'f') emit('fit');
  else if (event.key === 'Enter') await pick(middleOf(projection.value));
}
</script>

<template>
  <div ref="frame" class="viewport grow">
    <canvas
      ref="canvas"
      role="application"
      :aria-roledescription="scene.plan ? 'map' : 'viewport'"
      tabindex="0"
      :aria-label="describeScene(scene)"
      :aria-busy="stale"
      @pointerdown="startPress"
      @pointermove="movePress"
      @pointerup="endPress"
      @pointercancel="endPress"
      @wheel.prevent="turnWheel"
      @keydown="pressKey"
      @contextmenu.prevent
    />
    <p v-if="failure" class="banner" role="alert">{{ failure }}</p>
  </div>
</template>

<style>
.viewport {
  position: relative;
}
.viewport + .viewport {
  border-left: 1px solid var(--rule);
}
.viewport > canvas {
  position: absolute;
  width: round(down, 100%, 1px);
  height: round(down, 100%, 1px);
  touch-action: none;
}
.viewport > canvas[aria-roledescription='map'] {
  cursor: crosshair;
}
.viewport > .banner {
  position: relative;
}
.viewports {
  display: flex;
}
</style>
