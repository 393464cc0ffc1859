<script setup lang="ts">
/** Tables beside a plot. The first cell of a row names it. */
defineProps<{ label: string; tables: { headings: string[]; rows: string[][] }[] }>();
</script>

<template>
  <div class="side-table scrolls" tabindex="0" role="group" :aria-label="label">
    <slot />
    <table
      v-for="({ headings, rows }, index) in tables.filter((table) => table.rows.length > 0)"
      :key="index"
      class="data-table"
    >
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
.side-table > table + table {
  margin-top: 6px;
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
