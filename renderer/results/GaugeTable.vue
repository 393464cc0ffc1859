<script setup lang="ts">
import { computed } from 'vue';
import { gaugeNote, gaugeTables } from '../../analysis/display/gaugeTables.ts';
import { columnOf, type RunHistory } from '../../analysis/display/historyPlots.ts';
import { gaugeColumn } from '../../model/gauges.ts';
import { gaugeMeasures } from '../../analysis/measures/gauges.ts';
import { usePreferences } from '../stores/preferences.ts';
import SideTable from './SideTable.vue';

const { runs } = defineProps<{ runs: RunHistory[] }>();
const preferences = usePreferences();

/** From the history, so that a run that is going on has them too. */
const tables = computed(() => {
  const rows = runs.flatMap(({ data, history }) => {
    const times = columnOf(history, 'time');
    return data.model.gauges.map((gauge) => ({
      gauge,
      titles: [runs.length > 1 ? `${gauge.name}, ${data.title}` : gauge.name],
      measures: gaugeMeasures(gauge, times, columnOf(history, gaugeColumn(gauge).name)),
    }));
  });
  return gaugeTables(['Gauge'], rows, ({ value, dimension }) => preferences.format(value, dimension));
});
</script>

<template>
  <SideTable label="Gauge readings" :tables="tables">
    <template #after>
      <p class="advice">{{ gaugeNote(tables) }}</p>
    </template>
  </SideTable>
</template>
