<script setup lang="ts">
import { computed, ref } from 'vue';
import { BUDGET, CONVERGENCE, GAUGES, historyPlots, type RunHistory } from '../../analysis/display/historyPlots.ts';
import LinePlot from '../charts/LinePlot.vue';
import ChoiceSelect from '../common/ChoiceSelect.vue';
import { useResults } from '../stores/results.ts';
import BudgetTable from './BudgetTable.vue';
import GaugeTable from './GaugeTable.vue';

const { runs, tab } = defineProps<{ runs: RunHistory[]; tab: string }>();
const results = useResults();

const plots = computed(() => historyPlots(runs, tab));
const axes = computed(() => plots.value.map(({ y: { title } }) => ({ value: title, title })));
const wanted = ref<string>();
const chosen = computed(() => plots.value.find(({ y }) => y.title === wanted.value) ?? plots.value[0]);
/** Iterations and residuals are read together. */
const shown = computed(() => (tab === CONVERGENCE || plots.value.length < 2 ? plots.value : [chosen.value]));
</script>

<template>
  <LinePlot v-for="(plot, index) in shown" :key="index" :plot="plot" :cursor="results.time" @seek="results.seek">
    <ChoiceSelect
      v-if="shown.length < plots.length"
      class="axis-select"
      label="Quantity to plot"
      :options="axes"
      :model-value="plot.y.title"
      @update:model-value="wanted = $event"
    />
  </LinePlot>
  <GaugeTable v-if="tab === GAUGES" :runs="runs" />
  <BudgetTable v-else-if="tab === BUDGET" :runs="runs" :time="results.time" />
</template>

<style>
.plot-heading > .axis-select {
  flex: none;
  width: 120px;
}
</style>
