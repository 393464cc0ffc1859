<script setup lang="ts">
import { maxIndex } from 'd3-array';
import { Scan } from '@lucide/vue';
import { ElButton, ElSegmented } from 'element-plus';
import { computed, nextTick, ref, useTemplateRef, watch } from 'vue';
import { lineThrough } from '../../analysis/display/particleGeometry.ts';
import { revolved } from '../../analysis/display/revolved.ts';
import type { Picked } from '../../analysis/display/scene.ts';
import { subtract, vectorAt } from '../../model/vector.ts';
import IconButton from '../common/IconButton.vue';
import TabbedPanel from '../common/TabbedPanel.vue';
import WorkbenchLayout from '../common/WorkbenchLayout.vue';
import MapPanel from '../maps/MapPanel.vue';
import { useMaps } from '../maps/useMaps.ts';
import RunDetails from '../runs/RunDetails.vue';
import RunList from '../runs/RunList.vue';
import RunNotice from '../runs/RunNotice.vue';
import { isActive, reasonOf, STATUS_TITLES } from '../runs/status.ts';
import { useDisplay } from '../stores/display.ts';
import { useLog } from '../stores/log.ts';
import { useResults } from '../stores/results.ts';
import { useWorkspace } from '../stores/workspace.ts';
import RevolveChoice from '../viewer/RevolveChoice.vue';
import SceneViewport from '../viewer/SceneViewport.vue';
import ViewButtons from '../viewer/ViewButtons.vue';
import DisplayPanel from './DisplayPanel.vue';
import ExportMenu from './ExportMenu.vue';
import { sideBySide } from './exports.ts';
import ParticlePanel from './ParticlePanel.vue';
import PlotsPanel from './PlotsPanel.vue';
import ReportButton from './ReportButton.vue';
import type { RunData } from './RunData.ts';
import TimeLine from './TimeLine.vue';
import { useFrames } from './useFrames.ts';
import { useScenes } from './useScenes.ts';

const SIDE_TABS = [
  { name: 'display', title: 'Display' },
  { name: 'particle', title: 'Particle' },
];
const PICTURES = [
  { value: false, label: 'Particles' },
  { value: true, label: 'Map' },
];

const [results, display, workspace] = [useResults(), useDisplay(), useWorkspace()];
const frames = useFrames();
const panes = computed(() => frames.value.value ?? []);
const data = computed(() => panes.value.at(0)?.data);
const plotTab = ref<string>();
const { scenes, probed, reach, fit } = useScenes(
  () => panes.value,
  () => (plotTab.value === 'profile' && data.value?.particles.dimensions !== 1 ? line.value : undefined),
);
const line = computed(() => {
  if (display.line || !data.value || !reach.value) return display.line;
  const { min, max } = data.value.particles.bounds;
  return lineThrough(data.value, reach.value, maxIndex(subtract(max, min)));
});
const pictures = computed(() => (display.revolves ? scenes.value.map(revolved) : scenes.value));
const space = computed(() => pictures.value.at(0)?.particles);
watch(
  () => display.revolves,
  () => (display.camera = undefined),
);
// A camera that was turned about a solid has no meaning for a flat model.
watch(
  () => space.value?.dimensions,
  (dimensions) => dimensions && dimensions < 3 && display.camera?.up[1] !== 1 && (display.camera = undefined),
);

const {
  maps,
  scenes: mapScenes,
  section,
  place,
} = useMaps(
  () => panes.value,
  () => plotTab.value === 'section',
);
const showsMap = computed(() => display.showsMap && maps.value.length > 0);
const camera = computed({
  get: () => (showsMap.value ? display.mapCamera : display.camera),
  set: (moved) => (display[showsMap.value ? 'mapCamera' : 'camera'] = moved),
});
const fitPicture = (): unknown => (showsMap.value ? (camera.value = undefined) : fit());

const sideTab = ref('display');
function probe({ model, table }: RunData, row: number): void {
  display.probe = { body: model.bodies[table.body[row]].name, start: vectorAt(table.position, row) };
  sideTab.value = 'particle';
}
const pick = (index: number, picked: Picked): unknown =>
  picked && 'particle' in picked && probe(panes.value[index].data, picked.particle);

async function drawn(): Promise<void> {
  await nextTick();
  await frames.settled();
  await nextTick();
}

const viewports = useTemplateRef('viewports');
async function capture(): Promise<HTMLCanvasElement> {
  await drawn();
  if (!viewports.value?.length) throw new Error(frames.error.value ?? 'There is no frame to draw.');
  return sideBySide(await Promise.all(viewports.value.flatMap((viewport) => viewport?.capture(2) ?? [])));
}

const trouble = computed(() => results.error ?? frames.error.value ?? (results.run && reasonOf(results.run)));
// The banner says it already.
watch(trouble, (text) => text && useLog().dismiss());
const waiting = computed(() => {
  const { run } = results;
  if (!run || trouble.value) return '';
  if (run.frameTimes.length > 0) return 'Reading the run…';
  if (run.status === 'queued') return `Run ${run.id} is waiting for its turn.`;
  return isActive(run) ? 'Starting the solver…' : `${STATUS_TITLES[run.status]} before its first frame.`;
});
</script>

<template>
  <WorkbenchLayout>
    <template #left>
      <RunList />
      <RunDetails v-if="results.run" :run="results.run" />
    </template>

    <div class="toolbar">
      <template v-if="maps.length > 0">
        <ElSegmented v-model="display.showsMap" aria-label="Picture" :options="PICTURES" />
        <span class="separator" />
      </template>
      <RevolveChoice v-if="data?.particles.hoopAxes" v-model="display.revolves" />
      <IconButton v-if="showsMap" :icon="Scan" label="Fit" @click="fitPicture" />
      <ViewButtons v-else v-model:camera="display.camera" :space="space" @fit="fit" />
      <span class="grow" />
      <ReportButton v-if="results.run && (data || !isActive(results.run))" :run="results.run.id" />
      <ExportMenu v-if="data" :data="data" :capture="capture" />
    </div>
    <RunNotice :run="results.run" :trouble="trouble" />
    <div v-if="scenes.length > 0" class="viewports grow" :aria-busy="frames.busy.value">
      <SceneViewport
        v-for="(scene, index) in showsMap ? mapScenes : pictures"
        :key="index"
        ref="viewports"
        v-model:camera="camera"
        :scene="scene"
        @pick="pick(index, $event)"
        @place="place"
        @fit="fitPicture"
      />
    </div>
    <p v-else-if="results.run" class="empty">{{ waiting }}</p>
    <div v-else class="empty">
      <p>This project has no runs yet.</p>
      <br />
      <ElButton type="primary" @click="workspace.run">Run the model</ElButton>
    </div>

    <template #timeline><TimeLine :drawn="drawn" /></template>
    <template #below>
      <PlotsPanel
        :panes="panes"
        :probed="probed"
        :line="line"
        :reach="reach"
        :section="section"
        @shows="plotTab = $event"
      />
    </template>

    <template #right>
      <MapPanel v-if="showsMap" :map="maps[0]" />
      <TabbedPanel v-else-if="data && reach" v-model="sideTab" :tabs="SIDE_TABS">
        <template #display><DisplayPanel :panes="panes" :reach="reach" :scene="scenes[0]" /></template>
        <template #particle><ParticlePanel :panes="panes" :rows="probed" @probe="probe" /></template>
      </TabbedPanel>
    </template>
  </WorkbenchLayout>
</template>
