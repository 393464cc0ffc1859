<script setup lang="ts">
import { ElButton } from 'element-plus';
import type { Component } from 'vue';

withDefaults(defineProps<{ icon: Component; label: string; pressed?: boolean }>(), { pressed: undefined });
</script>

<template>
  <ElButton text class="icon-button" :aria-label="label" :title="label" :aria-pressed="pressed">
    <component :is="icon" :size="15" aria-hidden="true" />
  </ElButton>
</template>

<style>
.el-button.icon-button {
  flex: none;
  width: 24px;
  padding: 0;
}
</style>
