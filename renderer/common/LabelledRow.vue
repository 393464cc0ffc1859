<script setup lang="ts">
/** The controls name themselves to assistive technology, since a row may hold several. */
defineProps<{ label: string; heading?: boolean; stacked?: boolean }>();
</script>

<template>
  <div class="labelled-row" :class="{ heading, stacked }">
    <span class="row-label">{{ label }}</span>
    <div class="row"><slot /></div>
    <slot name="below" />
  </div>
</template>

<style>
.labelled-row {
  display: grid;
  grid-template-columns: minmax(0, 1fr) var(--control-width, 172px);
  align-items: center;
  gap: 2px 6px;
}
.labelled-row.stacked {
  grid-template-columns: minmax(0, 1fr);
}
.labelled-row.heading:not(:first-child) {
  margin-top: 5px;
}
.labelled-row.heading > .row-label {
  font-weight: 600;
}
.labelled-row > .row {
  gap: 3px;
}
.labelled-row > .row > :is(.el-input, .el-select, .el-segmented) {
  flex: 1;
  min-width: 0;
}
.labelled-row > .advice {
  grid-column: 1 / -1;
}
.row-label {
  line-height: 1.15;
}
</style>
