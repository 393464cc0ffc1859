<script setup lang="ts">
import { computed } from 'vue';
import LinePlot from '../charts/LinePlot.vue';
import type { Curve, Plot } from '../charts/plot.ts';
import { useBackground } from '../common/background.ts';
import { useLatest } from '../common/latest.ts';
import type { OpenRun } from '../stores/results.ts';
import type { Silhouette, TaylorOutline } from './taylorOutline.ts';

const { runs } = defineProps<{ runs: OpenRun[] }>();
const background = useBackground();

async function outlineOf({ data, summary }: OpenRun): Promise<TaylorOutline> {
  const { model, table } = data;
  const body = model.measures.find((measure) => measure.type === 'taylor')?.body ?? '';
  const first = await data.frame(0, ['velocity', 'density']);
  const frame = await data.frame(summary.frameTimes.length - 1, ['displacement', 'lost']);
  return background.run((tasks) => tasks.taylorOutline({ model, table, first, frame }, body));
}

const bothSides = ({ height, radius }: Silhouette): Pick<Curve, 'x' | 'y'> => ({
  x: [...height, ...height.toReversed()],
  y: [...radius, ...radius.toReversed().map((value) => -value)],
});

function experimentOf({ summary }: OpenRun, { initialLength }: TaylorOutline): Curve[] {
  const measured = (key: string): number => summary.measures.find(({ name }) => name === key)?.reference ?? NaN;
  const points = [
    [0, measured('footDiameter') / 2],
    [0.2 * initialLength, measured('bulgeDiameter') / 2],
    [measured('finalLength'), 0],
  ].filter((point) => point.every(Number.isFinite));
  const silhouette = { height: points.map(([height]) => height), radius: points.map(([, radius]) => radius) };
  return points.length > 0 ? [{ name: 'Experiment', ...bothSides(silhouette), colour: 1, style: 'markers' }] : [];
}

const identity = computed(() => runs.map(({ data }) => JSON.stringify(data.key)).join());
const { value: plot, error } = useLatest(
  () => identity.value,
  async (): Promise<Plot> => {
    const shown = runs;
    const outlines = await Promise.all(shown.map(outlineOf));
    const finals = outlines.map(({ final }, index): Curve => {
      const name = shown.length > 1 ? shown[index].data.title : 'Final';
      return { name, ...bothSides(final), colour: 2 * index, style: index > 0 ? 'dashed' : 'filled' };
    });
    return {
      title: 'Taylor profile',
      x: { title: 'Height above the struck end', dimension: 'length' },
      y: { title: 'Radius', dimension: 'length' },
      equalAxes: true,
      curves: [
        { name: 'Initial', ...bothSides(outlines[0].initial), colour: 7, style: 'dotted' },
        ...finals,
        ...experimentOf(shown[0], outlines[0]),
      ],
    };
  },
);
</script>

<template>
  <LinePlot v-if="plot" :plot="plot" />
  <p v-else class="empty" :class="{ error }">{{ error ?? 'Tracing the profile…' }}</p>
</template>
