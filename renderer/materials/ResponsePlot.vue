<script setup lang="ts">
import { computed, reactive, ref, watch } from 'vue';
import type { Material, MaterialInput } from '../../model/materials/material.ts';
import LinePlot from '../charts/LinePlot.vue';
import ChoiceSelect from '../common/ChoiceSelect.vue';
import LabelledRow from '../common/LabelledRow.vue';
import { useLatest } from '../common/latest.ts';
import QuantityInput from '../common/QuantityInput.vue';
import { api } from '../host/client.ts';
import { FIRST_TESTS, type Kind, kindOf, loadingsFor, NOTES, outputsFor, responsePlot } from './tests.ts';

/** `material` is absent while `input` has faults. */
const { input, material } = defineProps<{ input: MaterialInput; material?: Material }>();

/** Each kind of material keeps its own test. */
const tests = reactive(structuredClone(FIRST_TESTS));
const kind = computed<Kind>((before) => (material ? kindOf(material) : (before ?? 'solid')));
const test = computed(() => tests[kind.value]);
const {
  value: latest,
  error,
  busy,
} = useLatest(
  () => material && { input, material, test: { ...test.value } },
  async (request) => ({ ...request, curves: await api.materialResponse(request.input, request.test) }),
);

/** An edit leaves the last plot up until the next comes, but another material does not. */
const response = computed(() => (latest.value?.material.name === material?.name ? latest.value : undefined));

const outputs = computed(() => (response.value ? outputsFor(response.value.material, response.value.test) : []));
const wanted = ref<string>();
watch(kind, () => (wanted.value = undefined));
const output = computed(() => outputs.value.find(({ value }) => value === wanted.value) ?? outputs.value.at(0));

const plot = computed(() => {
  const shown = response.value;
  return shown && output.value && responsePlot(shown.material, shown.test, shown.curves, output.value);
});
</script>

<template>
  <div class="toolbar"><h2>Response at one point, from the solver's own kernel</h2></div>
  <div class="test-settings">
    <LabelledRow label="Loading" stacked
      ><ChoiceSelect v-model="test.loading" label="Loading" :options="loadingsFor(kind)"
    /></LabelledRow>
    <LabelledRow label="Final strain (+ pulls)" stacked>
      <QuantityInput v-model="test.strain" label="Final strain" dimension="none" />
    </LabelledRow>
    <LabelledRow label="Strain rate" stacked>
      <QuantityInput v-model="test.strainRate" label="Strain rate" dimension="rate" :range="{ above: 0 }" />
    </LabelledRow>
    <LabelledRow v-if="test.cellSize !== undefined" label="Cell size" stacked>
      <QuantityInput v-model="test.cellSize" label="Cell size" dimension="length" :range="{ above: 0 }" />
    </LabelledRow>
    <LabelledRow label="Plot" stacked>
      <ChoiceSelect
        :model-value="output?.value"
        label="Quantity to plot"
        :options="outputs"
        @update:model-value="wanted = $event"
      />
    </LabelledRow>
  </div>
  <p v-if="NOTES[kind]" class="advice test-note">{{ NOTES[kind] }}</p>
  <LinePlot v-if="plot" :plot="plot" :aria-busy="busy" />
  <p v-else class="empty" :class="{ error }">
    {{
      error ??
      (material ? 'Computing the response…' : 'The response is plotted once the errors on the right are fixed.')
    }}
  </p>
</template>

<style>
.test-settings {
  display: grid;
  grid-auto-columns: minmax(0, 200px);
  grid-auto-flow: column;
  align-items: start;
  gap: 8px;
  padding: 10px;
}
.test-note {
  padding: 0 10px;
}
</style>
