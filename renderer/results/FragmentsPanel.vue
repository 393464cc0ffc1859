<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Plot } from '../../analysis/display/plot.ts';
import { counted, formatPercent } from '../../analysis/display/text.ts';
import { breakableBodies } from '../../analysis/measures/fragments.ts';
import LinePlot from '../charts/LinePlot.vue';
import { useBackground } from '../common/background.ts';
import ChoiceSelect from '../common/ChoiceSelect.vue';
import { useLatest } from '../common/latest.ts';
import { usePreferences } from '../stores/preferences.ts';
import SideTable from './SideTable.vue';
import type { Pane } from './useFrames.ts';

const { panes } = defineProps<{ panes: Pane[] }>();
const [background, preferences] = [useBackground(), usePreferences()];

const MOST_LISTED = 20;
const FIELDS = ['displacement', 'velocity', 'lost', 'damage', 'decohesion', 'crossDecohesion'];

const bodies = computed(() => [...new Set(panes.flatMap(({ data }) => breakableBodies(data.model)))]);
const wanted = ref<string>();
const body = computed(() => bodies.value.find((name) => name === wanted.value) ?? bodies.value[0]);

const {
  value: runs,
  error,
  busy,
} = useLatest(
  () => JSON.stringify([body.value, panes.map(({ data, frame }) => [data.key, frame])]),
  () => {
    const name = body.value;
    const holding = panes.filter(({ data }) => breakableBodies(data.model).includes(name));
    return Promise.all(
      holding.map(async ({ data, frame: number }) => {
        const { model, table, title } = data;
        const [first, frame] = await Promise.all([data.frame(0, ['density']), data.frame(number, FIELDS)]);
        return {
          title,
          ...(await background.run((tasks) => tasks.fragmentSizes({ model, table, first, frame }, name))),
        };
      }),
    );
  },
);

const plot = computed((): Plot | undefined => {
  const curves = runs.value?.map(({ title, passing }, index) => ({
    name: title,
    x: passing.size,
    y: passing.share.map((share) => 100 * share),
    colour: index,
    style: index > 0 ? ('dashed' as const) : undefined,
  }));
  const x = { title: 'Fragment size', dimension: 'length', logarithmic: true } as const;
  return (
    curves && { title: 'Fragments', x, y: { title: 'Mass finer (%)', dimension: 'none', limits: [0, 100] }, curves }
  );
});

const prefix = (title: string): string => (panes.length > 1 ? `${title}: ` : '');
const rows = computed(() =>
  (runs.value ?? []).flatMap(({ title, fragments }) =>
    fragments
      .slice(0, MOST_LISTED / panes.length)
      .map(({ size, mass, speed }, rank) => [
        `${prefix(title)}${rank + 1}`,
        preferences.format(size, 'length', 3),
        preferences.format(mass, 'mass', 3),
        preferences.format(speed, 'velocity', 3),
      ]),
  ),
);
</script>

<template>
  <template v-if="plot">
    <LinePlot :plot="plot" :aria-busy="busy">
      <ChoiceSelect
        class="axis-select"
        label="Fragments of"
        :options="bodies.map((name) => ({ value: name, title: name }))"
        :model-value="body"
        @update:model-value="wanted = $event"
      />
    </LinePlot>
    <SideTable label="Largest fragments" :tables="[{ headings: ['Largest', 'Size', 'Mass', 'Speed'], rows }]">
      <p v-for="{ title, fragments, dust } in runs" :key="title">
        {{ prefix(title) }}<strong>{{ counted(fragments.length, 'fragment') }}</strong
        >, and {{ formatPercent(dust).replace('+', '') }} of the mass as dust
      </p>
    </SideTable>
  </template>
  <p v-else class="empty" :class="{ error }">{{ error ?? 'Finding the fragments…' }}</p>
</template>
