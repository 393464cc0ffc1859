<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import { bodiesWith, shownBodies } from '../../analysis/display/bodies.ts';
import { longestSide } from '../../analysis/display/camera.ts';
import { axisFor } from '../../analysis/display/fieldChoice.ts';
import { lineThrough, placeOf, profileAlong, type SampleLine } from '../../analysis/display/particleGeometry.ts';
import type { Plot } from '../../analysis/display/plot.ts';
import { AXES, type Bounds, subtract, type Vector } from '../../model/vector.ts';
import LinePlot from '../charts/LinePlot.vue';
import QuantityInput from '../common/QuantityInput.vue';
import { useDisplay } from '../stores/display.ts';
import type { Pane } from './useFrames.ts';

const { panes, line, reach, row } = defineProps<{ panes: Pane[]; line: SampleLine; reach: Bounds; row: number }>();

const ENDS = { from: 'From', to: 'To' } as const;
const display = useDisplay();
const axes = computed(() => AXES.slice(0, panes[0].data.particles.dimensions));

const plot = computed((): Plot | undefined => {
  const { data, colour } = panes[0];
  if (!colour) return undefined;
  // A line along an axis is measured by that coordinate, and any other by the distance from its start.
  const span = subtract(line.to, line.from);
  const axis = span.filter((part) => part !== 0).length === 1 ? span.findIndex((part) => part !== 0) : -1;
  const place = (distance: number): number =>
    axis < 0 ? distance : line.from[axis] + Math.sign(span[axis]) * distance;
  return {
    title: 'Profile',
    x: { title: AXES[axis] ?? 'Distance along the line', dimension: 'length' },
    y: axisFor(data, colour),
    curves: panes.map(({ data: { table, spacings, model, title }, fields }, index) => {
      const visible = shownBodies(model, display.bodyChoices);
      const shown = bodiesWith(model, colour).map((has, body) => has && visible[body]);
      const { distance, value } = profileAlong(line, table, fields, Math.min(...spacings), shown);
      return { name: title, x: distance.map(place), y: value, colour: index, style: index > 0 ? 'dashed' : undefined };
    }),
  };
});

function layAlong(axis: number): void {
  const { data, fields } = panes[0];
  const point = row >= 0 ? placeOf(data.table, fields, row) : undefined;
  display.line = { ...lineThrough(data, reach, axis, point), radius: line.radius };
}

function moveEnd(end: keyof typeof ENDS, axis: number, value: number): void {
  display.line = { ...line, [end]: line[end].with(axis, value) as Vector };
}
</script>

<template>
  <LinePlot v-if="plot" :plot="plot" />
  <p v-else class="empty">Colour the particles by a field to plot it along the line.</p>
  <div v-if="axes.length > 1" class="line-settings form scrolls">
    <div v-for="(title, end) in ENDS" :key="end" class="row">
      <span>{{ title }}</span>
      <QuantityInput
        v-for="(name, axis) in axes"
        :key="name"
        :label="`Line ${end} ${name}`"
        dimension="length"
        :magnitude="longestSide(reach)"
        :model-value="line[end][axis]"
        @update:model-value="moveEnd(end, axis, $event)"
      />
    </div>
    <div class="row">
      <span>Within</span>
      <QuantityInput
        label="Line radius"
        dimension="length"
        :range="{ above: 0 }"
        :model-value="line.radius"
        @update:model-value="display.line = { ...line, radius: $event }"
      />
    </div>
    <div class="row">
      <span>Along</span>
      <ElButton
        v-for="(name, axis) in axes"
        :key="name"
        class="grow"
        :aria-label="`Line along ${name}`"
        @click="layAlong(axis)"
      >
        {{ name }}
      </ElButton>
    </div>
    <p class="advice">
      "Along" lays the line through {{ row >= 0 ? 'the picked particle' : 'the middle, or a picked particle' }}. The
      plot is the mean of the particles near it.
    </p>
  </div>
</template>
