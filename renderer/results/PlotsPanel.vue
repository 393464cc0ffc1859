<script setup lang="ts">
import { computed, ref, watch, watchEffect } from 'vue';
import { CONVERGENCE, historyTabs } from '../../analysis/display/historyPlots.ts';
import type { SampleLine } from '../../analysis/display/particleGeometry.ts';
import type { SectionLine } from '../../analysis/display/sectionLine.ts';
import { breakableBodies } from '../../analysis/measures/fragments.ts';
import type { Bounds } from '../../model/vector.ts';
import { useLatest } from '../common/latest.ts';
import TabbedPanel from '../common/TabbedPanel.vue';
import SectionPlot from '../maps/SectionPlot.vue';
import { isActive } from '../runs/status.ts';
import LogList from '../shell/LogList.vue';
import { useDisplay } from '../stores/display.ts';
import { useResults } from '../stores/results.ts';
import FragmentsPanel from './FragmentsPanel.vue';
import HistoryPanel from './HistoryPanel.vue';
import LineProfile from './LineProfile.vue';
import MeasuresPanel from './MeasuresPanel.vue';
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

const { value: recorded, error } = useLatest(
  () => results.open,
  (runs) => Promise.all(runs.map(async ({ data }) => ({ data, history: await data.history() }))),
);
const histories = computed(
  () => new Map(historyTabs(recorded.value ?? []).map((title) => [`history-${title}`, title])),
);

const tabs = computed(() => [
  ...(panes.some(({ data }) => data.model.measures.some(({ type }) => type !== 'fragments'))
    ? [{ name: 'measures', title: 'Measures' }]
    : []),
  ...(section ? [{ name: 'section', title: 'Section' }] : []),
  ...(panes.some(({ data }) => breakableBodies(data.model).length > 0)
    ? [{ name: 'fragments', title: 'Fragments' }]
    : []),
  ...[...histories.value].map(([name, title]) => ({ name, title })),
  ...(panes.length > 0
    ? [
        { name: 'particle', title: 'Particle history' },
        { name: 'profile', title: 'Profile' },
      ]
    : []),
  { name: 'log', title: 'Log' },
]);

/** Until the user picks a tab: a history while a run goes on, and then its measures. A 1D result is its profile. */
const picked = ref<string>();
const tab = computed({
  get() {
    const fitting = [
      picked.value,
      panes[0]?.data.particles.dimensions === 1 && 'profile',
      results.run?.measures.length && 'measures',
      results.run && isActive(results.run) && `history-${CONVERGENCE}`,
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
    <HistoryPanel v-if="history && recorded" :runs="recorded" :tab="history" />
    <template #fragments><FragmentsPanel :panes="panes" /></template>
    <template #measures><MeasuresPanel /></template>
    <template #section><SectionPlot v-if="section" :panes="panes" :line="section" /></template>
    <template #particle><ParticleHistory :runs="panes.map(({ data }) => data)" :rows="probed" /></template>
    <template #profile>
      <LineProfile v-if="line && reach" :panes="panes" :line="line" :reach="reach" :row="probed[0]" />
    </template>
    <template #log><LogList /></template>
  </TabbedPanel>
</template>
