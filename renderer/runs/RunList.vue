<script setup lang="ts">
import { CircleCheck, CircleDashed, CircleOff, CirclePause, CirclePlay, CircleX, Square, Trash2 } from '@lucide/vue';
import { ElButton } from 'element-plus';
import { type Component, computed, shallowRef } from 'vue';
import type { RunStatus, RunSummary } from '../../main/api/contract.ts';
import { counted } from '../../analysis/display/text.ts';
import { confirm } from '../common/confirm.ts';
import IconButton from '../common/IconButton.vue';
import { useProject } from '../stores/project.ts';
import { useResults } from '../stores/results.ts';
import { useRuns } from '../stores/runs.ts';
import ExtendDialog from './ExtendDialog.vue';
import { canExtend, canResume, describeProgress, isActive } from './status.ts';

const ICONS: Record<RunStatus, Component> = {
  queued: CircleDashed,
  running: CirclePlay,
  paused: CirclePause,
  completed: CircleCheck,
  cancelled: CircleOff,
  failed: CircleX,
  interrupted: CircleX,
};

const [runs, results, project] = [useRuns(), useResults(), useProject()];
const selected = computed(() => results.run && project.path && { project: project.path, run: results.run });
const extending = shallowRef<RunSummary>();

async function remove(): Promise<void> {
  const entry = selected.value;
  if (!entry) return;
  const question = `Its ${counted(entry.run.frameTimes.length, 'frame')} and its histories go for good.`;
  if (await confirm(`Delete run ${entry.run.id}?`, question, 'Delete')) await runs.remove(entry);
}
</script>

<template>
  <div class="toolbar">
    <h2 class="grow">Runs</h2>
    <template v-if="selected">
      <ElButton
        v-if="canResume(selected.run)"
        :title="selected.run.startsAgain ? 'Run it again from the start' : 'Go on from its checkpoint'"
        @click="runs.resume(selected.run)"
      >
        Resume
      </ElButton>
      <ElButton v-if="canExtend(selected.run)" title="Go on to a later end time" @click="extending = selected.run">
        Extend…
      </ElButton>
    </template>
    <IconButton
      v-if="selected && isActive(selected.run)"
      :disabled="selected.run.elsewhere"
      :icon="Square"
      label="Cancel the selected run"
      @click="runs.control(selected, 'cancel')"
    />
    <IconButton v-else :icon="Trash2" label="Delete the selected run" :disabled="!selected" @click="remove" />
  </div>
  <ul class="run-list scrolls" aria-label="Runs">
    <li v-for="run in runs.list.toReversed()" :key="run.id">
      <button class="list-button" :aria-current="run.id === results.run?.id" @click="results.select(run.id)">
        <component :is="ICONS[run.status]" :size="14" :class="run.status" aria-hidden="true" />
        <span class="grow">Run {{ run.id }}</span>
        <span class="muted">{{ describeProgress(run) }}</span>
      </button>
    </li>
  </ul>
  <ExtendDialog v-if="extending" :run="extending" @close="extending = undefined" />
</template>

<style>
.run-list {
  flex: none;
  min-height: 104px;
  max-height: 32%;
  padding: 4px 0;
  border-bottom: 1px solid var(--rule);
}

.run-list .completed {
  color: var(--success);
}
.run-list :is(.running, .paused) {
  color: var(--accent);
}
.run-list :is(.failed, .interrupted) {
  color: var(--error);
}
</style>
