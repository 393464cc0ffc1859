<script setup lang="ts">
import { computed } from 'vue';
import { columnOf, type RunHistory } from '../../analysis/display/historyPlots.ts';
import { gaugeColumn } from '../../model/gauges.ts';
import { gaugeMeasures } from '../../analysis/measures/gauges.ts';
import { usePreferences } from '../stores/preferences.ts';
import SideTable from './SideTable.vue';

const { runs } = defineProps<{ runs: RunHistory[] }>();
const preferences = usePreferences();

const COLUMNS = { peak: 'Peak', arrival: 'Arrival', impulse: 'Impulse' };

/** From the history, so that a run that is going on has them too. */
const rows = computed(() =>
  runs.flatMap(({ data, history }) => {
    const times = columnOf(history, 'time');
    return data.model.gauges.map((gauge) => {
      const measures = gaugeMeasures(gauge, times, columnOf(history, gaugeColumn(gauge).name));
      const cells = Object.keys(COLUMNS).map((key) => {
        const measure = measures.find(({ name }) => name === `${gauge.name}.${key}`);
        return measure ? preferences.format(measure.value, measure.dimension) : '–';
      });
      return [runs.length > 1 ? `${gauge.name}, ${data.title}` : gauge.name, ...cells];
    });
  }),
);
</script>

<template>
  <SideTable label="Gauge readings" :headings="['Gauge', ...Object.values(COLUMNS)]" :rows="rows">
    <template #after>
      <p class="advice">Arrival and impulse count from each gauge's first reading.</p>
    </template>
  </SideTable>
</template>
