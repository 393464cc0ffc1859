<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed, ref } from 'vue';
import type { RunSummary } from '../../main/api/contract.ts';
import { formatDuration } from '../../analysis/display/text.ts';
import LabelledRow from '../common/LabelledRow.vue';
import ModalDialog from '../common/ModalDialog.vue';
import QuantityInput from '../common/QuantityInput.vue';
import { usePreferences } from '../stores/preferences.ts';
import { useRuns } from '../stores/runs.ts';

const { run } = defineProps<{ run: RunSummary }>();
const emit = defineEmits<{ close: [] }>();
const [runs, preferences] = [useRuns(), usePreferences()];

const until = ref(2 * run.endTime);
const end = computed(() => preferences.format(run.endTime, 'time'));
const isLater = computed(() => until.value > run.endTime * (1 + 1e-9));
const seconds = computed(
  () => (run.progress?.solveSeconds ?? 0) * (until.value / run.endTime - (run.startsAgain ? 0 : 1)),
);

async function extend(): Promise<void> {
  await runs.resume(run, until.value);
  emit('close');
}
</script>

<template>
  <ModalDialog :title="`Extend run ${run.id}`" :width="420" @close="emit('close')">
    <p v-if="run.startsAgain">
      It has no checkpoint that this version can read. A new run will take its model from the start, and this one is
      kept.
    </p>
    <p v-else>It goes on from {{ end }} with the model that it ran, and with frames as far apart as before.</p>
    <LabelledRow label="New end time">
      <QuantityInput v-model="until" label="New end time" dimension="time" />
    </LabelledRow>
    <p v-if="isLater" class="muted">At its pace so far, that takes about {{ formatDuration(Math.ceil(seconds)) }}.</p>
    <p v-else class="error" role="alert">Give a time later than {{ end }}.</p>
    <template #footer>
      <ElButton @click="emit('close')">Go back</ElButton>
      <ElButton type="primary" :disabled="!isLater" @click="extend">Extend</ElButton>
    </template>
  </ModalDialog>
</template>
