<script setup lang="ts">
import { nice } from 'd3-array';
import { ElCheckbox, ElSegmented } from 'element-plus';
import { computed, watch } from 'vue';
import type { FieldChoice } from '../../main/api/contract.ts';
import { shownBodies } from '../../analysis/display/bodies.ts';
import { COLOUR_MAPS, type ColourMapName } from '../../analysis/display/colourMaps.ts';
import { axisFor, choiceIn } from '../../analysis/display/fieldChoice.ts';
import type { Scene } from '../../analysis/display/scene.ts';
import type { Bounds } from '../../model/vector.ts';
import ChoiceSelect from '../common/ChoiceSelect.vue';
import LabelledRow from '../common/LabelledRow.vue';
import LabelledSlider from '../common/LabelledSlider.vue';
import PanelSection from '../common/PanelSection.vue';
import QuantityInput from '../common/QuantityInput.vue';
import { useDisplay } from '../stores/display.ts';
import { useResults } from '../stores/results.ts';
import ClipPlanes from './ClipPlanes.vue';
import FieldSelect from './FieldSelect.vue';
import RangeInputs from './RangeInputs.vue';
import type { Pane } from './useFrames.ts';

const { panes, scene } = defineProps<{ panes: Pane[]; reach: Bounds; scene: Scene }>();

const MAPS = Object.entries(COLOUR_MAPS).map(([value, { title }]) => ({ value: value as ColourMapName, title }));
const RANGES = [
  { value: 'frame', label: 'Frame' },
  { value: 'trimmed', label: '98 %' },
  { value: 'run', label: 'Run' },
  { value: 'fixed', label: 'Fixed' },
];

const SCALES = [
  { value: false, label: 'Linear' },
  { value: true, label: 'Logarithmic' },
];

const [display, results] = [useDisplay(), useResults()];
const pane = computed(() => panes[0]);
const bodies = computed(
  () =>
    new Map(
      panes.flatMap(({ data: { model } }) =>
        shownBodies(model, display.bodyChoices).map((shown, index) => [model.bodies[index].name, shown] as const),
      ),
    ),
);

function setRange(mode: unknown): void {
  display.range =
    mode === 'frame' || mode === 'trimmed' || mode === 'run'
      ? mode
      : { min: scene.scale?.min ?? 0, max: scene.scale?.max ?? 1 };
}
// Limits that were set for one field mean nothing for the next.
watch(
  () => JSON.stringify(display.colour),
  () => typeof display.range === 'object' && setRange('frame'),
);

/** A new threshold starts wide open, at round limits that hold the whole run. */
async function setThreshold(choice: FieldChoice | null): Promise<void> {
  if (!choice) return void (display.threshold = undefined);
  const range = await pane.value.data.range(results.lastFrame + 1, choice);
  const [min, max] = nice(range.min, range.max, 10);
  display.threshold = { choice, min, max, limits: { min, max } };
}

function showBody(name: string, shown: unknown): void {
  display.bodyChoices = new Map(display.bodyChoices).set(name, Boolean(shown));
}
</script>

<template>
  <div class="display-panel scrolls grow">
    <PanelSection title="Colour">
      <LabelledRow label="Field">
        <FieldSelect
          label="Colour by"
          none="Body"
          :data="pane.data"
          :model-value="display.colour === null ? null : choiceIn(pane.data, display.colour)"
          @update:model-value="display.colour = $event"
        />
      </LabelledRow>
      <template v-if="pane.colour">
        <LabelledRow label="Colours"
          ><ChoiceSelect v-model="display.colourMap" label="Colours" :options="MAPS"
        /></LabelledRow>
        <LabelledRow label="Range">
          <ElSegmented
            aria-label="Colour range"
            block
            :options="RANGES"
            :model-value="typeof display.range === 'string' ? display.range : 'fixed'"
            @update:model-value="setRange"
          />
        </LabelledRow>
        <RangeInputs
          v-if="typeof display.range === 'object'"
          v-model="display.range"
          label="Colour"
          :dimension="axisFor(pane.data, pane.colour).dimension"
        />
        <LabelledRow v-if="display.colourMap !== 'diverging'" label="Scale">
          <ElSegmented v-model="display.logarithmic" aria-label="Colour scale" block :options="SCALES" />
        </LabelledRow>
      </template>
    </PanelSection>

    <PanelSection v-if="pane.data.has({ field: 'crackNormal' }) && pane.data.particles.dimensions > 1" title="Cracks">
      <ElCheckbox v-model="display.showsCracks">Mark the planes of cracks</ElCheckbox>
      <LabelledRow v-if="display.showsCracks" label="Opened by">
        <QuantityInput
          v-model="display.leastDecohesion"
          label="Opened by, least decohesion"
          dimension="none"
          :range="{ atLeast: 0, atMost: 1 }"
        />
      </LabelledRow>
    </PanelSection>

    <ClipPlanes :space="pane.data.particles" :reach="reach" />

    <PanelSection title="Threshold">
      <LabelledRow label="Field">
        <FieldSelect
          label="Threshold on"
          none="None"
          :data="pane.data"
          :model-value="display.threshold?.choice ?? null"
          @update:model-value="setThreshold"
        />
      </LabelledRow>
      <RangeInputs
        v-if="display.threshold"
        label="Threshold"
        :model-value="display.threshold"
        :limits="display.threshold.limits"
        :dimension="axisFor(pane.data, display.threshold.choice).dimension"
        @update:model-value="display.threshold &&= { ...display.threshold, ...$event }"
      />
    </PanelSection>

    <PanelSection title="Particles">
      <LabelledRow label="Size">
        <LabelledSlider v-model="display.particleSize" label="Particle size" :min="0.2" :max="2.2" :steps="20" />
      </LabelledRow>
      <LabelledRow label="Motion ×">
        <QuantityInput v-model="display.warp" label="Displacement factor" dimension="none" :range="{ atLeast: 0 }" />
      </LabelledRow>
    </PanelSection>

    <PanelSection title="Bodies">
      <div class="body-list">
        <ElCheckbox
          v-for="([name, shown], index) in bodies"
          :key="name"
          :model-value="shown"
          @change="showBody(name, $event)"
        >
          <span
            v-if="!pane.colour || scene.bodies[index]?.plain"
            class="swatch"
            :style="{ background: scene.bodies[index]?.colour }"
          />
          {{ name }}
        </ElCheckbox>
        <ElCheckbox v-if="pane.data.model.walls.length > 0" v-model="display.showsWalls">Walls</ElCheckbox>
        <ElCheckbox v-if="pane.data.model.gauges.length > 0" v-model="display.showsGauges">Gauges</ElCheckbox>
        <ElCheckbox v-if="pane.data.ground" v-model="display.showsTerrain">Terrain</ElCheckbox>
      </div>
    </PanelSection>
  </div>
</template>

<style>
.display-panel {
  --control-width: 238px;
}
.body-list {
  display: flex;
  flex-direction: column;
}
</style>
