<script setup lang="ts">
import { ChevronFirst, ChevronLast, ChevronLeft, ChevronRight, Pause, Play } from '@lucide/vue';
import { useEventListener } from '@vueuse/core';
import { computed, onUnmounted, ref } from 'vue';
import ChoiceSelect from '../common/ChoiceSelect.vue';
import IconButton from '../common/IconButton.vue';
import LabelledSlider from '../common/LabelledSlider.vue';
import { useDisplay } from '../stores/display.ts';
import { usePreferences } from '../stores/preferences.ts';
import { useResults } from '../stores/results.ts';

/** `drawn` resolves once the present frame is on show, so playback never skips one. */
const { drawn } = defineProps<{ drawn: () => Promise<void> }>();

const RATES = [2, 5, 10, 25].map((value) => ({ value, title: `${value} frames/s` }));
const [results, display, preferences] = [useResults(), useDisplay(), usePreferences()];
const clock = computed(() => preferences.unitFor('time', results.run?.endTime ?? 0).format(results.time));

/** Tells one playback from the next, so that a quick stop and start leaves only one going. */
const playback = ref<symbol>();
onUnmounted(() => (playback.value = undefined));

async function togglePlayback(): Promise<void> {
  if (playback.value) return void (playback.value = undefined);
  const own = (playback.value = Symbol());
  results.frame = results.frame < results.lastFrame ? results.frame + 1 : 0;
  while (playback.value === own) {
    await Promise.all([drawn(), new Promise((resolve) => setTimeout(resolve, 1000 / display.framesPerSecond))]);
    if (playback.value !== own) return;
    if (results.frame < results.lastFrame) results.frame++;
    else playback.value = undefined;
  }
}

function goTo(frame: number): void {
  [playback.value, results.frame] = [undefined, frame];
}

useEventListener(window, 'keydown', (event) => {
  if (!(event.target instanceof HTMLCanvasElement) || ![' ', ',', '.'].includes(event.key)) return;
  event.preventDefault();
  if (event.key === ' ') void togglePlayback();
  else goTo(results.frame + (event.key === '.' ? 1 : -1));
});
</script>

<template>
  <div class="toolbar timeline" role="group" aria-label="Timeline">
    <IconButton :icon="ChevronFirst" label="First frame" @click="goTo(0)" />
    <IconButton :icon="ChevronLeft" label="Previous frame" @click="goTo(results.frame - 1)" />
    <IconButton :icon="playback ? Pause : Play" :label="playback ? 'Stop playing' : 'Play'" @click="togglePlayback" />
    <IconButton :icon="ChevronRight" label="Next frame" @click="goTo(results.frame + 1)" />
    <IconButton :icon="ChevronLast" label="Last frame" @click="goTo(Infinity)" />
    <LabelledSlider
      label="Frame"
      :model-value="results.frame"
      :min="0"
      :max="results.lastFrame"
      :steps="results.lastFrame"
      @update:model-value="goTo"
    />
    <span class="clock">{{ clock }}</span>
    <span class="clock muted">{{ results.frame }} of {{ results.lastFrame }}</span>
    <ChoiceSelect v-model="display.framesPerSecond" label="Playback speed" :options="RATES" />
  </div>
</template>

<style>
.timeline .el-slider {
  flex: 1;
  margin-left: 8px;
}
.timeline .clock {
  min-width: 60px;
  text-align: right;
}
.timeline .el-select {
  flex: none;
  width: 104px;
  margin-left: 10px;
}
</style>
