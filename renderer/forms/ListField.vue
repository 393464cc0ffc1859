<script setup lang="ts">
import { ArrowUp, Plus, Trash2 } from '@lucide/vue';
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import { itemsOf, swapped } from '../../analysis/display/values.ts';
import IconButton from '../common/IconButton.vue';
import { type FieldProps, useForm } from './context.ts';
import FieldRow from './FieldRow.vue';
import NestedField from './NestedField.vue';
import { seedItem } from './seed.ts';
import TupleField from './TupleField.vue';

const { schema, path, value } = defineProps<FieldProps>();
const form = useForm();
const items = computed(() => itemsOf(value));
const item = computed(() => schema.items ?? {});
const titleOf = (index: number): string => `${item.value.title ?? 'Point'} ${index + 1}`;
const row = computed(() => (item.value.prefixItems ? TupleField : NestedField));
const isPlain = computed(() => !item.value.prefixItems && !item.value.oneOf && !item.value.properties);
const add = (): void => form.edit(path, [...items.value, seedItem(item.value, value, form.surroundings())]);
</script>

<template>
  <FieldRow :schema="schema" :path="path" heading>
    <ElButton :aria-label="`Add to ${schema.title}`" @click="add"><Plus :size="13" aria-hidden="true" />Add</ElButton>
  </FieldRow>
  <template v-for="(entry, index) in items" :key="index">
    <form.Field v-if="isPlain" :schema="{ ...item, title: titleOf(index) }" :path="[...path, index]" :value="entry" />
    <component
      :is="row"
      v-else
      :schema="{ description: schema.description, ...item, title: titleOf(index) }"
      :path="[...path, index]"
      :value="entry"
    >
      <IconButton
        :icon="ArrowUp"
        :label="`Move ${titleOf(index)} up`"
        :disabled="index === 0"
        @click="form.edit(path, swapped(items, index, index - 1))"
      />
      <IconButton
        :icon="Trash2"
        :label="`Remove ${titleOf(index)}`"
        :disabled="items.length <= (schema.minItems ?? 0)"
        @click="form.edit([...path, index], undefined)"
      />
    </component>
  </template>
</template>
