<script setup lang="ts">
import { Pause, Play, Square, StepForward } from '@lucide/vue';
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import type { EngineChoice } from '../../model/run.ts';
import ChoiceSelect from '../common/ChoiceSelect.vue';
import IconButton from '../common/IconButton.vue';
import { currentCommands } from '../shell/commands.ts';
import { usePreferences } from '../stores/preferences.ts';
import { useRuns } from '../stores/runs.ts';
import { describeEngine } from './status.ts';

const [runs, preferences] = [useRuns(), usePreferences()];
const commands = computed(currentCommands);

const engines = computed(() =>
  (['auto', 'gpu', 'cpu'] satisfies EngineChoice[]).map((value) => {
    const found = runs.engines?.find(({ kind }) => value === 'auto' || kind === value);
    const device = found ? describeEngine(found) : `${value.toUpperCase()}${runs.engines ? ': none found' : ''}`;
    if (value !== 'auto') return { value, title: device, disabled: runs.engines && !found };
    return { value, title: found ? `Automatic, ${device}` : 'Automatic' };
  }),
);
</script>

<template>
  <ChoiceSelect v-model="preferences.engine" class="engine-select" label="Engine" :options="engines" />
  <ElButton type="primary" :disabled="commands.run.disabled" :title="commands.run.note" @click="commands.run.run">
    <Play :size="13" aria-hidden="true" />{{ commands.run.title }}
  </ElButton>
  <IconButton
    :icon="runs.current?.run.status === 'paused' ? StepForward : Pause"
    :label="commands.pauseOrResume.title"
    :disabled="commands.pauseOrResume.disabled"
    @click="commands.pauseOrResume.run"
  />
  <IconButton
    :icon="Square"
    :label="commands.cancel.title"
    :disabled="commands.cancel.disabled"
    @click="commands.cancel.run"
  />
</template>

<style>
.el-select.engine-select {
  flex: 0 1 280px;
  min-width: 110px;
}
</style>
