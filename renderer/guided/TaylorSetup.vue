<script setup lang="ts">
import { computed } from 'vue';
import { formSchema } from '../../analysis/display/formSchema.ts';
import { withValue } from '../../analysis/display/values.ts';
import type { Path } from '../../model/errors.ts';
import { tryParse } from '../forms/tryParse.ts';
import SchemaForm from '../forms/SchemaForm.vue';
import { useLibrary } from '../stores/library.ts';
import GuideLayout from './GuideLayout.vue';
import {
  answersSchema,
  modelFrom,
  ownEndTime,
  PUBLISHED_TEST,
  suggestedEndTime,
  typedAnswers,
} from './taylorAnswers.ts';

const SCHEMA = formSchema(answersSchema);
const library = useLibrary();

/** The published dimensions belong to the published test, and would mislead beside any other. */
const isPublished = computed(
  () => JSON.stringify(typedAnswers.value.specimen) === JSON.stringify(PUBLISHED_TEST.specimen),
);
const isOwnMeasured = computed(() => typedAnswers.value.measured !== PUBLISHED_TEST.measured);
const answers = computed(() => ({
  ...typedAnswers.value,
  materials: library.entries.map(({ material }) => material),
  measured: isPublished.value || isOwnMeasured.value ? typedAnswers.value.measured : {},
}));

function edit(path: Path, value: unknown): void {
  const after = withValue(path[0] === 'measured' ? answers.value : typedAnswers.value, path, value);
  // The end time follows the specimen until the user sets it.
  ownEndTime.value = path.includes('endTime') ? value !== undefined : ownEndTime.value;
  const suggested = ownEndTime.value ? undefined : suggestedEndTime(after);
  typedAnswers.value = suggested ? withValue(after, ['resolution', 'endTime'], suggested) : after;
}

const errors = computed(() => tryParse(answersSchema, answers.value).errors);
const model = computed(() => (errors.value.length === 0 ? modelFrom(answers.value) : undefined));
const source = computed(() => model.value?.materials[0].source);
</script>

<template>
  <GuideLayout title="Taylor bar impact" run-label="Run the test" :model="model" :errors="errors">
    <SchemaForm :schema="SCHEMA" :root="answers" :errors="errors" :typical="{ length: 0.01, time: 1e-5 }" @edit="edit">
      <p class="advice">
        {{
          isPublished && !isOwnMeasured
            ? 'The copper test of Johnson and Holmquist (1988).'
            : 'Optional: the result is set beside whichever of these you give.'
        }}
      </p>
      <p v-if="source" class="advice">Material constants: {{ source }}</p>
    </SchemaForm>
  </GuideLayout>
</template>
