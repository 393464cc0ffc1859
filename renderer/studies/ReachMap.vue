<script setup lang="ts">
import { computedAsync } from '@vueuse/core';
import { computed, shallowRef } from 'vue';
import type { StudyKey } from '../../main/api/contract.ts';
import type { Camera } from '../../analysis/display/camera.ts';
import { planLines, terrainOutlinesOf } from '../../analysis/display/terrainOutlines.ts';
import { parseModel } from '../../model/schema/parse.ts';
import { REACH, whereReached } from '../../analysis/studies/reach.ts';
import {
  cellValue,
  commonExtent,
  type Extent,
  extentOf,
  formatPlace,
  type Point,
  sidesOf,
} from '../../model/terrain/raster.ts';
import { elevationOf } from '../../model/terrain/surface.ts';
import { api } from '../host/client.ts';
import { useLog } from '../stores/log.ts';
import { usePreferences } from '../stores/preferences.ts';
import { planScene } from '../viewer/plan.ts';
import SceneViewport from '../viewer/SceneViewport.vue';

/** The ground around what was reached, as a share of its length. */
const MARGIN = 0.08;

const { study } = defineProps<{ study: StudyKey }>();
const preferences = usePreferences();
const camera = shallowRef<Camera>();
const probe = shallowRef<Point>();

const map = computedAsync(
  async () => {
    const found = await api.mapOfStudy({ ...study });
    const terrain = found && parseModel(found.model).terrain;
    return (
      found &&
      terrain && {
        reach: found.reach,
        values: whereReached(found.reach),
        terrain,
        elevation: elevationOf(terrain.surface),
      }
    );
  },
  undefined,
  { onError: useLog().report },
);

const scene = computed(() => {
  if (!map.value) return undefined;
  const { reach, values, terrain, elevation } = map.value;
  const { palette, unitFor } = preferences;
  const margin = MARGIN * Math.max(...sidesOf(extentOf(reach)));
  const around = extentOf(reach).map((value, i) => value + (i < 2 ? -margin : margin)) as Extent;
  const lines = [
    ...planLines(terrainOutlinesOf(terrain), palette),
    { paths: probe.value ? [[probe.value]] : [], colour: palette.text, dotted: true },
  ];
  const caption = `Study ${study.study}${terrain.surface.type === 'generated' ? ', on generated terrain' : ''}`;
  const scale = { title: 'Probability', unit: unitFor('none', 1), map: 'plasma', min: 0, max: 1 } as const;
  return planScene({ terrain: elevation, values, lines }, [caption], scale, commonExtent(around, extentOf(elevation)));
});

const reading = computed(() => {
  if (!probe.value || !map.value) return 'Click the map to read a value.';
  return `At ${formatPlace(...probe.value)} m: ${Math.round(100 * (cellValue(map.value.reach, ...probe.value) || 0))} % of the members.`;
});
</script>

<template>
  <section class="reach-map">
    <div class="row">
      <h3>{{ REACH.title }}</h3>
      <span class="muted">{{ reading }}</span>
    </div>
    <SceneViewport
      v-if="scene"
      v-model:camera="camera"
      :scene="scene"
      @place="(point) => (probe = point)"
      @fit="camera = undefined"
    />
  </section>
</template>

<style>
.reach-map {
  display: flex;
  flex-direction: column;
  gap: 4px;
  height: 420px;
}
</style>
