<script setup lang="ts">
import { ElSegmented } from 'element-plus';

const PICTURES = [
  { value: false, label: 'Section' },
  { value: true, label: 'Revolved' },
];
const revolves = defineModel<boolean>({ required: true });
</script>

<template>
  <ElSegmented v-model="revolves" aria-label="Section or revolved" :options="PICTURES" />
  <span class="separator" />
</template>
