<script setup lang="ts">
import { Download } from '@lucide/vue';
import { ElButton, ElProgress } from 'element-plus';
import { computed, ref } from 'vue';
import type { MapExport, TableName } from '../../main/api/contract.ts';
import { breakableBodies } from '../../analysis/measures/fragments.ts';
import { MAPS } from '../../analysis/terrain/maps.ts';
import type { Action } from '../common/action.ts';
import ActionMenu from '../common/ActionMenu.vue';
import ModalDialog from '../common/ModalDialog.vue';
import { downloadPicture, fileStem } from '../host/files.ts';
import { useDisplay } from '../stores/display.ts';
import { useResults } from '../stores/results.ts';
import { exportFrame, exportMap, exportSeries, exportTable, exportVideo } from './exports.ts';
import type { RunData } from './RunData.ts';

const { data, capture } = defineProps<{
  data: RunData;
  /** The viewports, once they show the present frame. */
  capture: () => Promise<HTMLCanvasElement>;
}>();

const [results, display] = [useResults(), useDisplay()];
const stem = (): string => fileStem(data.model.name, data.title);
/** The share of the video that is done, while it is being made. */
const videoProgress = ref<number>();

async function makeVideo(): Promise<void> {
  const [before, frames] = [results.frame, results.lastFrame + 1];
  async function renderFrame(frame: number): Promise<HTMLCanvasElement | undefined> {
    if (videoProgress.value === undefined) return undefined;
    [results.frame, videoProgress.value] = [frame, frame / frames];
    return capture();
  }
  videoProgress.value = 0;
  try {
    await exportVideo({ stem: stem(), frames, framesPerSecond: display.framesPerSecond, renderFrame });
  } finally {
    [results.frame, videoProgress.value] = [before, undefined];
  }
}

const MAP_FORMATS: Record<MapExport['format'], string> = { geotiff: 'GeoTIFF', asc: 'ASCII grid', geojson: 'GeoJSON' };

function mapActions(): Action[] {
  const { map, leastDepth } = display;
  return Object.entries(MAP_FORMATS).map(([format, title], index) => ({
    title: `${MAPS[map].title} as ${title}`,
    divided: index === 0,
    run: () => exportMap(data.key, results.frame, { map, format: format as MapExport['format'], leastDepth }),
  }));
}

function tableActions(): Action[] {
  const tables: [TableName, string, boolean][] = [
    ['history', 'History', true],
    ['gauges', 'Gauges', data.model.gauges.length > 0],
    ['measures', 'Measures', Boolean(results.run?.measures.length)],
    ['fragments', 'Fragments of this frame', breakableBodies(data.model).length > 0],
  ];
  return tables
    .filter(([, , offered]) => offered)
    .map(([table, title], index) => ({
      title: `${title} as CSV`,
      divided: index === 0,
      run: () => exportTable(data.key, results.frame, table),
    }));
}

const actions = computed((): Action[] => [
  { title: 'Picture (PNG)', run: async () => downloadPicture(`${stem()}-frame-${results.frame}`, await capture()) },
  { title: 'Video of the run', run: makeVideo },
  ...(data.ground ? mapActions() : []),
  ...(['csv', 'vtu'] as const).flatMap((format) => [
    {
      title: `This frame as ${format.toUpperCase()}`,
      divided: true,
      run: () => exportFrame(data.key, results.frame, format),
    },
    { title: `Every frame as ${format.toUpperCase()}…`, run: () => exportSeries(data.key, format) },
  ]),
  ...tableActions(),
]);
</script>

<template>
  <ActionMenu label="Export" :icon="Download" :actions="actions" />
  <ModalDialog
    v-if="videoProgress !== undefined"
    title="Making the video"
    :width="360"
    @close="videoProgress = undefined"
  >
    <ElProgress :percentage="Math.round(100 * videoProgress)" aria-label="Frames drawn" />
    <template #footer><ElButton @click="videoProgress = undefined">Cancel</ElButton></template>
  </ModalDialog>
</template>
