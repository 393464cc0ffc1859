<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed, ref } from 'vue';
import { formSchema, schemaAt, variantOf } from '../../analysis/display/formSchema.ts';
import { formatAmount, formatArea } from '../../analysis/display/text.ts';
import { withValue } from '../../analysis/display/values.ts';
import type { Path } from '../../model/errors.ts';
import { SOFT_MODULUS_NOTE } from '../../model/examples/landslidePresets.ts';
import { extentOf, sidesOf, statisticsOf } from '../../model/terrain/raster.ts';
import { confirm } from '../common/confirm.ts';
import FactList from '../common/FactList.vue';
import TabbedPanel from '../common/TabbedPanel.vue';
import { tryParse } from '../forms/tryParse.ts';
import GroupFields from '../forms/GroupFields.vue';
import SchemaForm from '../forms/SchemaForm.vue';
import { middleOf } from '../forms/terrainFrame.ts';
import PreviewViewport from '../preview/PreviewViewport.vue';
import { usePreferences } from '../stores/preferences.ts';
import GuideLayout from './GuideLayout.vue';
import {
  afterEdit,
  answersSchema,
  isSample,
  modelFrom,
  ownCellSize,
  SAMPLE,
  suggestedCellSize,
  typedAnswers,
  withCentre,
  withOutline,
} from './landslideAnswers.ts';
import SourceMap from './SourceMap.vue';
import { useSource } from './useSource.ts';

const SCHEMA = formSchema(answersSchema);
const SURFACE = ['terrain', 'surface'];
const SURVEY = variantOf(schemaAt(SCHEMA, SAMPLE, SURFACE) ?? {}, { type: 'survey' }) ?? {};
const STEPS = [
  { name: 'terrain', title: '1 Terrain' },
  { name: 'source', title: '2 Source' },
  { name: 'physics', title: '3 Material' },
  { name: 'resolution', title: '4 Resolution' },
];
const SOURCE_ADVICE = {
  layer: 'Draw the source on the map, import its outline, or type its corners. Then give its depth.',
  betweenSurfaces: 'Import the ground before the slide, after it, or both. The terrain stands for the one left out.',
  ellipsoid: 'Click the map to move the slip surface, or draw an outline in its place.',
};
const PICTURES = [
  { name: 'map', title: 'Map' },
  { name: 'particles', title: 'Particles' },
];

const preferences = usePreferences();
const [step, picture] = [ref('terrain'), ref('map')];
const next = computed(() => STEPS.at(STEPS.findIndex(({ name }) => name === step.value) + 1));
const { elevation, source } = useSource(() => typedAnswers.value);

/** The cell size follows the source until the user sets it. */
const answers = computed(() => {
  const size = ownCellSize.value ? undefined : source.value.size;
  return size ? withValue(typedAnswers.value, ['resolution', 'cellSize'], suggestedCellSize(size)) : typedAnswers.value;
});
const parsed = computed(() => tryParse(answersSchema, answers.value));
const errors = computed(() => [...parsed.value.errors, ...source.value.errors]);
const model = computed(() => (errors.value.length === 0 ? modelFrom(answers.value) : undefined));
const unfinished = computed(() => STEPS.filter(({ name }) => errors.value.some(({ path }) => path[0] === name)));
const observed = computed(
  () => tryParse(answersSchema.shape.terrain.shape.observed, answers.value.terrain.observed).value,
);

function edit(path: Path, value: unknown): void {
  if (path.includes('cellSize')) ownCellSize.value = value !== undefined;
  const around = source.value.size?.thickness ?? elevation.value;
  const middle = around && middleOf(around);
  typedAnswers.value = afterEdit(typedAnswers.value, path, value, middle);
}

async function takeSample(): Promise<void> {
  const question = 'The imported terrain and its source are left out of this setup. Their files stay as they are.';
  if (!(await confirm('Take the sample?', question, 'Take the sample'))) return;
  [typedAnswers.value, ownCellSize.value] = [SAMPLE, false];
}

const caption = computed(() => {
  const { surface } = answers.value.terrain;
  return surface.type === 'survey' ? (surface.file ?? '') : 'Sample terrain, generated';
});

const terrainFacts = computed(() => {
  if (!elevation.value) return {};
  const lengths = preferences.unitFor('length', 1);
  const listed = (values: number[], between: string): string =>
    `${values.map((value) => formatAmount(lengths.fromSi(value))).join(between)} ${lengths.symbol}`;
  const { min, max, missing } = statisticsOf(elevation.value.values);
  return {
    Size: listed(sidesOf(extentOf(elevation.value)), ' × '),
    Spacing: listed(elevation.value.cellSize, ' × '),
    Heights: listed([min, max], ' to '),
    'Without data': missing > 0 ? `${formatAmount((100 * missing) / elevation.value.values.length)} %` : undefined,
  };
});

const sourceFacts = computed(() => {
  const { size } = source.value;
  const volumes = preferences.unitFor('volume', size?.volume ?? 1);
  return {
    Volume: size ? `${formatAmount(volumes.fromSi(size.volume))} ${volumes.symbol}` : '–',
    'Area in plan': size ? formatArea(size.area, preferences.unitFor('length', 1)) : '–',
    'Mean depth': size ? preferences.format(size.volume / size.area, 'length', 3) : '–',
    'Greatest depth': size ? preferences.format(size.greatestDepth, 'length', 3) : '–',
  };
});
</script>

<template>
  <GuideLayout title="Landslide on terrain" run-label="Run the slide" :model="model" :errors="errors">
    <TabbedPanel v-model="step" :tabs="STEPS">
      <div class="side-panel grow">
        <SchemaForm
          :schema="SCHEMA"
          :root="answers"
          :path="[step]"
          :only="step === 'terrain' ? ['coordinateSystem', 'observed'] : undefined"
          :errors="errors"
          :typical="{ length: 100, time: 60 }"
          @edit="edit"
        >
          <template v-if="step === 'terrain'" #before>
            <p class="muted">
              Import an elevation model: a GeoTIFF, an ESRI ASCII grid, or points. Or go on with the sample, which is no
              real place.
            </p>
            <GroupFields
              :schema="SURVEY"
              :path="SURFACE"
              :value="answers.terrain.surface"
              :only="isSample(answers) ? [] : undefined"
            />
          </template>
          <template v-else-if="step === 'source'" #before>
            <p class="muted">{{ SOURCE_ADVICE[answers.source.type] }}</p>
          </template>
          <template v-if="step === 'terrain'">
            <FactList class="derived-facts" :facts="terrainFacts" />
            <ElButton v-if="!isSample(answers)" @click="takeSample">Take the sample instead</ElButton>
          </template>
          <p v-else-if="step === 'physics'" class="advice derived-facts">
            Every number is assumed, and none is from your site. {{ SOFT_MODULUS_NOTE }}
          </p>
          <p v-else-if="step === 'resolution'" class="advice derived-facts">
            The cell size follows the source until you set it. Start coarse; Check convergence, under Studies, then
            tells whether the run-out holds still.
          </p>
          <ElButton v-if="next" class="next-step" @click="step = next.name">Next: {{ next.title.slice(2) }}</ElButton>
        </SchemaForm>
      </div>
    </TabbedPanel>

    <template #picture="{ check }">
      <TabbedPanel v-model="picture" :tabs="PICTURES">
        <div class="middle-panel grow">
          <PreviewViewport v-if="picture === 'particles'" :check="check" />
          <SourceMap
            v-else-if="elevation"
            :terrain="elevation"
            :source="source"
            :observed="observed"
            :caption="caption"
            :movable="step === 'source' && answers.source.type === 'ellipsoid'"
            @outline="[typedAnswers, step] = [withOutline(typedAnswers, $event), 'source']"
            @move="typedAnswers = withCentre(typedAnswers, $event)"
          />
          <p v-else class="empty">The map is drawn once the terrain's errors are fixed.</p>
        </div>
      </TabbedPanel>
    </template>

    <template #summary>
      <div class="toolbar"><h2>Source</h2></div>
      <div class="form"><FactList :facts="sourceFacts" /></div>
    </template>
    <template #faults>
      <p v-for="{ name, title } in unfinished" :key="name" class="warning">Step {{ title }} is not complete.</p>
    </template>
  </GuideLayout>
</template>

<style>
.el-button.next-step {
  align-self: flex-end;
  margin-top: 8px;
}
</style>
