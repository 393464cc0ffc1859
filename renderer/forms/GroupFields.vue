<script setup lang="ts">
import { computed } from 'vue';
import { editableFields, type Schema } from '../../analysis/display/formSchema.ts';
import { fieldsOf, samePath } from '../../analysis/display/values.ts';
import type { Path } from '../../model/errors.ts';
import LabelledRow from '../common/LabelledRow.vue';
import { type FieldProps, useForm } from './context.ts';
import { isOffered, isThermalField } from './materialFields.ts';
import MeshField from './MeshField.vue';
import OutlineField from './OutlineField.vue';
import SurveyField from './SurveyField.vue';
import TableField from './TableField.vue';

const { schema, path, value, only } = defineProps<{ schema: Schema; path: Path; value: unknown; only?: string[] }>();
const form = useForm();

/** A group with one of these fields takes it from a file, whose name it keeps. */
const content = computed(
  () =>
    schema.properties?.file &&
    ['triangles', 'raster', 'polygons', 'positions', 'points'].find((key) => schema.properties?.[key]),
);
/** A field that does not apply is still shown while it has a value or an error. */
const isShown = (key: string): boolean =>
  isOffered(schema, form.surroundings().root, path, key) ||
  fieldsOf(value)[key] !== undefined ||
  form.errors().some((issue) => samePath(issue.path, [...path, key]));
const fields = computed(() => {
  const shown = editableFields(schema).filter(
    ([key]) => (only?.includes(key) ?? true) && !(content.value && ['file', 'polygons'].includes(key)) && isShown(key),
  );
  return Object.groupBy(shown, ([key]) => (isThermalField(schema, key) ? 'thermal' : 'plain'));
});

const propsOf = (key: string, field: Schema): FieldProps => ({
  schema: field,
  path: [...path, key],
  value: fieldsOf(value)[key] ?? field.default,
  optional: !schema.required?.includes(key) && field.default === undefined,
});
</script>

<template>
  <MeshField v-if="content === 'triangles'" :path="path" :value="value" />
  <SurveyField v-else-if="content === 'raster'" :path="path" :value="value" :title="schema.title" />
  <OutlineField v-else-if="content === 'polygons'" :path="path" :value="value" :title="schema.title" />
  <TableField v-else-if="content" :key="`${path} ${content}`" :path="path" :value="value" />
  <form.Field v-for="[key, field] in fields.plain" :key="key" v-bind="propsOf(key, field)" />
  <template v-if="fields.thermal">
    <LabelledRow label="Heat" heading />
    <div class="nested-fields">
      <form.Field v-for="[key, field] in fields.thermal" :key="key" v-bind="propsOf(key, field)" />
    </div>
  </template>
</template>
