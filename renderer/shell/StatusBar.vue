<script setup lang="ts">
import { ElProgress } from 'element-plus';
import { UNIT_SYSTEMS, type UnitSystemName } from '../../analysis/display/displayUnits.ts';
import ChoiceSelect from '../common/ChoiceSelect.vue';
import { fileNameOf } from '../host/files.ts';
import { describeProgress, percentDone } from '../runs/status.ts';
import { usePreferences } from '../stores/preferences.ts';
import { useProject } from '../stores/project.ts';
import { useRuns } from '../stores/runs.ts';

const [project, runs, preferences] = [useProject(), useRuns(), usePreferences()];
const systems = Object.entries(UNIT_SYSTEMS).map(([value, { title }]) => ({ value: value as UnitSystemName, title }));
</script>

<template>
  <footer class="status-bar">
    <template v-if="project.path">
      <span class="clipped" :title="project.path">{{ fileNameOf(project.path) }}</span>
      <span v-if="project.saveError" class="error clipped" role="alert">Not saved: {{ project.saveError }}</span>
      <span v-else>{{ project.unsaved ? 'Saving…' : 'Saved' }}</span>
    </template>
    <span class="grow" />
    <template v-if="runs.current">
      <span>
        Run {{ runs.current.run.id
        }}{{ runs.current.project === project.path ? '' : ` of ${fileNameOf(runs.current.project)}` }}
      </span>
      <ElProgress :percentage="percentDone(runs.current.run)" :show-text="false" aria-label="Progress of the run" />
      <span>{{ describeProgress(runs.current.run) }}</span>
      <span v-if="runs.active.length > 1">{{ runs.active.length - 1 }} queued</span>
      <span class="separator" />
    </template>
    <span aria-hidden="true">Units</span>
    <ChoiceSelect v-model="preferences.units" label="Display units" :options="systems" />
  </footer>
</template>

<style>
.status-bar {
  display: flex;
  flex: none;
  align-items: center;
  gap: 10px;
  height: 28px;
  padding: 0 4px 0 10px;
  border-top: 1px solid var(--rule);
  background: var(--bar);
  color: var(--muted);
  white-space: nowrap;
}
.status-bar .el-progress {
  width: 160px;
}
.status-bar .el-select {
  flex: none;
  width: 128px;
}
</style>
