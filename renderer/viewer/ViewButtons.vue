<script setup lang="ts">
import { Box, Scan } from '@lucide/vue';
import { ElButton } from 'element-plus';
import { axisView, type Camera, homeView } from '../../analysis/display/camera.ts';
import type { ParticleSet } from '../../analysis/display/scene.ts';
import { AXES } from '../../model/vector.ts';
import IconButton from '../common/IconButton.vue';

const { space, camera } = defineProps<{ space?: ParticleSet; camera?: Camera }>();
const emit = defineEmits<{ 'update:camera': [camera: Camera]; fit: [] }>();

/** A second press looks from the other side. */
function lookAlong(axis: number, vertical: number): void {
  const front = axisView(axis, vertical);
  const there = String([camera?.right, camera?.up]) === String([front.right, front.up]);
  emit('update:camera', there ? axisView(axis, vertical, true) : front);
}
</script>

<template>
  <IconButton :icon="Scan" label="Fit" :disabled="!space" @click="emit('fit')" />
  <template v-if="space?.dimensions === 3">
    <IconButton :icon="Box" label="Isometric view" @click="emit('update:camera', homeView(3, space.vertical))" />
    <ElButton
      v-for="(name, axis) in AXES"
      :key="name"
      text
      class="icon-button"
      :aria-label="`Look along ${name}`"
      :title="`Look along ${name}; again for the other side`"
      @click="lookAlong(axis, space.vertical)"
    >
      {{ name.toUpperCase() }}
    </ElButton>
  </template>
</template>
