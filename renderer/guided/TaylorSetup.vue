<script setup lang="ts">
import { ArrowLeft, Play } from '@lucide/vue';
import { ElButton } from 'element-plus';
import { computed, shallowRef } from 'vue';
import type { Path } from '../../model/errors.ts';
import IconButton from '../common/IconButton.vue';
import { attempt } from '../forms/attempt.ts';
import { formSchema } from '../forms/schema.ts';
import SchemaForm from '../forms/SchemaForm.vue';
import { withValue } from '../forms/values.ts';
import EstimateFacts from '../preview/EstimateFacts.vue';
import PreviewViewport from '../preview/PreviewViewport.vue';
import { usePreview } from '../preview/usePreview.ts';
import { useLibrary } from '../stores/library.ts';
import { useWorkspace } from '../stores/workspace.ts';
import {
  answersSchema,
  modelFrom,
  ownEndTime,
  PUBLISHED_TEST,
  suggestedEndTime,
  typedAnswers,
} from './taylorAnswers.ts';

const SCHEMA = formSchema(answersSchema);
const [workspace, library] = [useWorkspace(), useLibrary()];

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

const errors = computed(() => attempt(answersSchema, answers.value).errors);
const model = computed(() => (errors.value.length === 0 ? modelFrom(answers.value) : undefined));
const modelCheck = usePreview(() => model.value);
const check = computed(() =>
  model.value ? modelCheck.value : { ...modelCheck.value, errors: errors.value, outdated: true, busy: false },
);
const source = computed(() => model.value?.materials[0].source);

const creating = shallowRef(false);
const blocked = computed(() => creating.value || check.value.errors.length > 0);
async function create(thenRun: boolean): Promise<void> {
  if (!model.value) return;
  creating.value = true;
  try {
    await workspace.create(model.value, thenRun);
  } finally {
    creating.value = false;
  }
}
</script>

<template>
  <div class="columns">
    <div class="side-panel left-column guide-side">
      <div class="toolbar">
        <IconButton :icon="ArrowLeft" label="Back to the start page" @click="workspace.guide = undefined" />
        <h2>Taylor bar impact</h2>
      </div>
      <SchemaForm
        :schema="SCHEMA"
        :root="answers"
        :errors="errors"
        :typical="{ length: 0.01, time: 1e-5 }"
        @edit="edit"
      >
        <p class="advice">
          {{
            isPublished && !isOwnMeasured
              ? 'The copper test of Johnson and Holmquist (1988).'
              : 'Optional: the result is set beside whichever of these you give.'
          }}
        </p>
        <p v-if="source" class="advice">Material constants: {{ source }}</p>
      </SchemaForm>
    </div>
    <div class="middle-panel grow"><PreviewViewport :check="check" /></div>
    <div class="side-panel guide-summary">
      <div class="toolbar"><h2>Estimate</h2></div>
      <div class="form">
        <EstimateFacts :check="check" />
        <template v-if="model">
          <p v-for="{ message } in check.errors" :key="message" class="error" role="alert">{{ message }}</p>
        </template>
        <ElButton size="default" type="primary" :disabled="blocked" @click="create(true)">
          <Play :size="14" aria-hidden="true" />Run the test
        </ElButton>
        <ElButton size="default" :disabled="blocked" @click="create(false)">Open in the editor</ElButton>
      </div>
    </div>
  </div>
</template>

<style>
.guide-side {
  --column-width: 340px;
}
.guide-summary {
  flex: none;
  width: 250px;
  border-left: 1px solid var(--rule);
}
.guide-summary .form {
  gap: 8px;
}
</style>
