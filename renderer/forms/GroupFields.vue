<script setup lang="ts">
import { computed } from 'vue';
import { editableFields, type Schema } from '../../analysis/display/formSchema.ts';
import { fieldsOf } from '../../analysis/display/values.ts';
import type { Path } from '../../model/errors.ts';
import { useForm } from './context.ts';
import MeshField from './MeshField.vue';
import OutlineField from './OutlineField.vue';
import SurveyField from './SurveyField.vue';
import TableField from './TableField.vue';

const { schema, only } = defineProps<{ schema: Schema; path: Path; value: unknown; only?: string[] }>();
const form = useForm();

/** A group with one of these fields takes it from a file, whose name it keeps. */
const content = computed(
  () =>
    schema.properties?.file &&
    ['triangles', 'raster', 'polygons', 'positions', 'points'].find((key) => schema.properties?.[key]),
);
const fields = computed(() =>
  editableFields(schema).filter(
    ([key]) => (only?.includes(key) ?? true) && !(content.value && ['file', 'polygons'].includes(key)),
  ),
);
</script>

<template>
  <MeshField v-if="content === 'triangles'" :path="path" :value="value" />
  <SurveyField v-else-if="content === 'raster'" :path="path" :value="value" :title="schema.title" />
  <OutlineField v-else-if="content === 'polygons'" :path="path" :value="value" :title="schema.title" />
  <TableField v-else-if="content" :key="`${path} ${content}`" :path="path" :value="value" />
  <form.Field
    v-for="[key, field] in fields"
    :key="key"
    :schema="field"
    :path="[...path, key]"
    :value="fieldsOf(value)[key] ?? field.default"
    :optional="!schema.required?.includes(key) && field.default === undefined"
  />
</template>
