<script setup lang="ts">
import { X } from '@lucide/vue';
import { useFileDialog } from '@vueuse/core';
import { ElButton, ElInput } from 'element-plus';
import { computed, ref } from 'vue';
import { counted, messageOf } from '../../analysis/display/text.ts';
import { itemsOf } from '../../analysis/display/values.ts';
import { readNumberRows } from '../../model/tables/table.ts';
import { decodeText } from '../../model/text.ts';
import IconButton from '../common/IconButton.vue';
import ModalDialog from '../common/ModalDialog.vue';
import { type FieldProps, useForm } from './context.ts';
import FieldRow from './FieldRow.vue';

/** A text box with more rows than this is slow to type in. */
const MOST_ROWS_SHOWN = 5000;

const { schema, path, value } = defineProps<FieldProps>();
const form = useForm();
const rows = computed(() => itemsOf(value));
const width = computed(() => schema.items?.prefixItems?.length ?? 1);
const text = ref<string>();
const problem = ref<string>();

function open(): void {
  const shown = rows.value.length > MOST_ROWS_SHOWN ? [] : rows.value;
  [text.value, problem.value] = [shown.map((row) => [row].flat().join('\t')).join('\n'), undefined];
}

function apply(source: () => string): void {
  try {
    const parsed = readNumberRows(source(), width.value);
    form.edit(path, schema.items?.prefixItems ? parsed : parsed.flat());
    text.value = undefined;
  } catch (error) {
    problem.value = messageOf(error);
  }
}

const picker = useFileDialog({ accept: '.csv,.tsv,.txt', multiple: false, reset: true });
picker.onChange(async (files) => {
  const file = files?.[0];
  if (!file) return;
  const bytes = new Uint8Array(await file.arrayBuffer());
  apply(() => decodeText(bytes, file.name).text);
});
</script>

<template>
  <FieldRow :schema="schema" :path="path">
    <span class="grow muted">{{ counted(rows.length, 'row') }}</span>
    <ElButton :aria-label="`Edit ${schema.title}`" @click="open">Edit…</ElButton>
    <IconButton
      v-if="optional && value !== undefined"
      :icon="X"
      :label="`Clear ${schema.title}`"
      @click="form.edit(path, undefined)"
    />
    <ModalDialog v-if="text !== undefined" :title="schema.title ?? ''" :width="560" @close="text = undefined">
      <p>{{ schema.description }} Give {{ counted(width, 'number') }} on each line, or paste from a spreadsheet.</p>
      <p v-if="rows.length > MOST_ROWS_SHOWN" class="muted">
        The present {{ counted(rows.length, 'row') }} are too many to show. What you give replaces them.
      </p>
      <ElInput v-model="text" type="textarea" :rows="14" :aria-label="`Rows of ${schema.title}`" spellcheck="false" />
      <p v-if="problem" class="error" role="alert">{{ problem }}</p>
      <template #footer>
        <ElButton @click="picker.open()">Read a CSV file…</ElButton>
        <span class="grow" />
        <ElButton @click="text = undefined">Cancel</ElButton>
        <ElButton type="primary" @click="apply(() => text ?? '')">Apply</ElButton>
      </template>
    </ModalDialog>
  </FieldRow>
</template>
