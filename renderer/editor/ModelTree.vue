<script setup lang="ts">
import {
  ArrowDownToLine,
  ArrowUp,
  Box,
  BrickWall,
  CircleAlert,
  Clock,
  Copy,
  Cpu,
  FileText,
  Flame,
  Folder,
  Gauge,
  Grid3x3,
  Layers,
  ListOrdered,
  Combine,
  Mountain,
  Plus,
  Ruler,
  SquareDashed,
  Trash2,
  Variable,
} from '@lucide/vue';
import { type Component, computed } from 'vue';
import { seriesColour } from '../../analysis/display/palette.ts';
import { itemsOf, swapped, valueAt } from '../../analysis/display/values.ts';
import type { Issue } from '../../model/errors.ts';
import type { Action } from '../common/action.ts';
import ActionMenu from '../common/ActionMenu.vue';
import IconButton from '../common/IconButton.vue';
import ItemTree from '../common/ItemTree.vue';
import { useEditor } from '../stores/editor.ts';
import { usePreferences } from '../stores/preferences.ts';
import { useProject } from '../stores/project.ts';
import { addRegion, append, LISTS } from './additions.ts';
import { allNodes, nodeFor, type OutlineNode } from './outline.ts';

const { outline, selected, errors, additions } = defineProps<{
  outline: OutlineNode[];
  selected: OutlineNode;
  errors: readonly Issue[];
  additions: (list: string) => Action[];
}>();

const ICONS: Record<string, Component> = {
  '/': FileText,
  '/terrain': Mountain,
  '/materials': Layers,
  '/bodies': Box,
  '/walls': BrickWall,
  '/loads': ArrowDownToLine,
  '/detonations': Flame,
  '/contact': Combine,
  '/definitions': Variable,
  '/grid': Grid3x3,
  '/solver': Cpu,
  '/time': Clock,
  '/stages': ListOrdered,
  '/gauges': Gauge,
  '/measures': Ruler,
};

const [project, preferences, editor] = [useProject(), usePreferences(), useEditor()];
const faulty = computed(() => new Set(errors.map(({ path }) => nodeFor(outline, path).key)));
const entry = computed(() => {
  const [list, index] = [selected.path.slice(0, -1), selected.path.at(-1)];
  return typeof index === 'number' && { list, index, items: itemsOf(valueAt(project.model, list)) };
});

/** A list with a choice of entries opens its page, where the choices are explained. */
const menu = computed(() =>
  LISTS.flatMap(([list, schema]): Action[] => {
    const ways = additions(list);
    const title = schema.items?.title ?? list;
    const own = ways.length === 1 ? ways[0] : { title: `${title}…`, run: () => (project.selection = [list]) };
    if (list !== 'bodies') return [own];
    const body = selected.path[0] === list ? selected.path.at(1) : undefined;
    const run = (): void => addRegion(Number(body), editor.check.preview);
    return [own, { title: 'Region of the selected body', disabled: body === undefined, run }];
  }),
);

function select(key: string): void {
  project.selection = allNodes(outline).find((candidate) => candidate.key === key)?.path ?? [];
}

function remove(): void {
  if (!entry.value) return;
  const { list, index, items } = entry.value;
  project.edit([...list, index], undefined);
  project.selection = [...list, Math.min(index, items.length - 2)];
}

function moveUp(): void {
  if (!entry.value) return;
  const { list, index, items } = entry.value;
  project.edit(list, swapped(items, index, index - 1));
  project.selection = [...list, index - 1];
}
</script>

<template>
  <div class="toolbar">
    <h2 class="grow">Model</h2>
    <ActionMenu label="Add" :icon="Plus" :actions="menu" />
    <IconButton :icon="ArrowUp" label="Move up" :disabled="!entry || entry.index === 0" @click="moveUp" />
    <IconButton
      :icon="Copy"
      label="Duplicate"
      :disabled="!entry"
      @click="entry && append(entry.list, entry.items[entry.index])"
    />
    <IconButton :icon="Trash2" label="Remove" :disabled="!entry" @click="remove" />
  </div>
  <ItemTree
    v-slot="{ item }"
    label="Model tree"
    :items="outline"
    :selected="selected.key"
    @select="select"
    @remove="remove"
  >
    <component
      :is="ICONS[item.key] ?? Folder"
      v-if="item.path.length < 2"
      :size="14"
      class="muted"
      aria-hidden="true"
    />
    <SquareDashed v-else-if="item.path.length > 2" :size="12" class="muted" aria-hidden="true" />
    <span
      v-else-if="item.path[0] === 'bodies'"
      class="swatch"
      :style="{ background: seriesColour(preferences.palette, Number(item.path[1])) }"
    />
    <span v-else class="swatch" />
    <span class="clipped" :class="{ error: faulty.has(item.key) }" :title="item.title">{{ item.title }}</span>
    <span class="grow clipped muted tree-detail" :title="item.detail">{{ item.detail }}</span>
    <CircleAlert v-if="faulty.has(item.key)" :size="13" class="error" role="img" aria-label="has an error" />
  </ItemTree>
</template>

<style>
.tree-detail {
  font-size: 11px;
  text-align: right;
}
</style>
