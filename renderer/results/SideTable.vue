<script setup lang="ts">
/** A table beside a plot. The first cell of a row names it. */
defineProps<{ label: string; headings: string[]; rows: string[][] }>();
</script>

<template>
  <div class="side-table scrolls" tabindex="0" role="group" :aria-label="label">
    <slot />
    <table v-if="rows.length > 0" class="data-table">
      <thead>
        <tr>
          <th v-for="heading in headings" :key="heading">{{ heading }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="([name, ...cells], row) in rows" :key="row">
          <th scope="row">{{ name }}</th>
          <td v-for="(cell, column) in cells" :key="column">{{ cell }}</td>
        </tr>
      </tbody>
    </table>
    <slot name="after" />
  </div>
</template>

<style>
.side-table {
  flex: none;
  min-width: 260px;
  max-width: 46%;
  padding: 4px 10px;
  border-left: 1px solid var(--rule);
}
.side-table tbody th {
  overflow-wrap: anywhere;
}
.side-table > .advice {
  margin-top: 4px;
  contain: inline-size;
  white-space: normal;
}
</style>
