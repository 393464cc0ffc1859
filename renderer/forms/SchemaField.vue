<script setup lang="ts">
import { ElCheckbox, ElCheckboxGroup } from 'element-plus';
import { computed } from 'vue';
import { choicesOf, kindOf } from '../../analysis/display/formSchema.ts';
import { itemsOf, namesIn, valueAt } from '../../analysis/display/values.ts';
import ChoiceSelect from '../common/ChoiceSelect.vue';
import BulkField from './BulkField.vue';
import { type FieldProps, useForm } from './context.ts';
import FieldRow from './FieldRow.vue';
import ListField from './ListField.vue';
import NestedField from './NestedField.vue';
import TupleField from './TupleField.vue';
import ValueInput from './ValueInput.vue';

const props = defineProps<FieldProps>();
const form = useForm();
const kind = computed(() => kindOf(props.schema));
const label = computed(() => props.schema.title ?? '');
const set = (value: unknown): void => form.edit(props.path, value);

const options = computed(() => {
  const { refersTo } = props.schema;
  const names = refersTo && [...new Set(namesIn(valueAt(form.surroundings().root, [refersTo])))];
  const choices = names ? names.map((name) => ({ value: name, title: name })) : choicesOf(props.schema);
  return props.optional ? [{ value: '', title: refersTo ? 'Not set' : 'None' }, ...choices] : choices;
});
const advice = computed(() => props.schema.choices?.[String(props.value)]?.advice);
/** Free text that may run to several lines, such as a description or a source. */
const prose = computed(() => props.schema.type === 'string' && Object.keys(props.schema).length <= 3);
</script>

<template>
  <NestedField v-if="kind === 'variant' || kind === 'group'" v-bind="props" />
  <ListField v-else-if="kind === 'list'" v-bind="props" />
  <TupleField v-else-if="kind === 'tuple'" v-bind="props" />
  <BulkField v-else-if="kind === 'bulk'" v-bind="props" />
  <FieldRow v-else :schema="schema" :path="path" :advice="advice" :stacked="prose || schema.formula">
    <ChoiceSelect
      v-if="kind === 'choice'"
      :label="label"
      :options="options"
      :model-value="value === undefined && !optional ? undefined : String(value ?? '')"
      @update:model-value="(chosen) => set(chosen || undefined)"
    />
    <ElCheckbox v-else-if="kind === 'flag'" :aria-label="label" :model-value="value === true" @change="set" />
    <ElCheckboxGroup
      v-else-if="kind === 'set'"
      :aria-label="label"
      :model-value="itemsOf(value).map(String)"
      @update:model-value="(chosen) => set([...chosen])"
    >
      <ElCheckbox v-for="choice in choicesOf(schema.items ?? {})" :key="choice.value" :value="choice.value">
        {{ choice.title }}
      </ElCheckbox>
    </ElCheckboxGroup>
    <ValueInput v-else v-bind="props" :label="label" :multiline="prose" @commit="set" />
  </FieldRow>
</template>
