<script setup lang="ts">
import { ElTabPane, ElTabs } from 'element-plus';

defineProps<{ tabs: { name: string; title: string }[] }>();
const current = defineModel<string>({ required: true });
</script>

<template>
  <ElTabs v-model="current" class="tabbed-panel">
    <ElTabPane v-for="{ name, title } in tabs" :key="name" :name="name" :label="title">
      <slot v-if="name === current" :name="name in $slots ? name : 'default'" />
    </ElTabPane>
  </ElTabs>
</template>
