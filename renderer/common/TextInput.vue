<script setup lang="ts">
import { ElInput } from 'element-plus';
import { ref, watch } from 'vue';

const { text, multiline } = defineProps<{ text: string; label: string; invalid?: boolean; multiline?: boolean }>();
/** `refuse` keeps the typed text in the field, so that the user can fix it. */
const emit = defineEmits<{ commit: [text: string, refuse: () => void]; revert: [] }>();

const draft = ref<string>();
watch(
  () => text,
  () => (draft.value = undefined),
);

function commit(): void {
  const typed = draft.value;
  draft.value = undefined;
  if (typed === undefined || typed === text) emit('revert');
  else emit('commit', typed, () => (draft.value = typed));
}

function handleKey(event: Event): void {
  const { key, ctrlKey, metaKey } = event as KeyboardEvent;
  const command = ctrlKey || metaKey;
  if (draft.value === undefined) return;
  if (key === 'Escape') {
    draft.value = undefined;
    emit('revert');
  } else if ((key === 'Enter' && (command || !multiline)) || (command && /^s$/i.test(key))) commit();
  // While text is being typed, undo belongs to the text and not to the model.
  else if (command && /^[zy]$/i.test(key)) event.stopPropagation();
}

const selectAll = ({ target }: FocusEvent): unknown => multiline || (target as HTMLInputElement).select();
</script>

<template>
  <ElInput
    :model-value="draft ?? text"
    :type="multiline ? 'textarea' : 'text'"
    :autosize="multiline && { minRows: 1, maxRows: 8 }"
    :class="{ invalid }"
    :aria-label="label"
    :aria-invalid="invalid"
    :title="!multiline && text.length > 12 ? text : undefined"
    resize="none"
    spellcheck="false"
    @update:model-value="draft = $event"
    @focus="selectAll"
    @blur="commit"
    @keydown="handleKey"
  >
    <template v-if="$slots.prefix" #prefix><slot name="prefix" /></template>
  </ElInput>
</template>

<style>
.el-input.invalid {
  --el-input-border-color: var(--error);
  --el-input-hover-border-color: var(--error);
  --el-input-focus-border-color: var(--error);
}
.el-input__prefix-inner > :last-child {
  margin-right: 5px;
}
</style>
