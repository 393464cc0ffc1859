<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed } from 'vue';
import { itemsOf, startsWith, valueAt } from '../../analysis/display/values.ts';
import IconButton from '../common/IconButton.vue';
import { type FieldProps, useForm } from './context.ts';
import FieldRow from './FieldRow.vue';
import { seed } from './seed.ts';
import ValueInput from './ValueInput.vue';
import { isLong } from './written.ts';

const { schema, path, value, optional } = defineProps<FieldProps>();
const form = useForm();

/** Axes that the model does not use are hidden, unless one of them may be at fault. A mesh is placed before it is cut. */
const parts = computed(() => {
  const all = (schema.prefixItems ?? []).map((part, index) => ({ part, index }));
  const isMesh = valueAt(form.surroundings().root, [...path.slice(0, -1), 'type']) === 'mesh';
  const dimensions = isMesh ? 3 : form.dimensions();
  if (all.length !== 3 || dimensions === 3 || form.errors().some((issue) => startsWith(issue.path, path))) return all;
  return all[0].part.dimension === 'angle' ? all.slice(2) : all.slice(0, dimensions);
});

const long = computed(() => itemsOf(value).some(isLong));

function set(index: number, typed: unknown): void {
  const present = itemsOf(value ?? seed(schema, form.surroundings(), String(path.at(-1))));
  form.edit(path, present.with(index, typed === undefined ? 0 : typed));
}
</script>

<template>
  <FieldRow :schema="schema" :path="path" :stacked="parts.length > 1 || long" :class="{ 'long-components': long }">
    <ValueInput
      v-for="{ part, index } in parts"
      :key="index"
      :schema="part"
      :path="[...path, index]"
      :value="itemsOf(value)[index]"
      :label="`${schema.title} ${part.title}`"
      :component="part.title"
      @commit="(typed) => set(index, typed)"
    />
    <IconButton
      v-if="optional && value !== undefined"
      :icon="X"
      :label="`Clear ${schema.title}`"
      @click="form.edit(path, undefined)"
    />
    <slot />
  </FieldRow>
</template>

<style>
.labelled-row.long-components > .row {
  flex-wrap: wrap;
}
.labelled-row.long-components > .row > .el-input {
  flex-basis: 80%;
}
</style>
