<script setup lang="ts">
import { computed } from 'vue';
import type { Schema } from '../../analysis/display/formSchema.ts';
import { samePath } from '../../analysis/display/values.ts';
import type { Path } from '../../model/errors.ts';
import TextInput from '../common/TextInput.vue';
import { notesId, useForm } from './context.ts';
import { interpret, present } from './written.ts';

const { schema, path, value, optional } = defineProps<{
  schema: Schema;
  path: Path;
  value: unknown;
  label: string;
  optional?: boolean;
  /** The axis, where the value is one component of several. */
  component?: string;
}>();
const emit = defineEmits<{ commit: [value: unknown] }>();

const form = useForm();
const shown = computed(() => present(value, schema, form.notation()));
const invalid = computed(() => form.errors().some((issue) => samePath(issue.path, path)));
/** A help text that says what holds without the value. */
const FALLBACK = /\bLeft out, /;
const absent = computed(() => (FALLBACK.test(schema.description ?? '') ? 'default' : 'not set'));
const placeholder = computed(() =>
  schema.nullable ? 'free' : [optional && absent.value, shown.value.unit].filter(Boolean).join(', '),
);
</script>

<template>
  <TextInput
    :text="shown.text"
    :label="label"
    :invalid="invalid"
    :placeholder="placeholder"
    :aria-describedby="invalid ? notesId(component ? path.slice(0, -1) : path) : undefined"
    @commit="(typed) => emit('commit', interpret(typed, schema, shown.unit))"
  >
    <template v-if="component" #prefix>
      <span aria-hidden="true">{{ component }}</span>
    </template>
  </TextInput>
</template>
