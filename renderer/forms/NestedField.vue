<script setup lang="ts">
import { ElCheckbox } from 'element-plus';
import { computed } from 'vue';
import { typeOf, variantOf } from '../../analysis/display/formSchema.ts';
import ChoiceSelect from '../common/ChoiceSelect.vue';
import { type FieldProps, useForm } from './context.ts';
import FieldNotes from './FieldNotes.vue';
import FieldRow from './FieldRow.vue';
import GroupFields from './GroupFields.vue';
import { seed, switchVariant } from './seed.ts';

const { schema, path, value, optional } = defineProps<FieldProps>();
const form = useForm();

const chosen = computed(() => (value === undefined && optional ? undefined : variantOf(schema, value)));
const options = computed(() => [
  ...(optional ? [{ value: '', title: 'None' }] : []),
  ...(schema.oneOf ?? []).map((one) => ({ value: typeOf(one), title: one.title ?? '', advice: one.description })),
]);

function choose(type?: string): void {
  const target = schema.oneOf?.find((variant) => typeOf(variant) === type);
  form.edit(path, target && switchVariant(schema, value, target, form.surroundings()));
}
</script>

<template>
  <FieldRow :schema="chosen ? { ...chosen, title: schema.title } : schema" :path="path" heading>
    <ChoiceSelect
      v-if="schema.oneOf"
      :label="schema.title ?? ''"
      :options="options"
      :model-value="chosen ? typeOf(chosen) : optional ? '' : undefined"
      @update:model-value="choose"
    />
    <ElCheckbox
      v-else-if="optional"
      :aria-label="schema.title"
      :model-value="value !== undefined"
      @change="(on) => form.edit(path, on ? seed(schema, form.surroundings()) : undefined)"
    />
    <slot />
  </FieldRow>
  <FieldNotes v-if="schema.oneOf" :path="[...path, 'type']" />
  <div v-if="chosen" class="nested-fields"><GroupFields :schema="chosen" :path="path" :value="value" /></div>
</template>
