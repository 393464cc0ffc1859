<script setup lang="ts">
import { Camera as CameraIcon, Eye, EyeOff } from '@lucide/vue';
import { ElButton } from 'element-plus';
import { computed, reactive, ref, useTemplateRef, watch } from 'vue';
import { type Camera, refitted } from '../../analysis/display/camera.ts';
import { revolved } from '../../analysis/display/revolved.ts';
import type { Picked } from '../../analysis/display/scene.ts';
import { counted } from '../../analysis/display/text.ts';
import type { Path } from '../../model/errors.ts';
import IconButton from '../common/IconButton.vue';
import { downloadPicture } from '../host/files.ts';
import { usePreferences } from '../stores/preferences.ts';
import RevolveChoice from '../viewer/RevolveChoice.vue';
import SceneViewport from '../viewer/SceneViewport.vue';
import ViewButtons from '../viewer/ViewButtons.vue';
import { type PreviewOptions, previewScene } from './previewScene.ts';
import type { Check } from './usePreview.ts';

type Layers = PreviewOptions['layers'];

const { check, selection } = defineProps<{ check: Check; selection?: Path }>();
const emit = defineEmits<{ pick: [path: Path] }>();

const preferences = usePreferences();
const viewport = useTemplateRef('viewport');
const preview = computed(() => check.preview);
const camera = defineModel<Camera>('camera');
const chosen = reactive<Partial<Layers>>({});
const layers = computed((): Layers => {
  const surroundings = preview.value?.dimensions !== 3;
  return { grid: true, walls: true, loads: true, gauges: true, surroundings, ...chosen };
});
const layerTitles = computed((): Partial<Record<keyof Layers, string>> => ({
  grid: 'Grid',
  walls: 'Walls',
  loads: 'Loads',
  ...(preview.value?.places.some(({ kind }) => kind === 'gauge') && { gauges: 'Gauges' }),
  ...(preview.value?.bodies.some(({ isSurroundings }) => isSurroundings) && { surroundings: 'Surroundings' }),
}));
const hidden = reactive(new Set<number>());
const wantsRevolved = ref(false);
const revolves = computed(() => wantsRevolved.value && Boolean(preview.value?.hoopAxes));
watch([revolves, () => preview.value?.dimensions, () => preview.value?.vertical], () => (camera.value = undefined));
watch(
  () => preview.value?.bodies.length,
  () => hidden.clear(),
);

const selectedBody = computed(() => (selection?.[0] === 'bodies' ? (selection[1] as number | undefined) : undefined));
const scene = computed(() => {
  if (!preview.value) return undefined;
  const { palette, format } = preferences;
  const { bodies, grid } = preview.value;
  const particles = bodies.reduce((sum, { count }) => sum + count, 0);
  const caption = [counted(particles, 'particle'), ...(grid ? [`Cells of ${format(grid.cellSize, 'length')}`] : [])];
  const options = { palette, format, selection, hidden, layers: layers.value, revolves: revolves.value };
  const section = { ...previewScene(preview.value, options), caption };
  return revolves.value ? revolved(section) : section;
});

function pick(picked: Picked): void {
  if (picked) emit('pick', 'path' in picked ? picked.path : ['bodies', preview.value?.body[picked.particle] ?? 0]);
}
const savePicture = async (): Promise<unknown> =>
  viewport.value && downloadPicture('model', await viewport.value.capture(2));
</script>

<template>
  <div class="toolbar">
    <RevolveChoice v-if="preview?.hoopAxes" v-model="wantsRevolved" />
    <ViewButtons v-model:camera="camera" :space="scene?.particles" @fit="camera = refitted(camera)" />
    <span class="separator" />
    <ElButton
      v-for="(title, layer) in layerTitles"
      :key="layer"
      text
      :aria-pressed="layers[layer]"
      :aria-label="`Show ${title}`"
      @click="chosen[layer] = !layers[layer]"
    >
      {{ title }}
    </ElButton>
    <template v-if="(preview?.bodies.length ?? 0) > 1">
      <span class="separator" />
      <IconButton
        :icon="EyeOff"
        label="Hide the selected body"
        :disabled="selectedBody === undefined"
        @click="hidden.add(selectedBody ?? -1)"
      />
      <IconButton :icon="Eye" label="Show all bodies" :disabled="hidden.size === 0" @click="hidden.clear()" />
    </template>
    <span class="grow" />
    <span v-if="check.busy" class="muted">Updating…</span>
    <span v-else-if="check.outdated && preview" class="warning">The last model without errors is shown</span>
    <IconButton :icon="CameraIcon" label="Save the picture as PNG" :disabled="!scene" @click="savePicture" />
  </div>
  <SceneViewport
    v-if="scene"
    ref="viewport"
    v-model:camera="camera"
    :scene="scene"
    @pick="pick"
    @fit="camera = refitted(camera)"
  />
  <p v-else class="empty">{{ check.busy ? 'Making particles…' : 'The model is drawn once its errors are fixed.' }}</p>
</template>
