<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed, ref, watch } from 'vue';
import { fieldsOf, samePath, valueAt, withValue } from '../../analysis/display/values.ts';
import type { Path } from '../../model/errors.ts';
import type { Written } from '../../model/schema/fields.ts';
import { parseQuantity } from '../../model/units.ts';
import ImportNotes from '../common/ImportNotes.vue';
import LabelledRow from '../common/LabelledRow.vue';
import TextInput from '../common/TextInput.vue';
import { api } from '../host/client.ts';
import { useTerrainImport } from '../host/terrainFiles.ts';
import { useForm } from './context.ts';
import FieldRow from './FieldRow.vue';
import { frameOf } from './terrainFrame.ts';

const { path, value, title } = defineProps<{ path: Path; value: unknown; title?: string }>();
const form = useForm();
const schema = {
  title: 'File',
  description: 'A GeoTIFF, an ESRI ASCII grid, or points as XYZ or CSV. The project keeps its heights.',
};
/** The terrain itself sets the coordinate system, and any other surface is brought into it. */
const isTerrain = computed(() => samePath(path, ['terrain', 'surface']));
/** For a file that was refused for want of a coordinate system. */
const givenSystem = ref('');
const unitChanged = ref(false);
watch(
  () => fieldsOf(value).heightUnit,
  () => (unitChanged.value = fieldsOf(value).raster !== undefined),
);

const { state, browse, retry } = useTerrainImport('terrain', async (sources) => {
  const terrain = fieldsOf(valueAt(form.surroundings().root, ['terrain']));
  const { heightUnit, raster } = fieldsOf(value);
  const { survey, coordinateSystem, warnings } = await api.importTerrain(sources, {
    coordinateSystem: givenSystem.value || undefined,
    heightUnit: heightUnit === undefined ? undefined : parseQuantity(heightUnit as Written, 'length'),
    into: isTerrain.value ? undefined : frameOf(terrain),
  });
  const surface = withValue(survey, ['heightUnit'], heightUnit);
  // A system that came with the last file does not hold for this one.
  const system = coordinateSystem ?? (raster ? undefined : terrain.coordinateSystem);
  if (!isTerrain.value) form.edit(path, surface);
  else
    form.edit(
      ['terrain'],
      withValue({ ...terrain, surface: { type: 'survey', ...surface } }, ['coordinateSystem'], system),
    );
  unitChanged.value = false;
  return warnings;
});

function choose(): Promise<void> {
  givenSystem.value = '';
  return browse();
}

function readAs(system: string): Promise<void> {
  givenSystem.value = system.trim();
  return retry();
}
</script>

<template>
  <FieldRow :schema="schema" :path="[...path, 'file']">
    <span class="grow clipped muted" :title="String(fieldsOf(value).file ?? '')">{{ fieldsOf(value).file }}</span>
    <ElButton :aria-label="`Import ${isTerrain ? 'terrain' : title}`" @click="choose">Import…</ElButton>
  </FieldRow>
  <ImportNotes :state="state" />
  <p v-if="unitChanged" class="field-notes warning" role="alert">Import the file again for its height unit to apply.</p>
  <LabelledRow v-if="state.error" label="Read it again in">
    <TextInput
      :text="givenSystem"
      label="Coordinate system of the file"
      placeholder="EPSG:4326, or local"
      @commit="readAs"
    />
  </LabelledRow>
</template>
