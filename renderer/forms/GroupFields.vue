<script setup lang="ts">
import { computed } from 'vue';
import type { Path } from '../../model/errors.ts';
import MeshField from './MeshField.vue';
import { editableFields, type Schema } from './schema.ts';
import SchemaField from './SchemaField.vue';
import { fieldsOf } from './values.ts';

const { schema, only } = defineProps<{ schema: Schema; path: Path; value: unknown; only?: string[] }>();

/** A group with triangles takes them from a file, whose name it keeps. */
const holdsMesh = computed(() => ['file', 'vertices', 'triangles'].every((key) => schema.properties?.[key]));
const fields = computed(() =>
  editableFields(schema).filter(([key]) => (only?.includes(key) ?? true) && !(holdsMesh.value && key === 'file')),
);
</script>

<template>
  <MeshField v-if="holdsMesh" :path="path" :value="value" />
  <SchemaField
    v-for="[key, field] in fields"
    :key="key"
    :schema="field"
    :path="[...path, key]"
    :value="fieldsOf(value)[key] ?? field.default"
    :optional="!schema.required?.includes(key) && field.default === undefined"
  />
</template>
