<script setup lang="ts">
import { computed } from 'vue';
import { formSchema } from '../../analysis/display/formSchema.ts';
import { withValue } from '../../analysis/display/values.ts';
import SchemaForm from '../forms/SchemaForm.vue';
import GuideLayout from './GuideLayout.vue';
import { answersSchema, modelFrom, typedAnswers } from './slopeAnswers.ts';

const SCHEMA = formSchema(answersSchema);
const built = computed(() => modelFrom(typedAnswers.value));
</script>

<template>
  <GuideLayout title="Slope in two dimensions" run-label="Run the slope" :model="built.model" :errors="built.errors">
    <SchemaForm
      :schema="SCHEMA"
      :root="typedAnswers"
      :errors="built.errors"
      :typical="{ length: 10, time: 10, stress: 1e4 }"
      @edit="(path, value) => (typedAnswers = withValue(typedAnswers, path, value))"
    >
      <template #before
        ><p class="advice">The soils start as assumed, typical values. Give those of your site.</p></template
      >
    </SchemaForm>
    <template #faults><p class="muted">Fix the marked fields to run it.</p></template>
  </GuideLayout>
</template>
