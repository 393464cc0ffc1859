<script setup lang="ts">
import type { ValueRange } from '../../main/api/contract.ts';
import { magnitudeOf } from '../../analysis/display/displayUnits.ts';
import type { Dimension } from '../../model/units.ts';
import LabelledRow from '../common/LabelledRow.vue';
import LabelledSlider from '../common/LabelledSlider.vue';
import QuantityInput from '../common/QuantityInput.vue';

/** With `limits`, each end also has a slider between them. */
defineProps<{ label: string; dimension: Dimension; limits?: ValueRange }>();
const range = defineModel<ValueRange>({ required: true });

const ENDS = { min: 'From', max: 'To' } as const;

/** One end pushes the other ahead of it. */
function set(end: keyof ValueRange, value: number): void {
  const { min, max } = range.value;
  range.value = end === 'min' ? { min: value, max: Math.max(max, value) } : { min: Math.min(min, value), max: value };
}
</script>

<template>
  <LabelledRow v-for="(title, end) in ENDS" :key="end" :label="title" class="slider-row">
    <LabelledSlider
      v-if="limits"
      :label="`${label} ${title.toLowerCase()}, slider`"
      :model-value="range[end]"
      :min="limits.min"
      :max="limits.max"
      :steps="100"
      @update:model-value="set(end, $event)"
    />
    <QuantityInput
      :label="`${label} ${title.toLowerCase()}`"
      :model-value="range[end]"
      :dimension="dimension"
      :magnitude="magnitudeOf([range.min, range.max])"
      @update:model-value="set(end, $event)"
    />
  </LabelledRow>
</template>
