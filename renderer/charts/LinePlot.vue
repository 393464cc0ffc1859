<script setup lang="ts">
import { Camera, Download } from '@lucide/vue';
import { useElementSize } from '@vueuse/core';
import { LineChart } from 'echarts/charts';
import { DataZoomInsideComponent, GridComponent, LegendPlainComponent, TooltipComponent } from 'echarts/components';
import { type EChartsType, init, use } from 'echarts/core';
import { CanvasRenderer } from 'echarts/renderers';
import { computed, onUnmounted, reactive, ref, useTemplateRef, watchPostEffect } from 'vue';
import { chartOption, PLOT_MARGINS } from '../../analysis/display/chartOption.ts';
import { magnitudeOf } from '../../analysis/display/displayUnits.ts';
import { seriesColour } from '../../analysis/display/palette.ts';
import { type Plot, plotAsCsv } from '../../analysis/display/plot.ts';
import IconButton from '../common/IconButton.vue';
import { download, downloadPicture, fileStem } from '../host/files.ts';
import { usePreferences } from '../stores/preferences.ts';

use([LineChart, GridComponent, TooltipComponent, LegendPlainComponent, DataZoomInsideComponent, CanvasRenderer]);

/** `cursor` is an x value to mark, in SI. */
const { plot, cursor, still } = defineProps<{ plot: Plot; cursor?: number; still?: boolean }>();
const emit = defineEmits<{ seek: [x: number] }>();

const preferences = usePreferences();
const surface = useTemplateRef('surface');
const { width, height } = useElementSize(surface);
const hidden = reactive(new Set<string>());
const shown = computed(() => ({ ...plot, curves: plot.curves.filter(({ name }) => !hidden.has(name)) }));
const units = computed(() => {
  const largest = (axis: 'x' | 'y'): number => magnitudeOf(plot.curves.map((curve) => magnitudeOf(curve[axis])));
  const x = preferences.unitFor(plot.x.dimension, largest('x'));
  return { x, y: plot.equalAxes ? x : preferences.unitFor(plot.y.dimension, largest('y')) };
});

let chart: EChartsType | undefined;
/** Counts changes of the axes, which move the cursor. */
const layouts = ref(0);
let layoutCount = 0;
const laidOut = (): void => void (layouts.value = ++layoutCount);

function create(element: HTMLElement): EChartsType {
  const created = init(element);
  created.on('datazoom', laidOut);
  created.getZr().on('click', ({ offsetX }) => {
    emit('seek', units.value.x.toSi(created.convertFromPixel({ xAxisIndex: 0 }, offsetX)));
  });
  created.getZr().on('dblclick', () => created.dispatchAction({ type: 'dataZoom', start: 0, end: 100 }));
  return created;
}

function draw(): void {
  if (!surface.value || width.value === 0 || height.value === 0) return;
  const size = { width: Math.floor(width.value), height: Math.floor(height.value) };
  chart ??= create(surface.value);
  if (chart.getWidth() !== size.width || chart.getHeight() !== size.height) chart.resize(size);
  const option = chartOption(shown.value, { units: units.value, palette: preferences.palette, still, ...size });
  chart.setOption(option, { replaceMerge: 'series' });
  laidOut();
}
watchPostEffect(draw);
onUnmounted(() => chart?.dispose());

const cursorStyle = computed(() => {
  if (layouts.value === 0 || cursor === undefined) return undefined;
  const left = chart?.convertToPixel({ xAxisIndex: 0 }, units.value.x.fromSi(cursor)) ?? NaN;
  const inside = left >= PLOT_MARGINS.left - 1 && left <= width.value - PLOT_MARGINS.right + 1;
  return inside ? { left: `${left}px`, top: `${PLOT_MARGINS.top}px`, bottom: `${PLOT_MARGINS.bottom}px` } : undefined;
});

const description = computed(
  () => `${plot.title}: ${units.value.y.label(plot.y.title)} against ${units.value.x.label(plot.x.title)}`,
);

/** At a size for a report, whatever the size of the panel. */
async function savePicture(): Promise<void> {
  const size = { width: 900, height: 500 };
  const canvas = document.createElement('canvas');
  const copy = init(canvas, undefined, { ...size, devicePixelRatio: 2 });
  const { palette } = preferences;
  const legendHeight = 22 * Math.ceil(shown.value.curves.length / 4) + 10;
  copy.setOption(
    chartOption(shown.value, { units: units.value, palette, ...size, height: size.height - legendHeight }),
  );
  copy.setOption({ legend: { show: true, top: 6 }, grid: { top: PLOT_MARGINS.top + legendHeight } });
  const picture = copy.renderToCanvas({ backgroundColor: palette.background, pixelRatio: 2 });
  copy.dispose();
  await downloadPicture(fileStem(plot.title), picture);
}
const saveTable = (): void => download(`${fileStem(plot.title)}.csv`, plotAsCsv(shown.value, units.value));
</script>

<template>
  <figure class="line-plot grow">
    <div class="row plot-heading">
      <slot />
      <div class="plot-legend grow">
        <button
          v-for="{ name, colour, style } in plot.curves"
          :key="name"
          :title="name"
          :aria-pressed="!hidden.has(name)"
          @click="hidden.delete(name) || hidden.add(name)"
        >
          <span class="stroke" :class="style" :style="{ color: seriesColour(preferences.palette, colour) }" />
          <span class="clipped">{{ name }}</span>
        </button>
      </div>
      <IconButton :icon="Download" label="Save the plot as CSV" @click="saveTable" />
      <IconButton :icon="Camera" label="Save the plot as PNG" @click="savePicture" />
    </div>
    <div class="plot-area grow">
      <div ref="surface" class="plot-surface" role="img" :aria-label="description" />
      <div v-if="cursorStyle" class="plot-cursor" :style="cursorStyle" />
    </div>
  </figure>
</template>

<style>
.line-plot {
  display: flex;
  flex-direction: column;
}
.plot-heading {
  align-items: flex-start;
  gap: 2px;
  padding: 3px 4px 0 10px;
}
.plot-legend {
  display: flex;
  flex-wrap: wrap;
  max-height: 48px;
  overflow-y: auto;
}
.plot-legend button {
  display: flex;
  align-items: center;
  gap: 5px;
  max-width: 260px;
  height: 24px;
  padding: 0 6px;
  border: 0;
  background: none;
  color: inherit;
  font-size: 11px;
  cursor: pointer;
}
.plot-legend [aria-pressed='false'] {
  color: var(--muted);
  text-decoration: line-through;
}
.stroke {
  flex: none;
  width: 16px;
  border-top: 2px solid;
}
.stroke.dashed {
  border-top-style: dashed;
}
.stroke.dotted {
  border-top-style: dotted;
}
.stroke.markers {
  width: 7px;
  border-top-width: 7px;
  rotate: 45deg;
}
.plot-area {
  position: relative;
}
.plot-area > .plot-surface {
  position: absolute;
  inset: 0;
  overflow: hidden;
}
.plot-cursor {
  position: absolute;
  border-left: 1px solid var(--muted);
  pointer-events: none;
}
</style>
