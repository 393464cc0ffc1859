<script setup lang="ts">
import { computed } from 'vue';
import { describeParticleEstimate, formatBytes, formatCount, formatDuration } from '../../analysis/display/text.ts';
import FactList from '../common/FactList.vue';
import { usePreferences } from '../stores/preferences.ts';
import type { Check } from './usePreview.ts';

const { check } = defineProps<{ check: Check }>();
const preferences = usePreferences();

const facts = computed(() => {
  const estimate = check.errors.length === 0 ? check.preview?.estimate : undefined;
  const rows = {
    Particles: estimate && describeParticleEstimate(estimate),
    Steps: estimate && formatCount(estimate.steps),
    'Time step': estimate && preferences.format(estimate.timeStep, 'time', 3),
    'Time on the CPU': estimate && `about ${formatDuration(Math.max(1, Math.round(estimate.seconds)))}`,
    Memory: estimate && formatBytes(estimate.memoryBytes),
    Disk: estimate && formatBytes(estimate.diskBytes),
  };
  return Object.fromEntries(Object.entries(rows).map(([title, value]) => [title, value ?? '–']));
});
</script>

<template>
  <section aria-label="Estimate" :aria-busy="check.busy"><FactList :facts="facts" /></section>
</template>
