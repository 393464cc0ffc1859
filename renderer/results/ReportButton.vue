<script setup lang="ts">
import { FileText } from '@lucide/vue';
import { ElButton } from 'element-plus';
import { ref } from 'vue';
import { useProject } from '../stores/project.ts';
import { exportReport } from './exports.ts';

const { run } = defineProps<{ run?: number }>();
const project = useProject();
const writing = ref(false);

async function report(): Promise<void> {
  if (!project.path) return;
  writing.value = true;
  try {
    await exportReport(project.path, run);
  } finally {
    writing.value = false;
  }
}
</script>

<template>
  <ElButton text :loading="writing" title="Save the run and the studies as one printable HTML file" @click="report">
    <FileText v-if="!writing" :size="14" aria-hidden="true" />
    Report
  </ElButton>
</template>
