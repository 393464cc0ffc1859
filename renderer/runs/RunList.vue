<script setup lang="ts">
import { CircleCheck, CircleDashed, CircleOff, CirclePause, CirclePlay, CircleX, Square, Trash2 } from '@lucide/vue';
import { type Component, computed } from 'vue';
import type { RunStatus } from '../../main/api/contract.ts';
import { confirm } from '../common/confirm.ts';
import IconButton from '../common/IconButton.vue';
import { counted } from '../common/text.ts';
import { cancelRun } from '../shell/commands.ts';
import { useProject } from '../stores/project.ts';
import { useResults } from '../stores/results.ts';
import { useRuns } from '../stores/runs.ts';
import { describeProgress, isActive } from './status.ts';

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
    <IconButton
      v-if="selected && isActive(selected.run)"
      :icon="Square"
      label="Cancel the selected run"
      @click="cancelRun(selected)"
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
