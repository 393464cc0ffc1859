<script setup lang="ts" generic="Item extends { key: string; title: string; children?: Item[] }">
import { ElTree } from 'element-plus';
import { computed, nextTick, ref, useTemplateRef, watch } from 'vue';

const { items, selected } = defineProps<{ label: string; items: Item[]; selected: string }>();
const emit = defineEmits<{ select: [key: string]; remove: [] }>();
defineSlots<{ default(properties: { item: Item }): unknown }>();

const tree = useTemplateRef('tree');
const collapsed = ref(new Set<string>());
const keysOf = (rows: Item[]): string[] =>
  rows.flatMap(({ key, children }) => (children ? [key, ...keysOf(children)] : []));
const expanded = computed(() => keysOf(items).filter((key) => !collapsed.value.has(key)));

// The selected row is the tree's one tab stop, and keeps the focus when the rows are rebuilt.
watch(
  () => [items, selected, tree.value],
  async () => {
    const root: HTMLElement | undefined = tree.value?.$el;
    const focused = root?.contains(document.activeElement);
    await nextTick();
    tree.value?.setCurrentKey(selected);
    const rows = [...(root?.querySelectorAll<HTMLElement>('[role=treeitem]') ?? [])];
    const current = rows.find((row) => row.dataset.key === selected) ?? rows[0];
    for (const row of rows) {
      row.tabIndex = row === current ? 0 : -1;
      row.ariaSelected = String(row.dataset.key === selected);
    }
    if (focused) current?.focus();
  },
);

function setExpanded(open: boolean): void {
  const node = tree.value?.getNode(selected);
  if (!node || node.isLeaf) return;
  node.expanded = open;
  collapsed.value[open ? 'delete' : 'add'](selected);
}

function followFocus({ target }: FocusEvent): void {
  const key = (target as HTMLElement).dataset.key;
  if (key !== undefined && key !== selected) emit('select', key);
}
</script>

<template>
  <ElTree
    ref="tree"
    class="scrolls grow"
    node-key="key"
    highlight-current
    :aria-label="label"
    :data="items"
    :indent="12"
    :expand-on-click-node="false"
    :auto-expand-parent="false"
    :default-expanded-keys="expanded"
    @node-expand="(item: Item) => collapsed.delete(item.key)"
    @node-collapse="(item: Item) => collapsed.add(item.key)"
    @focusin="followFocus"
    @keydown.left="setExpanded(false)"
    @keydown.right="setExpanded(true)"
    @keydown.delete="emit('remove')"
  >
    <template #default="{ data }"><slot :item="data" /></template>
  </ElTree>
</template>
