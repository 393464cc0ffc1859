<script setup lang="ts">
import { computed, ref, shallowReactive } from 'vue';
import type { MaterialResponse, MaterialTest } from '../../main/api/contract.ts';
import { type Material, type MaterialInput, stateVariables } from '../../model/materials/material.ts';
import LinePlot from '../charts/LinePlot.vue';
import type { Axis, Plot } from '../charts/plot.ts';
import ChoiceSelect from '../common/ChoiceSelect.vue';
import LabelledRow from '../common/LabelledRow.vue';
import { useLatest } from '../common/latest.ts';
import QuantityInput from '../common/QuantityInput.vue';
import { api } from '../host/client.ts';

/** `material` is absent while `input` has faults. */
const { input, material } = defineProps<{ input: MaterialInput; material?: Material }>();

const LOADINGS: { value: MaterialTest['loading']; title: string; advice: string }[] = [
  {
    value: 'uniaxialStress',
    title: 'Uniaxial stress',
    advice: 'A bar that is free at its sides, as in a tensile test.',
  },
  { value: 'uniaxialStrain', title: 'Uniaxial strain', advice: 'Held at its sides, as in a plate impact.' },
  { value: 'shear', title: 'Simple shear', advice: 'Sheared at constant volume.' },
];

const test = shallowReactive<MaterialTest>({ loading: 'uniaxialStress', strain: 0.2, strainRate: 1000 });
const { value: response, error } = useLatest(
  () => material && { input, material, test: { ...test } },
  async (request) => ({ ...request, curves: await api.materialResponse(request.input, request.test) }),
);

interface Output extends Axis {
  value: string;
  read(curves: MaterialResponse): number[];
}

const outputs = computed((): Output[] => {
  const stress = test.loading === 'shear' ? 'Shear stress' : 'Axial stress';
  const stresses = { stress, vonMises: 'Von Mises stress', pressure: 'Pressure' };
  return [
    ...(Object.keys(stresses) as (keyof typeof stresses)[]).map((value): Output => {
      return { value, title: stresses[value], dimension: 'stress', read: (curves) => curves[value] };
    }),
    ...stateVariables(response.value ? [response.value.material] : []).map(({ name, title, dimension }): Output => {
      return { value: name, title, dimension, read: ({ state }) => state[name] };
    }),
  ];
});
const wanted = ref('stress');
const output = computed(() => outputs.value.find(({ value }) => value === wanted.value) ?? outputs.value[0]);

const plot = computed((): Plot | undefined => {
  if (!response.value) return undefined;
  const { curves, material, test } = response.value;
  return {
    title: 'Material response',
    x: { title: test.loading === 'shear' ? 'Shear strain' : 'Axial strain', dimension: 'none' },
    y: output.value,
    curves: [{ name: material.name, x: curves.strain, y: output.value.read(curves), colour: 0 }],
  };
});
</script>

<template>
  <div class="toolbar"><h2>Response at one point, from the solver's own kernel</h2></div>
  <div class="test-settings">
    <LabelledRow label="Loading" stacked
      ><ChoiceSelect v-model="test.loading" label="Loading" :options="LOADINGS"
    /></LabelledRow>
    <LabelledRow label="Final strain (− compresses)" stacked>
      <QuantityInput v-model="test.strain" label="Final strain" dimension="none" />
    </LabelledRow>
    <LabelledRow label="Strain rate" stacked>
      <QuantityInput v-model="test.strainRate" label="Strain rate" dimension="rate" :range="{ above: 0 }" />
    </LabelledRow>
    <LabelledRow label="Plot" stacked>
      <ChoiceSelect
        :model-value="output.value"
        label="Quantity to plot"
        :options="outputs"
        @update:model-value="wanted = $event ?? ''"
      />
    </LabelledRow>
  </div>
  <LinePlot v-if="plot" :plot="plot" />
  <p v-else class="empty" :class="{ error }">
    {{
      error ?? (material ? 'Running the kernel…' : 'The response is plotted once the faults on the right are mended.')
    }}
  </p>
</template>

<style>
.test-settings {
  display: grid;
  grid-template-columns: repeat(4, minmax(0, 200px));
  align-items: start;
  gap: 8px;
  padding: 10px;
}
</style>
