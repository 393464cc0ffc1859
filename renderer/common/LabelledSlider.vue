<script setup lang="ts">
import { ElSlider } from 'element-plus';

const { min, max, steps } = defineProps<{ label: string; min: number; max: number; steps: number }>();
const value = defineModel<number>({ required: true });

// The slider counts whole steps, since it rounds to the decimals of its step and would lose a micrometre.
const stepOf = (at: number): number =>
  Math.min(steps, Math.max(0, Math.round((steps * (at - min)) / (max - min || 1))));
function slide(step: number | number[]): void {
  if (step !== stepOf(value.value)) value.value = min + ((max - min) * Number(step)) / steps;
}
</script>

<template>
  <ElSlider
    :aria-label="label"
    :model-value="stepOf(value)"
    :max="Math.max(1, steps)"
    :disabled="steps < 1"
    :show-tooltip="false"
    :validate-event="false"
    @update:model-value="slide"
  />
</template>
