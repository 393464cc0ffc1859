<script setup lang="ts">
import { FlipHorizontal2, Plus, Trash2 } from '@lucide/vue';
import { nice } from 'd3-array';
import { computed } from 'vue';
import { longestSide, openingView, towardViewer } from '../../analysis/display/camera.ts';
import { type ClipPlane, MOST_CLIP_PLANES, type ParticleSet } from '../../analysis/display/scene.ts';
import { AXES, type Bounds, centreOf, cornersOf, dot, scale, unit, type Vector } from '../../model/vector.ts';
import ActionMenu from '../common/ActionMenu.vue';
import IconButton from '../common/IconButton.vue';
import LabelledSlider from '../common/LabelledSlider.vue';
import PanelSection from '../common/PanelSection.vue';
import QuantityInput from '../common/QuantityInput.vue';
import { useDisplay } from '../stores/display.ts';

const { space, reach } = defineProps<{ space: ParticleSet; reach: Bounds }>();
const display = useDisplay();

/** A new plane halves the model, and takes away the half that faces the viewer. */
function add(direction?: Vector): void {
  const toward = towardViewer(display.camera ?? openingView(space));
  const normal = direction ? scale(direction, dot(direction, toward) < 0 ? -1 : 1) : toward;
  const middle = dot(normal, centreOf(space.bounds));
  const offset = Math.abs(middle) < 1e-9 * longestSide(reach) ? 0 : middle;
  display.clipPlanes = [...display.clipPlanes, { normal, offset }];
}

const actions = computed(() => [
  ...AXES.slice(0, space.dimensions).map((name, axis) => ({ title: `Across ${name}`, run: () => add(unit(axis)) })),
  ...(space.dimensions === 3 ? [{ title: 'Facing the viewer', run: () => add() }] : []),
]);

const rows = computed(() =>
  display.clipPlanes.map(({ normal, offset }, index) => {
    const axis = normal.findIndex((part) => Math.abs(part) === 1);
    // Along an axis the user sees the coordinate itself, whichever side is kept.
    const sign = axis < 0 ? 1 : normal[axis];
    const extremes = cornersOf(reach).map((corner) => sign * dot(normal, corner));
    const [min, max] = nice(Math.min(...extremes), Math.max(...extremes), 20);
    const set = (plane: ClipPlane): unknown => (display.clipPlanes = display.clipPlanes.with(index, plane));
    return {
      title: `${AXES[axis] ?? 'n'} ${sign > 0 ? '≤' : '≥'}`,
      name: `Plane ${index + 1}`,
      position: sign * offset,
      limits: { min, max },
      move: (position: number) => set({ normal, offset: sign * position }),
      flip: () => set({ normal: scale(normal, -1), offset: -offset }),
      remove: () => (display.clipPlanes = display.clipPlanes.toSpliced(index, 1)),
    };
  }),
);
</script>

<template>
  <PanelSection title="Clipping planes">
    <template #actions>
      <ActionMenu label="Add" :icon="Plus" :actions="actions" :disabled="rows.length >= MOST_CLIP_PLANES" />
    </template>
    <div
      v-for="{ title, name, position, limits, move, flip, remove } in rows"
      :key="name"
      class="row clip-plane slider-row"
    >
      <span>{{ title }}</span>
      <LabelledSlider
        :label="`${name}, slider`"
        :model-value="position"
        v-bind="limits"
        :steps="200"
        @update:model-value="move"
      />
      <QuantityInput
        :label="`${name} position`"
        :model-value="position"
        dimension="length"
        :magnitude="longestSide(reach)"
        @update:model-value="move"
      />
      <IconButton :icon="FlipHorizontal2" :label="`Flip ${name}`" @click="flip" />
      <IconButton :icon="Trash2" :label="`Remove ${name}`" @click="remove" />
    </div>
  </PanelSection>
</template>

<style>
.clip-plane {
  gap: 2px;
}
.clip-plane > span {
  flex: none;
  width: 24px;
}
</style>
