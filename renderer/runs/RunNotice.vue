<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import type { RunSummary } from '../../main/api/contract.ts';
import { counted } from '../../analysis/display/text.ts';
import { usePreferences } from '../stores/preferences.ts';
import { useRuns } from '../stores/runs.ts';
import { useWorkspace } from '../stores/workspace.ts';
import { canResume } from './status.ts';

/** What went wrong with a run, and what to do next. */
const { run, trouble } = defineProps<{ run?: RunSummary; trouble?: string }>();
const [runs, workspace, preferences] = [useRuns(), useWorkspace(), usePreferences()];

const resumable = computed(() => run && run.status !== 'cancelled' && !run.outgrewGpu && canResume(run));
const text = computed(() => {
  if (!run || !resumable.value) return trouble;
  const cause = trouble ?? `Run ${run.id} was interrupted.`;
  if (run.frameTimes.length === 0) return cause;
  const from = run.checkpointTime && !run.startsAgain ? preferences.format(run.checkpointTime, 'time', 3) : 'the start';
  return `${cause} It has ${counted(run.frameTimes.length, 'frame')}, and can go on from ${from}.`;
});
</script>

<template>
  <div v-if="text" class="banner run-notice">
    <p class="grow" role="alert">{{ text }}</p>
    <ElButton v-if="run?.outgrewGpu" type="primary" @click="workspace.runOnCpu(run)">Run on the CPU engine</ElButton>
    <ElButton v-else-if="run && resumable && run.engine" type="primary" @click="runs.resume(run)">
      Resume run {{ run.id }}
    </ElButton>
  </div>
</template>

<style>
.run-notice {
  display: flex;
  align-items: center;
  gap: 12px;
}
.run-notice .el-button {
  flex: none;
}
</style>
