<script setup lang="ts">
import { computed, provide, shallowRef, watch } from 'vue';
import { type Schema, schemaAt } from '../../analysis/display/formSchema.ts';
import { valueAt } from '../../analysis/display/values.ts';
import type { Issue, Path } from '../../model/errors.ts';
import { usePreferences } from '../stores/preferences.ts';
import { FORM } from './context.ts';
import FieldNotes from './FieldNotes.vue';
import GroupFields from './GroupFields.vue';
import SchemaField from './SchemaField.vue';
import { describeLimits, type Notation } from './written.ts';

const {
  schema,
  root,
  errors,
  path = [],
  warnings = [],
  typical = {},
  dimensions = 3,
} = defineProps<{
  schema: Schema;
  root: unknown;
  errors: readonly Issue[];
  warnings?: readonly Issue[];
  /** The part of `root` to show. */
  path?: Path;
  /** Shows only these of its fields. */
  only?: string[];
  typical?: Notation['typical'];
  dimensions?: number;
}>();
const emit = defineEmits<{ edit: [path: Path, value: unknown] }>();

const preferences = usePreferences();
const shown = computed(() => schemaAt(schema, root, path));
const value = computed(() => valueAt(root, path));
const explained = shallowRef<Schema>();
watch(shown, () => (explained.value = undefined));
const help = computed(() => explained.value ?? shown.value);

provide(FORM, {
  Field: SchemaField,
  surroundings: () => ({ root, size: typical.length ?? 1 }),
  notation: () => ({ system: preferences.units, typical: { stress: 1e6, ...typical } }),
  dimensions: () => dimensions,
  errors: () => errors,
  warnings: () => warnings,
  edit: (at, next) => emit('edit', at, next),
  explain: (field) => (explained.value = field),
});
</script>

<template>
  <div class="form scrolls grow">
    <slot name="before" />
    <template v-if="shown?.properties">
      <FieldNotes :path="path" exact />
      <GroupFields :schema="shown" :path="path" :value="value" :only="only" />
    </template>
    <SchemaField v-else-if="shown" :schema="shown" :path="path" :value="value" />
    <slot />
  </div>
  <p class="form-help">
    <template v-if="help?.description">
      <strong>{{ help.title }}.</strong> {{ help.description }} {{ describeLimits(help.prefixItems?.[0] ?? help) }}
    </template>
    <template v-else>Type a value with any unit. A bare number takes the unit that the field shows.</template>
  </p>
</template>

<style>
.nested-fields {
  display: flex;
  flex-direction: column;
  gap: 5px;
  padding-left: 8px;
  border-left: 2px solid var(--rule);
}
.nested-fields:empty {
  display: none;
}
.form-help {
  flex: none;
  min-height: 58px;
  padding: 6px 10px;
  border-top: 1px solid var(--rule);
  color: var(--muted);
  font-size: 11px;
}
</style>
