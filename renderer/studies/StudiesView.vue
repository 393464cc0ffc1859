<script setup lang="ts">
import { CircleCheck, CircleOff, CirclePlay, CircleX, Play, Plus } from '@lucide/vue';
import { useIntervalFn, watchThrottled } from '@vueuse/core';
import { ElButton } from 'element-plus';
import { type Component, computed } from 'vue';
import { messageOf } from '../../analysis/display/text.ts';
import { dimensionsOf } from '../../model/schema/model.ts';
import { parseModel } from '../../model/schema/parse.ts';
import { numbersOf } from '../../analysis/studies/numbers.ts';
import { titleOf } from '../../analysis/studies/present.ts';
import type { StudyStatus } from '../../analysis/studies/results.ts';
import type { StudyKind } from '../../analysis/studies/schema.ts';
import { calibrationTargets } from '../../analysis/measures/measures.ts';
import ActionMenu from '../common/ActionMenu.vue';
import { STATUS_TITLES } from '../runs/status.ts';
import { useProject } from '../stores/project.ts';
import { useRuns } from '../stores/runs.ts';
import { draftOf, KINDS } from './drafts.ts';
import StudyForm from './StudyForm.vue';
import StudyPage from './StudyPage.vue';
import { useStudies } from './useStudies.ts';

const POLL_MILLISECONDS = 1000;
const LOOKS: Record<StudyStatus, { icon: Component; tone: string }> = {
  running: { icon: CirclePlay, tone: 'muted' },
  completed: { icon: CircleCheck, tone: 'success' },
  cancelled: { icon: CircleOff, tone: 'muted' },
  failed: { icon: CircleX, tone: 'error' },
  interrupted: { icon: CircleX, tone: 'error' },
};

const [studies, project, runs] = [useStudies(), useProject(), useRuns()];

// A study's members are runs, so events about runs also reveal a study that the command line has begun.
watchThrottled(() => [project.path, ...runs.list.map(({ status }) => status)].join(), studies.refresh, {
  throttle: 300,
  immediate: true,
});
// A lost connection has a banner of its own.
useIntervalFn(
  () => studies.list.some(({ status }) => status === 'running') && studies.refresh().catch(() => undefined),
  POLL_MILLISECONDS,
);

const offer = computed(() => {
  try {
    const subject = { input: project.model!, model: parseModel(project.model) };
    const cost = [9, 15, 27][dimensionsOf(subject.model) - 1];
    return { cost, choices: { subject, numbers: numbersOf(subject), measures: calibrationTargets(subject.model) } };
  } catch (error) {
    return { fault: `The model cannot run yet. ${messageOf(error)}` };
  }
});

const kinds = computed(() =>
  Object.entries(KINDS).map(([type, { title, description }]) => ({
    title: `${title}…`,
    description,
    run() {
      const { choices } = offer.value;
      if (choices) studies.draft = draftOf(type as StudyKind, choices.subject, choices.numbers, choices.measures);
    },
  })),
);
</script>

<template>
  <div class="columns">
    <div class="side-panel left-column">
      <div class="toolbar">
        <h2 class="grow">Studies</h2>
        <ActionMenu label="New" :icon="Plus" :actions="kinds" :disabled="!offer.choices" />
      </div>
      <ul class="study-list scrolls grow" aria-label="Studies">
        <li v-for="study in studies.list.toReversed()" :key="study.id">
          <button
            class="list-button"
            :aria-current="!studies.draft && study.id === studies.selected?.id"
            @click="studies.select(study.id)"
          >
            <component :is="LOOKS[study.status].icon" :size="14" :class="LOOKS[study.status].tone" aria-hidden="true" />
            <span class="grow">{{ titleOf(study) }}</span>
            <span class="muted">{{ STATUS_TITLES[study.status] }}</span>
          </button>
        </li>
      </ul>
      <div class="form">
        <ElButton :disabled="!offer.choices" @click="studies.start({ type: 'convergence' })">
          <Play :size="13" aria-hidden="true" />Check convergence
        </ElButton>
        <p v-if="offer.fault" class="advice error" role="alert">{{ offer.fault }}</p>
        <p v-else class="advice">
          Five runs: at twice, once and half the cell size, with half the time step, and with more particles. They cost
          about {{ offer.cost }} times one run.
        </p>
      </div>
    </div>

    <div class="middle-panel grow">
      <StudyForm v-if="studies.draft && offer.choices" :draft="studies.draft" v-bind="offer.choices" />
      <StudyPage
        v-else-if="studies.selected"
        :key="studies.selected.id"
        :study="studies.selected"
        :subject="offer.choices?.subject"
      />
      <div v-else class="study-kinds">
        <p class="muted">A study runs the model many times, to answer one question.</p>
        <div v-for="{ title, description, run } in kinds" :key="title" class="row">
          <ElButton :disabled="!offer.choices" @click="run">{{ title }}</ElButton>
          <span>{{ description }}</span>
        </div>
      </div>
    </div>
  </div>
</template>

<style>
.study-list {
  padding: 4px 0;
}
.toolbar.study-toolbar {
  gap: 6px;
}
.study-kinds {
  display: grid;
  gap: 8px;
  margin: auto;
}
.study-kinds .el-button {
  width: 130px;
}
</style>
