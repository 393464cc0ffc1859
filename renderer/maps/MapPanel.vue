<script setup lang="ts">
import { X } from '@lucide/vue';
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import { COLOUR_MAPS, type ColourMapName } from '../../analysis/display/colourMaps.ts';
import { formatArea } from '../../analysis/display/text.ts';
import { hazardMap, MAP_NAMES, type MapName, MAPS, overlapOf } from '../../analysis/terrain/maps.ts';
import { cellValue, statisticsOf, valueAt } from '../../model/terrain/raster.ts';
import { formatNumber } from '../../model/units.ts';
import ChoiceSelect from '../common/ChoiceSelect.vue';
import FactList from '../common/FactList.vue';
import IconButton from '../common/IconButton.vue';
import ImportNotes from '../common/ImportNotes.vue';
import LabelledRow from '../common/LabelledRow.vue';
import PanelSection from '../common/PanelSection.vue';
import QuantityInput from '../common/QuantityInput.vue';
import { frameOf } from '../forms/terrainFrame.ts';
import { api } from '../host/client.ts';
import { useTerrainImport } from '../host/terrainFiles.ts';
import { useDisplay } from '../stores/display.ts';
import { usePreferences } from '../stores/preferences.ts';
import type { ShownMap } from './useMaps.ts';

const MEANINGS: Record<MapName, string> = {
  deposit: 'The vertical thickness at the time on show.',
  peakDepth: 'The greatest vertical thickness so far.',
  peakSpeed: 'The greatest speed so far, averaged over the depth.',
  arrivalTime: 'When the flow first came.',
};
const KINDS = MAP_NAMES.map((value) => ({ value, title: MAPS[value].title }));
// No map has negative values, so the diverging colour map is left out.
const COLOURS = Object.entries(COLOUR_MAPS).flatMap(([value, { title }]) =>
  value === 'diverging' ? [] : { value: value as ColourMapName, title },
);

const { map } = defineProps<{ map: ShownMap }>();
const [display, preferences] = [useDisplay(), usePreferences()];
const metres = computed(() => preferences.unitFor('length', 1));
const leastDepth = computed({
  get: () => display.leastDepth ?? map.flow.leastDepth,
  set: (depth) => (display.leastDepth = depth),
});

const extent = computed(() => {
  const { values, cellSize } = map.values;
  const { max, missing } = statisticsOf(values);
  return {
    'Area covered': formatArea((values.length - missing) * cellSize[0] * cellSize[1], metres.value),
    Greatest: Number.isFinite(max) ? preferences.format(max, MAPS[display.map].dimension, 3) : '–',
  };
});

const { state, browse } = useTerrainImport('outline', async (sources) => {
  const { outline, warnings } = await api.importOutline(sources, frameOf(map.pane.data.input.terrain));
  display.observed = outline;
  return warnings;
});

const overlap = computed(() => {
  if (!map.observed) return undefined;
  const { score, observed, shared } = overlapOf(map.values, map.observed);
  return {
    'Overlap score': score.toFixed(2),
    'Observed area': formatArea(observed, metres.value),
    'Area in both': formatArea(shared, metres.value),
  };
});

const probed = computed(() => {
  const point = display.mapProbe;
  if (!point) return undefined;
  const height = valueAt(map.terrain, ...point);
  const values = MAP_NAMES.map((name) => {
    const value = cellValue(hazardMap(map.flow, name, leastDepth.value), ...point);
    return [MAPS[name].title, Number.isNaN(value) ? '–' : preferences.format(value, MAPS[name].dimension, 3)];
  });
  return {
    [metres.value.label('x, y')]: point.map((value) => formatNumber(metres.value.fromSi(value), 9)).join(', '),
    'Terrain height': Number.isNaN(height) ? '–' : metres.value.format(height, 5),
    ...Object.fromEntries(values),
  };
});
</script>

<template>
  <div class="scrolls grow">
    <PanelSection title="Map">
      <LabelledRow label="Show">
        <ChoiceSelect v-model="display.map" label="Map of" :options="KINDS" />
        <template #below
          ><p class="advice">{{ MEANINGS[display.map] }}</p></template
        >
      </LabelledRow>
      <LabelledRow label="Colours"
        ><ChoiceSelect v-model="display.mapColours" label="Colour map" :options="COLOURS"
      /></LabelledRow>
      <LabelledRow label="Least depth">
        <QuantityInput v-model="leastDepth" label="Least depth" dimension="length" :range="{ above: 0 }" />
        <template #below><p class="advice">Shallower flow is left out, here and in the exports.</p></template>
      </LabelledRow>
      <FactList :facts="extent" />
    </PanelSection>

    <PanelSection title="Observed outline">
      <template #actions>
        <ElButton text aria-label="Import an observed outline" @click="browse">Import…</ElButton>
        <IconButton
          v-if="display.observed"
          :icon="X"
          label="Clear the imported outline"
          @click="display.observed = undefined"
        />
      </template>
      <ImportNotes :state="state" />
      <template v-if="overlap">
        <FactList :facts="overlap" />
        <p class="advice">
          The area in both over the area in either, for
          {{ display.map === 'deposit' ? 'the deposit' : 'all that the slide has passed over' }}. 1 is a perfect match.
        </p>
      </template>
      <p v-else class="advice">Compare the map with the area that a real slide covered.</p>
    </PanelSection>

    <PanelSection title="At a place">
      <FactList v-if="probed" :facts="probed" />
      <p v-else class="advice">Click the map to read its values.</p>
    </PanelSection>
  </div>
</template>
