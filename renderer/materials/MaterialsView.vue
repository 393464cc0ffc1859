<script setup lang="ts">
import { Layers, Library, Trash2 } from '@lucide/vue';
import { ElButton } from 'element-plus';
import { computed, ref } from 'vue';
import { formSchema } from '../../analysis/display/formSchema.ts';
import { materialFacts } from '../../analysis/display/materialFacts.ts';
import { itemsOf, withValue } from '../../analysis/display/values.ts';
import type { Path } from '../../model/errors.ts';
import { type MaterialInput, materialSchema } from '../../model/materials/material.ts';
import { confirm } from '../common/confirm.ts';
import FactList from '../common/FactList.vue';
import IconButton from '../common/IconButton.vue';
import ItemTree from '../common/ItemTree.vue';
import WorkbenchLayout from '../common/WorkbenchLayout.vue';
import { append } from '../editor/additions.ts';
import { tryParse } from '../forms/tryParse.ts';
import SchemaForm from '../forms/SchemaForm.vue';
import { type WritableCollection, useLibrary } from '../stores/library.ts';
import { usePreferences } from '../stores/preferences.ts';
import { useProject } from '../stores/project.ts';
import ResponsePlot from './ResponsePlot.vue';

interface Row {
  key: string;
  title: string;
  collection: string;
  material?: MaterialInput;
  /** Its place among the model's materials, where it is one of them. */
  index?: number;
  children?: Row[];
}

const SCHEMA = formSchema(materialSchema);
const IN_MODEL = 'In this model';
const [project, library, preferences] = [useProject(), useLibrary(), usePreferences()];

const keyOf = (collection: string, name: string | number): string =>
  JSON.stringify([collection, collection === 'Project library' ? project.path : '', name]);
const writableCollections = computed((): WritableCollection[] =>
  project.path ? ['Project library', 'My library'] : ['My library'],
);
const rows = computed((): Row[] => [
  ...(itemsOf(project.model?.materials) as MaterialInput[]).map((material, index) => {
    return { key: keyOf(IN_MODEL, index), title: material.name, collection: IN_MODEL, material, index };
  }),
  ...library.entries.map(({ collection, material }) => ({
    key: keyOf(collection, material.name),
    title: material.name,
    collection,
    material,
  })),
]);
const collections = computed(() =>
  [...(project.path ? [IN_MODEL] : []), ...writableCollections.value, 'Presets'].map((collection): Row => {
    return {
      key: collection,
      title: collection,
      collection,
      children: rows.value.filter((row) => row.collection === collection),
    };
  }),
);

/** A collection can be selected on the way to another material, and leaves the last one on show. */
const [highlighted, lastPicked] = [ref<string>(), ref<string>()];
const row = computed(() => rows.value.find(({ key }) => key === lastPicked.value) ?? rows.value[0]);
function select(key?: string): void {
  highlighted.value = key;
  if (rows.value.some((other) => other.key === key)) lastPicked.value = key;
}

const input = computed(() => library.drafts.get(row.value.key) ?? (row.value.material as MaterialInput));
const checked = computed(() => tryParse(materialSchema, input.value));
const writableCollection = computed(() =>
  writableCollections.value.find((collection) => collection === row.value.collection),
);

function edit(path: Path, value: unknown): void {
  const { key, index } = row.value;
  if (index === undefined) library.drafts.set(key, withValue(input.value, path, value));
  else project.edit(['materials', index, ...path], value);
}

async function saveTo(collection: WritableCollection): Promise<void> {
  const [from, material] = [row.value.key, input.value];
  const to = keyOf(collection, material.name);
  const taken = to !== from && rows.value.some(({ key }) => key === to);
  if (taken && !(await confirm('Replace the material?', `${collection} already has "${material.name}".`, 'Replace')))
    return;
  await library.save(collection, material);
  [from, to].forEach((key) => library.drafts.delete(key));
  select(to);
}

function addToModel(): void {
  const { key } = row.value;
  append(['materials'], input.value);
  library.drafts.delete(key);
  select(keyOf(IN_MODEL, itemsOf(project.model?.materials).length - 1));
}

async function remove(): Promise<void> {
  const [collection, { key, title }] = [writableCollection.value, row.value];
  if (!collection || !(await confirm('Delete the material?', `"${title}" goes from ${collection} for good.`, 'Delete')))
    return;
  await library.remove(collection, title);
  library.drafts.delete(key);
  select(undefined);
}
</script>

<template>
  <WorkbenchLayout>
    <template #left>
      <div class="toolbar">
        <h2 class="grow">Materials</h2>
        <IconButton :icon="Trash2" label="Delete from the library" :disabled="!writableCollection" @click="remove" />
      </div>
      <ItemTree
        v-slot="{ item }"
        label="Materials"
        :items="collections"
        :selected="highlighted ?? row.key"
        @select="select"
        @remove="remove"
      >
        <component :is="item.children ? Library : Layers" :size="14" class="muted" aria-hidden="true" />
        <span class="clipped" :title="item.title">{{ item.title }}</span>
        <span class="muted">{{
          library.drafts.has(item.key) ? 'edited' : item.children?.length === 0 ? 'empty' : ''
        }}</span>
      </ItemTree>
    </template>
    <ResponsePlot :input="input" :material="checked.value" />
    <template #right>
      <div class="toolbar">
        <h2 class="grow clipped">{{ row.title }}</h2>
        <ElButton v-if="library.drafts.has(row.key)" text @click="library.drafts.delete(row.key)">Revert</ElButton>
      </div>
      <div class="material-actions row">
        <ElButton v-if="project.path && row.index === undefined" :disabled="!checked.value" @click="addToModel">
          Add to model
        </ElButton>
        <ElButton
          v-for="collection in writableCollections"
          :key="collection"
          :disabled="!checked.value"
          @click="saveTo(collection)"
        >
          Save to {{ collection.toLowerCase() }}
        </ElButton>
      </div>
      <SchemaForm :key="row.key" :schema="SCHEMA" :root="input" :errors="checked.errors" @edit="edit">
        <FactList
          v-if="checked.value"
          class="derived-facts"
          :facts="materialFacts(checked.value, preferences.format)"
        />
      </SchemaForm>
    </template>
  </WorkbenchLayout>
</template>

<style>
.material-actions {
  flex-wrap: wrap;
  padding: 8px 10px;
  border-bottom: 1px solid var(--rule);
}
</style>
