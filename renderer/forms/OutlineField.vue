<script setup lang="ts">
import { Trash2 } from '@lucide/vue';
import { ElButton, ElInput } from 'element-plus';
import { computed, ref } from 'vue';
import { counted, formatArea, messageOf } from '../../analysis/display/text.ts';
import { fieldsOf, itemsOf, valueAt } from '../../analysis/display/values.ts';
import type { Path } from '../../model/errors.ts';
import type { Polygon } from '../../model/terrain/region.ts';
import IconButton from '../common/IconButton.vue';
import ImportNotes from '../common/ImportNotes.vue';
import LabelledRow from '../common/LabelledRow.vue';
import ModalDialog from '../common/ModalDialog.vue';
import { api } from '../host/client.ts';
import { useTerrainImport } from '../host/terrainFiles.ts';
import { usePreferences } from '../stores/preferences.ts';
import { useForm } from './context.ts';
import { areaOf, cornersAsText, parseCorners } from './corners.ts';
import FieldNotes from './FieldNotes.vue';
import FieldRow from './FieldRow.vue';
import { frameOf } from './terrainFrame.ts';

/** A longer list would bury the rest of the form. */
const MOST_LISTED = 12;

const { path, value, title = 'Outline' } = defineProps<{ path: Path; value: unknown; title?: string }>();
const [form, preferences] = [useForm(), usePreferences()];
const schema = { title: 'Polygons', description: 'From a shapefile or GeoJSON, or typed. The project keeps them.' };
const polygons = computed(() => itemsOf(fieldsOf(value).polygons) as Polygon[]);

const { state, browse } = useTerrainImport('outline', async (sources) => {
  const frame = frameOf(valueAt(form.surroundings().root, ['terrain']));
  const { outline, warnings } = await api.importOutline(sources, frame);
  form.edit(path, outline);
  return warnings;
});

const text = ref<string>();
const problem = ref<string>();
const open = (): unknown => ([text.value, problem.value] = [cornersAsText(polygons.value), undefined]);

function apply(typed: string): void {
  try {
    if (typed === '' || typed !== cornersAsText(polygons.value)) form.edit(path, { polygons: parseCorners(typed) });
    text.value = undefined;
  } catch (error) {
    problem.value = messageOf(error);
  }
}
</script>

<template>
  <FieldRow :schema="schema" :path="[...path, 'file']">
    <ElButton class="grow" :aria-label="`Import ${title}`" @click="browse">Import…</ElButton>
    <ElButton class="grow" :aria-label="`Corners of ${title}`" @click="open">Corners…</ElButton>
    <ModalDialog v-if="text !== undefined" :title="title" :width="560" @close="text = undefined">
      <p>Give the x and y of a corner on each line, in metres. An empty line starts another polygon.</p>
      <p v-if="polygons.some((rings) => rings.length > 1)" class="warning">
        Holes are not listed, and a change here fills them.
      </p>
      <ElInput v-model="text" type="textarea" :rows="14" aria-label="Corners" spellcheck="false" />
      <p v-if="problem" class="error" role="alert">{{ problem }}</p>
      <template #footer>
        <ElButton @click="text = undefined">Cancel</ElButton>
        <ElButton type="primary" @click="apply(text)">Apply</ElButton>
      </template>
    </ModalDialog>
  </FieldRow>
  <FieldNotes :path="[...path, 'polygons']" />
  <ImportNotes :state="state" />
  <p v-if="fieldsOf(value).file" class="advice clipped">{{ fieldsOf(value).file }}</p>
  <LabelledRow v-for="(polygon, index) in polygons.slice(0, MOST_LISTED)" :key="index" :label="`Polygon ${index + 1}`">
    <span class="grow muted">{{ formatArea(areaOf(polygon), preferences.unitFor('length', 1)) }}</span>
    <IconButton
      :icon="Trash2"
      :label="`Remove polygon ${index + 1} of ${title}`"
      :disabled="polygons.length === 1"
      @click="form.edit([...path, 'polygons', index], undefined)"
    />
  </LabelledRow>
  <p v-if="polygons.length > MOST_LISTED" class="advice">{{ counted(polygons.length, 'polygon') }} in all.</p>
</template>
