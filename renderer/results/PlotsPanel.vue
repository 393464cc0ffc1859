<script setup lang="ts">
import { computed, ref, watch, watchEffect } from 'vue';
import type { Bounds } from '../../model/vector.ts';
import LinePlot from '../charts/LinePlot.vue';
import { useLatest } from '../common/latest.ts';
import TabbedPanel from '../common/TabbedPanel.vue';
import type { SectionLine } from '../maps/sectionLine.ts';
import SectionPlot from '../maps/SectionPlot.vue';
import LogList from '../shell/LogList.vue';
import { useDisplay } from '../stores/display.ts';
import { useResults } from '../stores/results.ts';
import { historyPlots } from './historyPlots.ts';
import LineProfile from './LineProfile.vue';
import MeasuresPanel from './MeasuresPanel.vue';
import type { SampleLine } from './particleGeometry.ts';
import ParticleHistory from './ParticleHistory.vue';
import type { Pane } from './useFrames.ts';

const { panes, section } = defineProps<{
  panes: Pane[];
  probed: number[];
  line?: SampleLine;
  reach?: Bounds;
  section?: SectionLine;
}>();
const emit = defineEmits<{ shows: [tab: string] }>();
const [results, display] = [useResults(), useDisplay()];

const { value: plots, error } = useLatest(
  () => results.open,
  async (runs) =>
    historyPlots(
      await Promise.all(runs.map(async ({ data }) => ({ title: data.title, history: await data.history() }))),
    ),
);
const histories = computed(() => new Map(plots.value?.map((plot) => [`history-${plot.title}`, plot])));

const tabs = computed(() => [
  ...(panes.some(({ data }) => data.model.measures.length > 0) ? [{ name: 'measures', title: 'Measures' }] : []),
  ...(section ? [{ name: 'section', title: 'Section' }] : []),
  ...[...histories.value].map(([name, { title }]) => ({ name, title })),
  ...(panes.length > 0
    ? [
        { name: 'particle', title: 'Particle history' },
        { name: 'profile', title: 'Profile' },
      ]
    : []),
  { name: 'log', title: 'Log' },
]);

/** Until the user picks a tab: the energy while a run goes on, and then its measures. A 1D result is its profile. */
const picked = ref<string>();
const tab = computed({
  get() {
    const fitting = [
      picked.value,
      panes[0]?.data.particles.dimensions === 1 && 'profile',
      results.run?.measures.length && 'measures',
      ...histories.value.keys(),
    ];
    return String(fitting.find((name) => tabs.value.some((other) => other.name === name)) ?? 'log');
  },
  set: (name) => (picked.value = name),
});
watch(
  () => display.probe,
  (probe) => probe && tab.value !== 'profile' && (picked.value = 'particle'),
);
watchEffect(() => emit('shows', tab.value));
const history = computed(() => histories.value.get(tab.value));
</script>

<template>
  <p v-if="error" class="banner" role="alert">{{ error }}</p>
  <TabbedPanel v-model="tab" :tabs="tabs">
    <LinePlot v-if="history" :plot="history" :cursor="results.time" @seek="results.seek" />
    <template #measures><MeasuresPanel /></template>
    <template #section><SectionPlot v-if="section" :panes="panes" :line="section" /></template>
    <template #particle><ParticleHistory :runs="panes.map(({ data }) => data)" :rows="probed" /></template>
    <template #profile>
      <LineProfile v-if="line && reach" :panes="panes" :line="line" :reach="reach" :row="probed[0]" />
    </template>
    <template #log><LogList /></template>
  </TabbedPanel>
</template>
