<script setup lang="ts">
import { ElCheckbox, ElCheckboxGroup } from 'element-plus';
import { computed } from 'vue';
import { choicesOf, kindOf, type Schema } from '../../analysis/display/formSchema.ts';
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

/** `chosen` are listed even if nothing has their name any longer, so that they can be unticked. */
function choicesIn(schema: Schema, chosen: string[] = []): { value: string; title: string }[] {
  if (!schema.refersTo) return choicesOf(schema);
  const names = new Set([...namesIn(valueAt(form.surroundings().root, [schema.refersTo])), ...chosen]);
  return [...names].map((name) => ({ value: name, title: name }));
}

const options = computed(() => {
  const choices = choicesIn(props.schema);
  return props.optional ? [{ value: '', title: props.schema.refersTo ? 'Not set' : 'None' }, ...choices] : choices;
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
      <ElCheckbox
        v-for="choice in choicesIn(schema.items ?? {}, itemsOf(value).map(String))"
        :key="choice.value"
        :value="choice.value"
      >
        {{ choice.title }}
      </ElCheckbox>
    </ElCheckboxGroup>
    <ValueInput v-else v-bind="props" :label="label" :multiline="prose" @commit="set" />
  </FieldRow>
</template>
