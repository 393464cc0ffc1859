<script setup lang="ts">
import { ElButton } from 'element-plus';
import { longestSide } from '../../analysis/display/camera.ts';
import { fieldsOf } from '../../analysis/display/values.ts';
import type { Path } from '../../model/errors.ts';
import { boundsOf } from '../../model/vector.ts';
import { api } from '../host/client.ts';
import { chooseFile, nameOf } from '../host/files.ts';
import { useWorkspace } from '../stores/workspace.ts';
import { useForm } from './context.ts';
import FieldRow from './FieldRow.vue';

const { path, value } = defineProps<{ path: Path; value: unknown }>();
const [form, workspace] = [useForm(), useWorkspace()];
const schema = { title: 'File', description: 'A closed STL surface. The project keeps its triangles.' };

async function importMesh(): Promise<void> {
  const request = { kind: 'open', title: 'Import a mesh', startAt: workspace.folder() } as const;
  const source = await chooseFile({ ...request, extensions: ['stl'] });
  if (!source) return;
  const { vertices, triangles } = await api.readMesh(source);
  // STL names no unit. The first guess is the one that suits the model, and it is shown in its field.
  const size = longestSide(boundsOf(vertices));
  const guess = { unit: size > Math.sqrt(1000) * form.surroundings().size ? '1 mm' : '1 m' };
  form.edit(path, {
    ...fieldsOf(value),
    ...(!fieldsOf(value).triangles && guess),
    file: nameOf(source),
    vertices,
    triangles,
  });
}
</script>

<template>
  <FieldRow :schema="schema" :path="[...path, 'file']">
    <span class="grow clipped muted">{{ fieldsOf(value).file }}</span>
    <ElButton @click="importMesh">Import STL…</ElButton>
  </FieldRow>
</template>
