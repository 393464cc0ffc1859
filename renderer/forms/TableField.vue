<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed, watch } from 'vue';
import { fieldsOf } from '../../analysis/display/values.ts';
import type { Path } from '../../model/errors.ts';
import ImportNotes from '../common/ImportNotes.vue';
import { api } from '../host/client.ts';
import { nameOf } from '../host/files.ts';
import { useTerrainImport } from '../host/terrainFiles.ts';
import { useForm } from './context.ts';
import FieldRow from './FieldRow.vue';

/** What a particle list must not keep of an earlier file. */
const STALE = ['masses', 'volumes', 'velocities', 'ids'];

const { path, value } = defineProps<{ path: Path; value: unknown }>();
const form = useForm();
const schema = {
  title: 'File',
  description: 'A table, such as CSV, with units in its header. The project keeps the numbers.',
};
const fields = computed(() => fieldsOf(value));

const { state, browse, retry } = useTerrainImport('table', async ([source]) => {
  const { type, column, unit, timeUnit } = fields.value;
  const use = { holder: { type, column, unit, timeUnit }, space: fieldsOf(form.surroundings().root).space };
  const { content, warnings } = await api.importTable(source, use);
  const kept = Object.entries(fields.value).filter(([key]) => !STALE.includes(key));
  const read = Object.entries(content).filter(([, given]) => given !== undefined);
  form.edit(path, { ...Object.fromEntries([...kept, ...read]), file: nameOf(source) });
  return warnings;
});

// These two apply as the file is read.
watch(() => (fields.value.type === 'curve' ? fields.value.column : fields.value.unit), retry);
</script>

<template>
  <FieldRow :schema="schema" :path="[...path, 'file']">
    <span class="grow clipped muted">{{ fields.file }}</span>
    <ElButton @click="browse">Import table…</ElButton>
  </FieldRow>
  <ImportNotes :state="state" />
</template>
