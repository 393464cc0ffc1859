<script setup lang="ts">
import { ElButton, ElCheckbox } from 'element-plus';
import { computed, onUnmounted, ref } from 'vue';
import { type SectionLine, sectionPlot } from '../../analysis/display/sectionLine.ts';
import type { Point } from '../../model/terrain/raster.ts';
import LinePlot from '../charts/LinePlot.vue';
import QuantityInput from '../common/QuantityInput.vue';
import type { Pane } from '../results/useFrames.ts';
import { useDisplay } from '../stores/display.ts';

const { panes, line } = defineProps<{ panes: Pane[]; line: SectionLine }>();
const ENDS = ['From', 'To'];
const display = useDisplay();
/** Plots thicknesses alone, since beside the fall of a whole slope a deposit is a hairline. */
const overBed = ref(false);

const plot = computed(() => sectionPlot(panes, line, overBed.value));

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
