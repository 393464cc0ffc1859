<script setup lang="ts">
import { computed, ref } from 'vue';
import { quantity, type Range } from '../../model/schema/fields.ts';
import type { Dimension } from '../../model/units.ts';
import { tryParse } from '../forms/tryParse.ts';
import { interpret } from '../forms/written.ts';
import { usePreferences } from '../stores/preferences.ts';
import TextInput from './TextInput.vue';

const {
  label,
  dimension,
  magnitude,
  range,
  digits = 6,
} = defineProps<{
  label: string;
  dimension: Dimension;
  /** Chooses the unit, where several fields should share one. */
  magnitude?: number;
  range?: Range;
  digits?: number;
}>();
/** In SI. */
const value = defineModel<number>({ required: true });

const preferences = usePreferences();
const unit = computed(() => preferences.unitFor(dimension, magnitude ?? value.value));
const problem = ref<string>();

function commit(text: string, refuse: () => void): void {
  const read = tryParse(quantity(label, dimension, '', range), interpret(text, { dimension }, unit.value.symbol));
  problem.value = read.errors[0]?.message;
  if (read.value === undefined) refuse();
  else value.value = read.value;
}
</script>

<template>
  <div class="quantity-input grow">
    <TextInput
      :text="unit.format(value, digits)"
      :label="label"
      :invalid="problem !== undefined"
      @commit="commit"
      @revert="problem = undefined"
    />
    <p v-if="problem" class="error" role="alert">{{ problem }}</p>
  </div>
</template>

<style>
.quantity-input > p {
  font-size: 11px;
  white-space: normal;
}
</style>
