<script setup lang="ts">
import { Play } from '@lucide/vue';
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import { editableFields } from '../../analysis/display/formSchema.ts';
import { counted } from '../../analysis/display/text.ts';
import { fieldsOf, withValue } from '../../analysis/display/values.ts';
import { type Issue, ModelError } from '../../model/errors.ts';
import type { Subject } from '../../analysis/studies/method.ts';
import type { ModelNumber } from '../../analysis/studies/numbers.ts';
import { planStudy } from '../../analysis/studies/plan.ts';
import type { Variable } from '../../analysis/studies/results.ts';
import type { StudyInput } from '../../analysis/studies/schema.ts';
import SchemaForm from '../forms/SchemaForm.vue';
import { KINDS, pickOf } from './drafts.ts';
import PickedList from './PickedList.vue';
import { useStudies } from './useStudies.ts';

const { draft, subject, numbers } = defineProps<{
  draft: StudyInput;
  subject: Subject;
  numbers: ModelNumber[];
  measures: Variable[];
}>();
const studies = useStudies();

const schema = computed(() => KINDS[draft.type]);
const lists = computed(() => editableFields(schema.value).filter(([, field]) => pickOf(field)));
const plain = computed(() =>
  editableFields(schema.value).flatMap(([key, field]) =>
    pickOf(field) || (!subject.model.terrain && ['leastDepth', 'outline'].includes(key)) ? [] : key,
  ),
);

/** A bare number that is typed into an empty field takes a unit that suits what is being varied. */
const typical = computed(() => {
  const named = JSON.stringify(draft);
  const picked = numbers.filter(({ name, value }) => value && named.includes(JSON.stringify(name)));
  return {
    ...Object.fromEntries(picked.map(({ dimension, value }) => [dimension, value])),
    length: 10 * subject.model.grid.cellSize,
  };
});

const check = computed((): { errors: Issue[]; cost?: string } => {
  try {
    const plan = planStudy(draft, subject.input);
    if (draft.type === 'safety') return { errors: [], cost: 'It takes about 6 runs, and more far from a factor of 1.' };
    const first = (plan.rounds().next().value as unknown[]).length;
    if (draft.type !== 'calibration') return { errors: [], cost: `It takes ${counted(first, 'run')}.` };
    return { errors: [], cost: `It takes ${counted(first * (plan.inputs.length + 1), 'run')} for each iteration.` };
  } catch (error) {
    if (error instanceof ModelError) return { errors: error.issues };
    throw error;
  }
});
</script>

<template>
  <div class="toolbar study-toolbar">
    <h2 class="grow clipped">New study: {{ schema.title }}</h2>
    <span class="muted">{{ check.cost }}</span>
    <ElButton @click="studies.draft = undefined">Cancel</ElButton>
    <ElButton type="primary" :disabled="check.errors.length > 0" @click="studies.start(draft)">
      <Play :size="13" aria-hidden="true" />Start the study
    </ElButton>
  </div>
  <div class="study-form grow">
    <SchemaForm
      :schema="schema"
      :root="draft"
      :errors="check.errors"
      :only="plain"
      :typical="typical"
      @edit="(path, value) => (studies.draft = withValue(draft, path, value))"
    >
      <template #before>
        <p class="muted">{{ schema.description }}</p>
        <PickedList
          v-for="[key, field] in lists"
          :key="key"
          :schema="field"
          :path="[key]"
          :value="fieldsOf(draft)[key]"
          :numbers="numbers"
          :measures="measures"
        />
        <h3>Settings</h3>
      </template>
    </SchemaForm>
  </div>
</template>

<style>
.study-form {
  --control-width: 380px;
  display: flex;
  flex-direction: column;
}
.study-form > .form > * {
  max-width: 580px;
}
.study-form h3 {
  margin-top: 8px;
}
</style>
