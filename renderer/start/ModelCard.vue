<script setup lang="ts">
import { useTemplateRef, watchPostEffect } from 'vue';
import { channelsOf } from '../../analysis/display/colourMaps.ts';
import { paled, seriesColour } from '../../analysis/display/palette.ts';
import { usePreferences } from '../stores/preferences.ts';
import { type Dot, THUMBNAIL } from './thumbnail.ts';

const { dots = [] } = defineProps<{ title: string; description?: string; note?: string; dots?: Dot[] }>();
const preferences = usePreferences();
const canvas = useTemplateRef('canvas');
const DENSITY = 2;

watchPostEffect(() => {
  const context = canvas.value?.getContext('2d');
  if (!context) return;
  context.reset();
  context.scale(DENSITY, DENSITY);
  for (const { x, y, radius, body, light, pale } of dots) {
    const { palette } = preferences;
    const colour = body === undefined ? palette.grid : seriesColour(palette, body);
    const channels = channelsOf(pale ? paled(palette, colour) : colour);
    context.fillStyle = `rgb(${channels.map((channel) => 255 * channel * light).join()})`;
    context.beginPath();
    context.arc(x, y, radius, 0, 2 * Math.PI);
    context.fill();
  }
});
</script>

<template>
  <button class="model-card">
    <canvas ref="canvas" :width="DENSITY * THUMBNAIL.width" :height="DENSITY * THUMBNAIL.height" aria-hidden="true" />
    <span class="grow">
      <strong>{{ title }}</strong>
      <span v-if="note" class="advice">{{ note }}</span>
      <span class="card-description" :title="description">{{ description }}</span>
    </span>
  </button>
</template>

<style>
.model-card {
  display: flex;
  gap: 10px;
  padding: 8px;
  border: 1px solid var(--rule);
  border-radius: 4px;
  background: var(--panel);
  color: inherit;
  font: inherit;
  text-align: left;
  cursor: pointer;
}
.model-card:hover {
  border-color: var(--accent);
}
.model-card canvas {
  flex: none;
  width: 104px;
  height: 96px;
  border-radius: 3px;
  background: var(--surface);
}
.model-card strong {
  font-size: 13px;
  font-weight: 600;
}
.card-description {
  display: -webkit-box;
  margin-top: 3px;
  overflow: hidden;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 4;
  line-height: 1.3;
}
</style>
