<script setup lang="ts">
defineProps<{ facts: Record<string, string | undefined> }>();
</script>

<template>
  <dl class="facts">
    <template v-for="(value, title) in facts" :key="title">
      <div v-if="value !== undefined">
        <dt>{{ title }}</dt>
        <dd>{{ value }}</dd>
      </div>
    </template>
  </dl>
</template>

<style>
.facts > div {
  display: flex;
  justify-content: space-between;
  gap: 12px;
  padding: 2px 0;
}
.facts dt {
  flex: none;
  color: var(--muted);
}
.facts dd {
  text-align: right;
  overflow-wrap: anywhere;
}
</style>
