<script setup lang="ts">
import { ElSplitter, ElSplitterPanel } from 'element-plus';
</script>

<template>
  <ElSplitter class="workbench">
    <ElSplitterPanel :size="240" :min="180">
      <div class="side-panel"><slot name="left" /></div>
    </ElSplitterPanel>
    <ElSplitterPanel :min="420">
      <ElSplitter v-if="$slots.below" layout="vertical">
        <ElSplitterPanel :min="160">
          <div class="middle-panel"><slot /></div>
        </ElSplitterPanel>
        <ElSplitterPanel :size="$slots.timeline ? '40%' : '24%'" :min="90">
          <div class="middle-panel"><slot name="timeline" /><slot name="below" /></div>
        </ElSplitterPanel>
      </ElSplitter>
      <div v-else class="middle-panel"><slot /></div>
    </ElSplitterPanel>
    <ElSplitterPanel :size="336" :min="280">
      <div class="side-panel"><slot name="right" /></div>
    </ElSplitterPanel>
  </ElSplitter>
</template>
