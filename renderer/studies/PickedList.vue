<script setup lang="ts">
import { Plus, Trash2 } from '@lucide/vue';
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import { editableFields, type Schema, typeOf, variantOf } from '../../analysis/display/formSchema.ts';
import { fieldsOf, itemsOf } from '../../analysis/display/values.ts';
import type { Path } from '../../model/errors.ts';
import type { ModelNumber } from '../../analysis/studies/numbers.ts';
import type { Variable } from '../../analysis/studies/results.ts';
import ChoiceSelect from '../common/ChoiceSelect.vue';
import IconButton from '../common/IconButton.vue';
import { useForm } from '../forms/context.ts';
import FieldRow from '../forms/FieldRow.vue';
import GroupFields from '../forms/GroupFields.vue';
import { usePreferences } from '../stores/preferences.ts';
import { entryFor, following, pickOf, usualNumber } from './drafts.ts';

/** A list whose entries each pick a number or a measure of the model, and take their units from it. */
const { schema, path, value, numbers, measures } = defineProps<{
  schema: Schema;
  path: Path;
  value: unknown;
  numbers: ModelNumber[];
  measures: Variable[];
}>();

const [form, preferences] = [useForm(), usePreferences()];
const item = computed(() => schema.items ?? {});
const pick = computed(() => pickOf(schema) ?? { key: 'path', picks: 'number' });
const ofMeasures = computed(() => pick.value.picks === 'measure');
const types = computed(() =>
  item.value.oneOf?.map((one) => ({ value: typeOf(one), title: one.title ?? '', advice: one.description })),
);

const options = computed(() => {
  if (ofMeasures.value) return measures.map(({ name, title }) => ({ value: name, title }));
  return numbers.map(({ name, title, within, value, dimension }) => ({
    value: name,
    title: [within.at(0), title].filter(Boolean).join(': '),
    advice: [
      ...within.slice(1),
      value === undefined ? 'not a plain number' : preferences.format(value, dimension),
    ].join(', '),
  }));
});

const entries = computed(() =>
  itemsOf(value).map((entry, index) => {
    const name = String(fieldsOf(entry)[pick.value.key]);
    const picked = (ofMeasures.value ? measures : numbers).find((one) => one.name === name);
    const group = following(variantOf(item.value, entry) ?? {}, picked?.dimension ?? 'none');
    const fields = editableFields(group).filter(([key]) => key !== pick.value.key);
    return {
      entry,
      name,
      group,
      at: [...path, index],
      title: `${item.value.title} ${index + 1}`,
      type: types.value && typeOf(group),
      plain: fields.flatMap(([key, field]) => (pickOf(field) ? [] : key)),
      lists: fields.filter(([, field]) => pickOf(field)),
    };
  }),
);

function entryOf(name: string, type?: string): object {
  const number = numbers.find((one) => one.name === name);
  return ofMeasures.value || !number ? { [pick.value.key]: name } : entryFor(type, number);
}

function add(): void {
  const taken = entries.value.map(({ name }) => name);
  const next = ofMeasures.value
    ? (measures.find(({ name }) => !taken.includes(name)) ?? measures[0])
    : usualNumber(numbers, taken, path.at(-1) === 'conditions');
  form.edit(path, [...itemsOf(value), entryOf(next.name, types.value?.[0].value)]);
}
</script>

<template>
  <FieldRow
    :schema="schema"
    :path="path"
    heading
    :advice="entries.length === 0 && ofMeasures ? schema.description : undefined"
  >
    <ElButton :aria-label="`Add to ${schema.title}`" :disabled="options.length === 0" @click="add">
      <Plus :size="13" aria-hidden="true" />Add
    </ElButton>
  </FieldRow>
  <div
    v-for="({ entry, name, group, at, title, type, plain, lists }, index) in entries"
    :key="index"
    class="nested-fields picked-entry"
    role="group"
    :aria-label="title"
  >
    <FieldRow :schema="{ ...group.properties?.[pick.key], description: schema.description }" :path="[...at, pick.key]">
      <ChoiceSelect
        filterable
        :label="title"
        :options="options"
        :model-value="name"
        @update:model-value="(chosen) => chosen && form.edit(at, entryOf(chosen, type))"
      />
      <IconButton
        :icon="Trash2"
        :label="`Remove ${title}`"
        :disabled="entries.length <= (schema.minItems ?? 0)"
        @click="form.edit(at, undefined)"
      />
    </FieldRow>
    <FieldRow v-if="types" :schema="{ ...group, title: item.title }" :path="at" heading class="picked-kind">
      <ChoiceSelect
        :label="`Kind of ${title}`"
        :options="types"
        :model-value="type"
        @update:model-value="(chosen) => form.edit(at, entryOf(name, chosen))"
      />
    </FieldRow>
    <GroupFields :schema="group" :path="at" :value="entry" :only="plain" />
    <PickedList
      v-for="[key, field] in lists"
      :key="key"
      :schema="field"
      :path="[...at, key]"
      :value="fieldsOf(entry)[key]"
      :numbers="numbers"
      :measures="measures"
    />
  </div>
</template>

<style>
.picked-entry + .picked-entry {
  margin-top: 10px;
}
.picked-entry .el-select__input:focus-visible {
  outline: 0;
}
.labelled-row.heading.picked-kind {
  margin-top: 0;
}
.labelled-row.heading.picked-kind > .row-label {
  font-weight: 400;
}
</style>
