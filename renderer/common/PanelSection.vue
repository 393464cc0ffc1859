<script setup lang="ts">
defineProps<{ title: string }>();
</script>

<template>
  <section class="panel-section" :aria-label="title">
    <header>
      <h2 class="grow clipped">{{ title }}</h2>
      <slot name="actions" />
    </header>
    <div class="panel-content"><slot /></div>
  </section>
</template>

<style>
.panel-section > header {
  display: flex;
  flex: none;
  align-items: center;
  height: 30px;
  padding: 0 4px 0 10px;
}
.panel-section + .panel-section {
  border-top: 1px solid var(--rule);
}
.panel-content {
  display: flex;
  flex-direction: column;
  gap: 5px;
  padding: 0 10px 10px;
}
.panel-content:empty {
  display: none;
}
</style>
