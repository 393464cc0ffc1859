<script setup lang="ts">
import { ElButton, ElCheckbox } from 'element-plus';
import { computed, onUnmounted, ref } from 'vue';
import type { Point } from '../../model/terrain/raster.ts';
import { sectionAlong, type Station } from '../../model/terrain/section.ts';
import LinePlot from '../charts/LinePlot.vue';
import type { Curve, Plot } from '../charts/plot.ts';
import QuantityInput from '../common/QuantityInput.vue';
import type { Pane } from '../results/useFrames.ts';
import { useDisplay } from '../stores/display.ts';
import type { SectionLine } from './sectionLine.ts';

const { panes, line } = defineProps<{ panes: Pane[]; line: SectionLine }>();
const ENDS = ['From', 'To'];
const display = useDisplay();
/** Beside the fall of a whole slope, a deposit is a hairline. */
const overBed = ref(false);

const plot = computed((): Plot => {
  const curves = panes.flatMap(({ data, maps }, index): Curve[] => {
    const stations = data.ground ? sectionAlong(data.ground, line, maps) : [];
    const x = stations.map(({ distance }) => distance);
    const curve = (
      name: string,
      height: (station: Station) => number,
      colour: number,
      style?: Curve['style'],
    ): Curve => ({
      name: panes.length > 1 ? `${name}, ${data.title}` : name,
      x,
      y: stations.map(height),
      colour,
      style,
    });
    const top = (bed: number, depth: number): number => (overBed.value ? depth : depth > 0 ? bed + depth : NaN);
    const ground = [curve('Terrain', ({ terrain }) => terrain, 7, 'dotted'), curve('Bed', ({ bed }) => bed, 7)];
    return [
      ...(overBed.value || index > 0 ? [] : ground),
      curve('Peak depth', ({ bed, peakDepth }) => top(bed, peakDepth), 2 * index, 'dashed'),
      curve('Deposit', ({ bed, deposit }) => top(bed, deposit), 2 * index + 1, overBed.value ? 'filled' : undefined),
    ];
  });
  return {
    title: 'Section',
    x: { title: 'Distance along the section', dimension: 'length' },
    y: { title: overBed.value ? 'Thickness' : 'Height', dimension: 'length' },
    curves,
  };
});

function moveEnd(end: number, axis: number, value: number): void {
  display.section = line.with(end, line[end].with(axis, value) as Point) as SectionLine;
}

function toggleDrawing(): void {
  [display.sectionDraft, display.showsMap] = [display.sectionDraft ? undefined : [], true];
}
onUnmounted(() => (display.sectionDraft = undefined));
</script>

<template>
  <LinePlot :plot="plot" />
  <div class="line-settings form scrolls">
    <div v-for="(title, end) in ENDS" :key="title" class="row">
      <span>{{ title }}</span>
      <QuantityInput
        v-for="(name, axis) in ['x', 'y']"
        :key="name"
        :label="`Section ${title.toLowerCase()} ${name}`"
        dimension="length"
        :magnitude="1"
        :digits="9"
        :model-value="line[end][axis]"
        @update:model-value="moveEnd(end, axis, $event)"
      />
    </div>
    <div class="row">
      <span />
      <ElButton class="grow" @click="toggleDrawing">{{ display.sectionDraft ? 'Cancel' : 'Draw on the map' }}</ElButton>
      <ElButton class="grow" :disabled="!display.section" @click="display.section = undefined">Crown to toe</ElButton>
    </div>
    <p v-if="display.sectionDraft" class="advice" role="status">
      Click the {{ display.sectionDraft.length === 0 ? 'start' : 'end' }} of the line on the map.
    </p>
    <ElCheckbox v-model="overBed">Thickness alone</ElCheckbox>
  </div>
</template>
