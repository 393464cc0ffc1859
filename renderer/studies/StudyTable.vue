<script setup lang="ts">
import type { Table } from '../../analysis/studies/present.ts';

defineProps<{ table: Table }>();
</script>

<template>
  <section class="study-table scrolls" tabindex="0" :aria-label="table.title">
    <h3>{{ table.title }}</h3>
    <table class="data-table">
      <thead>
        <tr>
          <th v-for="(title, column) in table.head" :key="column">{{ title }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="([name, ...cells], row) in table.rows" :key="row">
          <th scope="row">{{ name }}</th>
          <td v-for="(cell, column) in cells" :key="column">
            <slot :cell="cell" :row="row" :column="column">{{ cell }}</slot>
          </td>
        </tr>
      </tbody>
    </table>
  </section>
</template>

<style>
.study-table .data-table {
  width: auto;
  min-width: min(100%, 480px);
}
.study-table .data-table :is(td, thead th:not(:first-child)) {
  padding-left: 20px;
}
</style>
