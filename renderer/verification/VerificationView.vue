<script setup lang="ts">
import { Circle, CircleCheck, CircleDashed, CirclePlay, CircleX, FolderOpen, Play, Square } from '@lucide/vue';
import { ElButton, ElProgress, ElSegmented } from 'element-plus';
import { type Component, computed } from 'vue';
import { example } from '../../model/examples/index.ts';
import { CASES } from '../../analysis/verification/index.ts';
import { useVerification } from '../stores/verification.ts';
import { useWorkspace } from '../stores/workspace.ts';
import CaseReport from './CaseReport.vue';

const SIZES = [
  { value: true, label: 'Quick' },
  { value: false, label: 'Full' },
];

const [verification, workspace] = [useVerification(), useWorkspace()];
const subject = computed(() => CASES.find(({ name }) => name === verification.selected) ?? CASES[0]);
const outcome = computed(() => verification.outcomes.get(subject.value.name));
const progress = computed(() =>
  verification.progress?.name === subject.value.name ? verification.progress : undefined,
);

function stateOf(name: string): { verdict: string; icon: Component; tone: string } {
  const found = verification.outcomes.get(name);
  if (verification.progress?.name === name) return { verdict: 'Running', icon: CirclePlay, tone: 'muted' };
  if (verification.waiting.includes(name)) return { verdict: 'Queued', icon: CircleDashed, tone: 'muted' };
  if (!found) return { verdict: 'Not run', icon: Circle, tone: 'muted' };
  if ('result' in found && found.result.passed) return { verdict: 'Passed', icon: CircleCheck, tone: 'success' };
  return { verdict: 'Failed', icon: CircleX, tone: 'error' };
}
const cases = computed(() => CASES.map(({ name, title }) => ({ name, title, ...stateOf(name) })));
</script>

<template>
  <div class="columns">
    <div class="side-panel left-column">
      <div class="toolbar">
        <h2 class="grow">Cases</h2>
        <ElButton v-if="verification.progress" text @click="verification.cancel">
          <Square :size="13" aria-hidden="true" />Stop
        </ElButton>
        <ElButton v-else text @click="verification.run(CASES.map(({ name }) => name))">
          <Play :size="13" aria-hidden="true" />Verify all
        </ElButton>
      </div>
      <ul class="case-list scrolls grow" aria-label="Cases">
        <li v-for="{ name, title, verdict, icon, tone } in cases" :key="name">
          <button class="list-button" :aria-current="name === subject.name" @click="verification.selected = name">
            <component :is="icon" :size="14" :class="tone" aria-hidden="true" />
            <span class="grow">{{ title }}</span>
            <span class="muted">{{ verdict }}</span>
          </button>
        </li>
      </ul>
      <div class="form">
        <ElSegmented v-model="verification.small" aria-label="Size of the cases" block :options="SIZES" />
        <p class="advice">
          Quick cases use coarser grids and fewer runs. Full ones can take minutes. Both use the engine chosen above.
        </p>
      </div>
    </div>

    <div class="middle-panel grow">
      <div class="toolbar case-toolbar">
        <h2 class="grow clipped">{{ subject.title }}</h2>
        <ElButton @click="workspace.create(example(subject.example))">
          <FolderOpen :size="13" aria-hidden="true" />Open as project
        </ElButton>
        <ElButton
          type="primary"
          :disabled="verification.progress !== undefined"
          @click="verification.run([subject.name])"
        >
          <Play :size="13" aria-hidden="true" />Verify this case
        </ElButton>
      </div>
      <div :key="subject.name" class="case-page scrolls grow" tabindex="0" role="group" :aria-label="subject.title">
        <p>{{ subject.description }}</p>
        <p class="muted">Source: {{ subject.source }}.</p>
        <div v-if="progress" class="row case-progress">
          <ElProgress
            :percentage="Math.min(100, Math.floor(100 * progress.share))"
            :show-text="false"
            aria-label="Progress of the present run"
          />
          <span>{{ progress.runs > 0 ? `Run ${progress.runs} of this case` : 'Starting the solver…' }}</span>
        </div>
        <p v-else-if="!outcome" class="empty">This case has not been run yet.</p>
        <p v-else-if="'error' in outcome" class="empty error" role="alert">{{ outcome.error }}</p>
        <CaseReport v-else :verification="outcome" />
      </div>
    </div>
  </div>
</template>

<style>
.case-list {
  padding: 4px 0;
}
.toolbar.case-toolbar {
  gap: 6px;
}
.case-page {
  padding: 10px;
}
.case-page > p:not(.empty) {
  max-width: 900px;
  margin-bottom: 3px;
}
.case-progress {
  margin-top: 14px;
}
.case-progress .el-progress {
  width: 200px;
}
</style>
