<script setup lang="ts">
import { computed } from 'vue';
import { measureNamesOf } from '../../analysis/display/gaugeTables.ts';
import { measureWarnings } from '../../analysis/display/measureWarnings.ts';
import { formatPercent } from '../../analysis/display/text.ts';
import { meanError } from '../../analysis/measures/measures.ts';
import { formatNumber } from '../../model/units.ts';
import { isActive } from '../runs/status.ts';
import { usePreferences } from '../stores/preferences.ts';
import { useResults } from '../stores/results.ts';
import TaylorProfile from './TaylorProfile.vue';

const [results, preferences] = [useResults(), usePreferences()];
const measured = computed(() => results.open.filter(({ summary }) => summary.measures.length > 0));
const bars = computed(() =>
  measured.value.filter(({ summary }) => summary.measures.some(({ name }) => name === 'footDiameter')),
);
const hasReference = computed(() => rows.value.some(({ reference }) => reference !== undefined));

const rows = computed(() => {
  // The gauges have a table of their own.
  const all = measured.value.flatMap(({ summary, data }) => {
    const gauged = data.model.gauges.flatMap(measureNamesOf);
    return summary.measures.filter(({ name }) => !gauged.includes(name));
  });
  return [...Map.groupBy(all, ({ name }) => name)].map(([name, [{ title, dimension, value, reference }]]) => {
    const unit = preferences.unitFor(dimension, reference ?? value);
    const show = (number?: number): string => (number === undefined ? '–' : formatNumber(unit.fromSi(number)));
    const cells = measured.value.map(({ summary }) => {
      const own = summary.measures.find((measure) => measure.name === name);
      return { value: show(own?.value), error: own?.reference ? formatPercent(own.value / own.reference - 1) : '' };
    });
    return { name, dimension, title: unit.label(title), reference, experiment: show(reference), cells };
  });
});

/** A volume balance stands beside the other measures, where both fit the panel. */
const tables = computed(() =>
  Map.groupBy(rows.value, ({ dimension }) => (dimension === 'volume' ? 'Volume balance' : 'At the end')),
);

const meanErrors = computed(() =>
  measured.value.map(({ summary }) => {
    const error = meanError(summary.measures);
    return error === undefined ? '–' : formatPercent(error).replace('+', '');
  }),
);

const cautions = computed(() => measured.value.flatMap(({ summary, data }) => measureWarnings(summary, data.title)));
</script>

<template>
  <template v-if="measured.length > 0">
    <TaylorProfile v-if="bars.length > 0" :runs="bars" />
    <div class="measures scrolls" tabindex="0" :class="{ wide: tables.size > 1 }" role="group" aria-label="Measures">
      <p v-for="caution in cautions" :key="caution" class="warning">{{ caution }}</p>
      <table v-for="[heading, entries] in tables" :key="heading" class="data-table">
        <thead>
          <tr>
            <th>{{ heading }}</th>
            <th v-for="{ data } in measured" :key="data.title">{{ data.title }}</th>
            <th v-if="hasReference">Experiment</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="{ name, title, experiment, cells } in entries" :key="name">
            <th scope="row">{{ title }}</th>
            <td v-for="({ value, error }, index) in cells" :key="index">
              {{ value }}
              <small class="advice">{{ error }}</small>
            </td>
            <td v-if="hasReference">{{ experiment }}</td>
          </tr>
          <tr v-if="hasReference">
            <th scope="row">Mean error</th>
            <td v-for="(error, index) in meanErrors" :key="index">{{ error }}</td>
            <td />
          </tr>
        </tbody>
      </table>
    </div>
  </template>
  <p v-else class="empty">
    {{
      results.run && isActive(results.run) ? 'The measures are taken when the run ends.' : 'This run has no measures.'
    }}
  </p>
</template>

<style>
.measures {
  flex: none;
  min-width: 290px;
  max-width: 60%;
  padding: 4px 10px;
}
.measures.wide {
  display: grid;
  flex: 1;
  grid-template-columns: 1fr 1fr;
  align-content: start;
  align-items: start;
  column-gap: 32px;
  max-width: none;
}
.measures.wide > p {
  grid-column: 1 / -1;
}
.measures :is(td, th) {
  vertical-align: top;
}
.measures td .advice {
  white-space: nowrap;
}
</style>
