<script setup lang="ts">
import { ElDialog } from 'element-plus';
import { onUnmounted } from 'vue';

defineProps<{ title: string; width: number }>();
const emit = defineEmits<{ close: [] }>();

const opener = document.activeElement as HTMLElement | null;
onUnmounted(() => opener?.focus());
</script>

<template>
  <ElDialog
    model-value
    align-center
    append-to-body
    :title="title"
    :width="width"
    :close-on-click-modal="false"
    :before-close="() => emit('close')"
  >
    <div class="dialog-content"><slot /></div>
    <template v-if="$slots.footer" #footer><slot name="footer" /></template>
  </ElDialog>
</template>

<style>
.dialog-content {
  display: flex;
  flex-direction: column;
  gap: 8px;
}
</style>
