<script setup lang="ts">
import { X } from '@lucide/vue';
import { bisectLeft } from 'd3-array';
import { computed, ref } from 'vue';
import { magnitudeOf } from '../../analysis/display/displayUnits.ts';
import { componentTitle } from '../../analysis/display/fieldChoice.ts';
import { followedParticle } from '../../analysis/display/particleGeometry.ts';
import { PRESENCE } from '../../model/presence.ts';
import { type Dimension, formatNumber } from '../../model/units.ts';
import { add, AXES, type Vector, vectorAt } from '../../model/vector.ts';
import IconButton from '../common/IconButton.vue';
import LabelledRow from '../common/LabelledRow.vue';
import { useLatest } from '../common/latest.ts';
import TextInput from '../common/TextInput.vue';
import { api } from '../host/client.ts';
import { useDisplay } from '../stores/display.ts';
import { usePreferences } from '../stores/preferences.ts';
import type { RunData } from './RunData.ts';
import type { Pane } from './useFrames.ts';

const { panes, rows } = defineProps<{ panes: Pane[]; rows: number[] }>();
const emit = defineEmits<{ probe: [data: RunData, row: number] }>();
const [display, preferences] = [useDisplay(), usePreferences()];

const { value: particles, error } = useLatest(
  () => (rows.some((row) => row >= 0) ? panes.map((pane, i) => ({ ...pane, row: rows[i] })) : undefined),
  (wanted) =>
    Promise.all(
      wanted
        .filter(({ row }) => row >= 0)
        .map(async ({ data, frame, fields, row: probed }) => {
          const row = followedParticle(data.table, fields, probed)?.row ?? probed;
          const values = await api.readParticle(data.key, frame, row);
          if (values.lost[0] === PRESENCE.absent)
            return { data, probed, row, values: { lost: values.lost } as typeof values };
          const position = add(vectorAt(data.table.position, row), values.displacement as Vector);
          return { data, probed, row, values: { ...values, position, mass: [data.table.mass[row]] } as typeof values };
        }),
    ),
);

const lines = computed(() => {
  const [first] = particles.value ?? [];
  if (!first) return [];
  const own = [
    { name: 'position', title: 'Position', dimension: 'length' as Dimension, components: AXES },
    { name: 'mass', title: 'Mass', dimension: 'mass' as Dimension, components: [] },
  ];
  return [own[0], ...first.data.fields, own[1]].flatMap(({ name, title, dimension, components }) => {
    const columns = particles.value?.map(({ values }) => values[name] ?? []) ?? [];
    const unit = preferences.unitFor(dimension, magnitudeOf(columns.flat()));
    const shown = components.length === 3 ? components.slice(0, first.data.particles.dimensions) : components;
    return (shown.length > 0 ? shown : ['']).map((component, i) => ({
      title: unit.label(`${title} ${componentTitle(component, first.data.particles)}`.trim()),
      cells: columns.map((values) => (i < values.length ? formatNumber(unit.fromSi(values[i]), 5) : '–')),
    }));
  });
});

const problem = ref<string>();
function probeNumber(text: string, refuse: () => void): void {
  const { data } = panes[0];
  const { id } = data.table;
  const row = bisectLeft(id, Number(text));
  problem.value = undefined;
  if (text.trim() === '') display.probe = undefined;
  else if (id[row] === Number(text)) emit('probe', data, row);
  else {
    problem.value = `There is no particle "${text}". Give a number from ${id[0]} to ${id.at(-1)}.`;
    refuse();
  }
}
</script>

<template>
  <div class="form scrolls grow" tabindex="0" role="group" aria-label="Particle values">
    <LabelledRow label="Particle number">
      <TextInput
        label="Particle number"
        :text="String(panes[0].data.table.id[rows[0]] ?? '')"
        :invalid="problem !== undefined"
        @commit="probeNumber"
        @revert="problem = undefined"
      />
      <IconButton :icon="X" label="Clear the particle" :disabled="!display.probe" @click="display.probe = undefined" />
    </LabelledRow>
    <p v-if="problem ?? error" class="error" role="alert">{{ problem ?? error }}</p>
    <table v-if="particles" class="data-table">
      <thead>
        <tr>
          <th class="particle-body">In {{ display.probe?.body }}</th>
          <th v-for="{ data, values, row, probed } in particles" :key="data.title">
            {{ data.title }}<span v-if="values.lost[0] === PRESENCE.absent" class="muted">, absent</span>
            <span v-else-if="values.lost[0]" class="warning">, lost</span>
            <span v-if="row !== probed" class="muted">, as {{ data.table.id[row] }}</span>
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ title, cells } in lines" :key="title">
          <th scope="row">{{ title }}</th>
          <td v-for="(cell, index) in cells" :key="index">{{ cell }}</td>
        </tr>
      </tbody>
    </table>
    <p v-else class="muted">Click a particle, or give its number, to see its values and plot its history.</p>
  </div>
</template>

<style>
.particle-body {
  overflow-wrap: anywhere;
}
</style>
