<script setup lang="ts">
import { PenLine, Scan, Undo2 } from '@lucide/vue';
import { ElButton } from 'element-plus';
import { computed, shallowRef, useTemplateRef, watch } from 'vue';
import type { Camera } from '../../analysis/display/camera.ts';
import type { ColourScale, Mark, PlanLines } from '../../analysis/display/scene.ts';
import { planLines, ringsOf, terrainOutlinesOf } from '../../analysis/display/terrainOutlines.ts';
import type { Outline } from '../../model/schema/terrain.ts';
import type { Point, Raster } from '../../model/terrain/raster.ts';
import IconButton from '../common/IconButton.vue';
import { usePreferences } from '../stores/preferences.ts';
import { planScene } from '../viewer/plan.ts';
import SceneViewport from '../viewer/SceneViewport.vue';
import type { MeasuredSource } from './useSource.ts';

const { terrain, source, observed, caption, movable } = defineProps<{
  terrain: Raster;
  source: MeasuredSource;
  observed?: Outline;
  caption: string;
  /** A click moves the source. */
  movable: boolean;
}>();
const emit = defineEmits<{ outline: [corners: Point[]]; move: [centre: Point] }>();

const preferences = usePreferences();
const camera = shallowRef<Camera>();
/** While an outline is being drawn. */
const corners = shallowRef<Point[]>();
watch(
  () => terrain,
  () => (camera.value = corners.value = undefined),
);

const outline = computed(() => (source.shape && 'outline' in source.shape ? source.shape.outline : undefined));
const thickness = computed((): Raster | undefined => {
  const raster = source.size?.thickness;
  return raster && { ...raster, values: raster.values.map((depth) => (depth > 0 ? depth : NaN)) };
});

/** Tells the polygons of an outline apart, by their numbers in the form. */
const numbers = computed((): Mark[] => {
  const polygons = corners.value ? [] : (outline.value?.polygons ?? []);
  const colour = preferences.palette.selection;
  if (polygons.length < 2) return [];
  return polygons.map(([[[x, y]]], index) => ({ kind: 'ring', at: [x, y, 0], colour, label: `${index + 1}` }));
});

const scene = computed(() => {
  const { palette, unitFor } = preferences;
  const { size } = source;
  const max = size?.greatestDepth ?? 0;
  const scale: ColourScale = { title: 'Source depth', unit: unitFor('length', max), map: 'viridis', min: 0, max };
  const edges: PlanLines = corners.value
    ? { paths: [corners.value], colour: palette.selection, closed: true, dotted: true }
    : {
        paths: ringsOf(outline.value),
        colour: palette.selection,
        closed: true,
      };
  const lines = [...planLines(terrainOutlinesOf({ observed }), palette), edges];
  // The legend stays while drawing, so that the map does not shift under the pointer.
  const plan = { terrain, values: corners.value ? undefined : thickness.value, lines };
  return { ...planScene(plan, [caption], size && scale), marks: numbers.value };
});

const viewport = useTemplateRef('viewport');
function startDrawing(): void {
  corners.value = [];
  viewport.value?.focus();
}

function place(point: Point): void {
  if (!corners.value) return movable ? emit('move', point) : undefined;
  if (String(point) !== String(corners.value.at(-1))) corners.value = [...corners.value, point];
}

const takeBack = (): unknown => (corners.value = corners.value?.slice(0, -1));

function finish(): void {
  if (!corners.value || corners.value.length < 3) return;
  emit('outline', corners.value);
  corners.value = undefined;
}
</script>

<template>
  <div class="toolbar">
    <IconButton :icon="Scan" label="Fit" @click="camera = undefined" />
    <span class="separator" />
    <template v-if="corners">
      <ElButton type="primary" :disabled="corners.length < 3" @click="finish">Finish the outline</ElButton>
      <IconButton :icon="Undo2" label="Take back a corner" :disabled="corners.length === 0" @click="takeBack" />
      <ElButton text @click="corners = undefined">Cancel</ElButton>
    </template>
    <ElButton v-else text @click="startDrawing"><PenLine :size="14" aria-hidden="true" />Draw the source</ElButton>
    <span class="grow" />
    <span v-if="corners" class="muted clipped map-hint">Click each corner; Enter adds the middle</span>
    <span v-else-if="movable" class="muted clipped map-hint">A click moves the source</span>
  </div>
  <SceneViewport
    ref="viewport"
    v-model:camera="camera"
    :scene="scene"
    @place="place"
    @fit="camera = undefined"
    @dblclick="finish"
    @keydown.esc="corners = undefined"
    @keydown.delete="takeBack"
  />
</template>

<style>
.map-hint {
  padding-right: 6px;
}
</style>
