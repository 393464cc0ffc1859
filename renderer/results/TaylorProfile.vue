<script setup lang="ts">
import { computed } from 'vue';
import type { Plot } from '../../analysis/display/plot.ts';
import { type TaylorOutline, taylorPlot } from '../../analysis/display/taylorOutline.ts';
import LinePlot from '../charts/LinePlot.vue';
import { useBackground } from '../common/background.ts';
import { useLatest } from '../common/latest.ts';
import type { OpenRun } from '../stores/results.ts';

const { runs } = defineProps<{ runs: OpenRun[] }>();
const background = useBackground();

async function outlineOf({ data, summary }: OpenRun): Promise<TaylorOutline> {
  const { model, table } = data;
  const body = model.measures.find((measure) => measure.type === 'taylor')?.body ?? '';
  const first = await data.frame(0, ['velocity', 'density']);
  const frame = await data.frame(summary.frameTimes.length - 1, ['displacement', 'lost']);
  return background.run((tasks) => tasks.taylorOutline({ model, table, first, frame }, body));
}

const identity = computed(() => runs.map(({ data }) => JSON.stringify(data.key)).join());
const { value: plot, error } = useLatest(
  () => identity.value,
  async (): Promise<Plot> => {
    const shown = runs;
    const outlines = await Promise.all(shown.map(outlineOf));
    return taylorPlot(
      shown.map(({ data }, i) => ({ title: data.title, ...outlines[i] })),
      shown[0].summary.measures,
    );
  },
);
</script>

<template>
  <LinePlot v-if="plot" :plot="plot" />
  <p v-else class="empty" :class="{ error }">{{ error ?? 'Tracing the profile…' }}</p>
</template>
