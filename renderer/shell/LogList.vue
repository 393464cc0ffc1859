<script setup lang="ts">
import { useTemplateRef, watchPostEffect } from 'vue';
import { useLog } from '../stores/log.ts';

const log = useLog();
const list = useTemplateRef('list');
watchPostEffect(() => log.entries.length && list.value?.scrollTo(0, list.value.scrollHeight));
</script>

<template>
  <div ref="list" class="log scrolls grow" role="log" aria-label="Log" tabindex="0">
    <p v-for="({ time, level, text }, index) in log.entries" :key="index" :class="level">
      <time class="muted">{{ time }}</time> {{ text }}
    </p>
  </div>
</template>

<style>
.log {
  padding: 6px 10px;
  line-height: 1.6;
  white-space: pre-line;
}
.log time {
  margin-right: 8px;
}
</style>
