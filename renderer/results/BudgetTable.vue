<script setup lang="ts">
import { bisector, sum } from 'd3-array';
import { computed } from 'vue';
import { magnitudeOf } from '../../analysis/display/displayUnits.ts';
import type { RunHistory } from '../../analysis/display/historyPlots.ts';
import { formatNumber } from '../../model/units.ts';
import { usePreferences } from '../stores/preferences.ts';
import SideTable from './SideTable.vue';

const { runs, time } = defineProps<{ runs: RunHistory[]; time: number }>();
const preferences = usePreferences();

const byTime = bisector((row: number[]) => row[0]);

/** Kinetic and internal energy, and what their sum has gained since the start. */
function budgetOf({ data, history: { columns, rows } }: RunHistory): { name: string; energies: number[] }[] {
  if (rows.length === 0) return [];
  const now = rows[byTime.center(rows, time)];
  const bodies = data.model.bodies.flatMap(({ name }) => {
    const at = ['kinetic', 'internal'].map((kind) => columns.findIndex((one) => one.name === `body.${name}.${kind}`));
    return at[0] < 0 ? [] : { name, energies: [...at.map((i) => now[i]), sum(at, (i) => now[i] - rows[0][i])] };
  });
  const all = { name: 'All', energies: [0, 1, 2].map((i) => sum(bodies, ({ energies }) => energies[i])) };
  const named = (name: string): string => (runs.length > 1 ? `${name}, ${data.title}` : name);
  return bodies.length > 0 ? [...bodies, all].map((body) => ({ ...body, name: named(body.name) })) : [];
}

const table = computed(() => {
  const bodies = runs.flatMap(budgetOf);
  const unit = preferences.unitFor('energy', magnitudeOf(bodies.flatMap(({ energies }) => energies)));
  return {
    headings: [unit.label(`At ${preferences.format(time, 'time')}`), 'Kinetic', 'Internal', 'Gained'],
    rows: bodies.map(({ name, energies }) => [name, ...energies.map((one) => formatNumber(unit.fromSi(one)))]),
  };
});
</script>

<template>
  <SideTable label="Energy budget" :tables="[table]" />
</template>
