<script setup lang="ts">
import type { Schema } from '../../analysis/display/formSchema.ts';
import type { Path } from '../../model/errors.ts';
import LabelledRow from '../common/LabelledRow.vue';
import { useForm } from './context.ts';
import FieldNotes from './FieldNotes.vue';

defineProps<{ schema: Schema; path: Path; heading?: boolean; advice?: string }>();
const form = useForm();
</script>

<template>
  <LabelledRow :label="schema.title ?? ''" :heading="heading" @focusin="form.explain(schema)">
    <slot />
    <template #below>
      <p v-if="advice" class="advice">{{ advice }}</p>
      <FieldNotes :path="path" :exact="heading" />
    </template>
  </LabelledRow>
</template>
