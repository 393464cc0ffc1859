<script setup lang="ts">
import { ElDialog } from 'element-plus';
import { nextTick, onUnmounted, useTemplateRef } from 'vue';

defineProps<{ title: string; width: number }>();
const emit = defineEmits<{ close: [] }>();

const content = useTemplateRef('content');
async function focusLastField(): Promise<void> {
  // The dialog first takes the focus itself.
  await nextTick();
  [...(content.value?.querySelectorAll<HTMLElement>('input, textarea') ?? [])].at(-1)?.focus();
}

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
    @opened="focusLastField"
  >
    <div ref="content" class="dialog-content"><slot /></div>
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
