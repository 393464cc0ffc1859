<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import type { FieldChoice } from '../../main/api/contract.ts';
import { axisFor, choiceIn } from '../../analysis/display/fieldChoice.ts';
import { TIME_AXIS } from '../../analysis/display/historyPlots.ts';
import type { Curve, Plot } from '../../analysis/display/plot.ts';
import LinePlot from '../charts/LinePlot.vue';
import { useLatest } from '../common/latest.ts';
import { api } from '../host/client.ts';
import { useDisplay } from '../stores/display.ts';
import { useResults } from '../stores/results.ts';
import FieldSelect from './FieldSelect.vue';
import type { RunData } from './RunData.ts';

const { runs, rows } = defineProps<{ runs: RunData[]; rows: number[] }>();
const [results, display] = [useResults(), useDisplay()];

/** Until one is chosen here, the plot follows the field that gives the colour. */
const chosen = shallowRef<FieldChoice | null>(null);
const choice = computed(() => choiceIn(runs[0], chosen.value ?? display.colour ?? undefined));
const timesOf = (data: RunData): number[] => results.open.find((run) => run.data === data)?.summary.frameTimes ?? [];
const request = computed(() =>
  rows.some((row) => row >= 0)
    ? JSON.stringify([choice.value, rows, runs.map((data) => [data.key, timesOf(data).length])])
    : undefined,
);

async function curveOf(data: RunData, index: number): Promise<Curve[]> {
  const [row, times] = [rows[index], timesOf(data)];
  if (row < 0 || !data.has(choice.value)) return [];
  const y = await api.readParticleHistory(data.key, row, choice.value);
  const name = `Particle ${data.table.id[row]}${runs.length > 1 ? `, ${data.title}` : ''}`;
  return [{ name, x: times.slice(0, y.length), y, colour: index, style: index > 0 ? 'dashed' : undefined }];
}

const { value: plot, error } = useLatest(
  () => request.value,
  async (): Promise<Plot> => ({
    title: 'Particle history',
    x: TIME_AXIS,
    y: axisFor(runs[0], choice.value),
    curves: (await Promise.all(runs.map(curveOf))).flat(),
  }),
);
</script>

<template>
  <LinePlot v-if="plot" :plot="plot" :cursor="results.time" @seek="results.seek">
    <FieldSelect label="History of" :data="runs[0]" :model-value="choice" @update:model-value="chosen = $event" />
  </LinePlot>
  <p v-else class="empty" :class="{ error }">
    {{ error ?? (request ? 'Reading…' : 'Click a particle to plot its history.') }}
  </p>
</template>
