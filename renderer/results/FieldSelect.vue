<script setup lang="ts">
import { computed } from 'vue';
import type { FieldChoice } from '../../main/api/contract.ts';
import { choiceIn, componentsOf, componentTitle } from '../../analysis/display/fieldChoice.ts';
import ChoiceSelect from '../common/ChoiceSelect.vue';
import type { RunData } from './RunData.ts';

/** `none` is the title of choosing no field, where that is allowed. */
const { data, none } = defineProps<{ data: RunData; label: string; none?: string }>();
const choice = defineModel<FieldChoice | null>({ required: true });

const fields = computed(() => [
  ...data.fields.map(({ name, title }) => ({ value: name, title })),
  ...(none ? [{ value: '', title: none }] : []),
]);
const components = computed(() => {
  const field = data.fields.find(({ name }) => name === choice.value?.field);
  return (field ? componentsOf(field, data.particles.dimensions) : []).map((value) => ({
    value,
    title: componentTitle(value, data.particles),
  }));
});

function choose(field = '', component?: string): void {
  choice.value = field ? choiceIn(data, { field, component }) : null;
}
</script>

<template>
  <div class="row field-select">
    <ChoiceSelect
      :label="label"
      :options="fields"
      :model-value="choice?.field ?? ''"
      @update:model-value="(field) => choose(field, choice?.component)"
    />
    <ChoiceSelect
      v-if="components.length > 0"
      class="component-select"
      :label="`${label}, component`"
      :options="components"
      :model-value="choice?.component"
      @update:model-value="(component) => choose(choice?.field, component)"
    />
  </div>
</template>

<style>
.field-select {
  flex: none;
  gap: 3px;
  width: 238px;
}
.field-select > .el-select {
  min-width: 0;
}
.field-select > .component-select {
  flex: none;
  width: 96px;
}
</style>
