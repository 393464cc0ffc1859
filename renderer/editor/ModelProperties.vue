<script setup lang="ts">
import { Plus } from '@lucide/vue';
import { ElButton, ElCheckbox } from 'element-plus';
import { computed } from 'vue';
import { editableFields, MODEL_SCHEMA, schemaAt } from '../../analysis/display/formSchema.ts';
import { formatCount } from '../../analysis/display/text.ts';
import { fieldsOf, startsWith, valueAt, withValue } from '../../analysis/display/values.ts';
import { dimensionsOf, type Model } from '../../model/schema/model.ts';
import { formatNumber } from '../../model/units.ts';
import { subtract } from '../../model/vector.ts';
import type { Action } from '../common/action.ts';
import FactList from '../common/FactList.vue';
import SchemaForm from '../forms/SchemaForm.vue';
import { seed, type Surroundings } from '../forms/seed.ts';
import type { PreviewBody } from '../preview/preview.ts';
import type { Check } from '../preview/usePreview.ts';
import { usePreferences } from '../stores/preferences.ts';
import { useProject } from '../stores/project.ts';
import { addRegion } from './additions.ts';
import { GENERAL_FIELDS, isList, type OutlineNode } from './outline.ts';

const { node, check } = defineProps<{
  node: OutlineNode;
  check: Check;
  surroundings: Surroundings;
  additions: (list: string) => Action[];
}>();

const [project, preferences] = [useProject(), usePreferences()];
const schema = computed(() => schemaAt(MODEL_SCHEMA, project.model, node.path) ?? {});
const present = computed(() => (valueAt(project.model, node.path) ?? schema.value.default) !== undefined);
const optional = computed(
  () =>
    node.path.length === 1 &&
    !node.children &&
    schema.value.default === undefined &&
    !MODEL_SCHEMA.required?.includes(String(node.path[0])),
);

const bodyIndex = computed(() =>
  node.path[0] === 'bodies' && node.path.length === 2 ? Number(node.path[1]) : undefined,
);
const NOT_FOR_MEMBRANES = ['pressure', 'energy', 'temperature', 'surrounding', 'rigid', 'entrainmentSpeed'];
const given = computed(() => fieldsOf(valueAt(project.model, node.path)));
/** What has nodes of its own in the tree is left out, and so is what cannot apply, unless it is set. */
const fields = computed(() => {
  if (node.path.length === 0) return GENERAL_FIELDS;
  const keys = editableFields(schema.value).map(([key]) => key);
  if (bodyIndex.value === undefined) return undefined;
  const unfit = given.value.membrane ? NOT_FOR_MEMBRANES : dimensions.value < 3 ? ['membrane'] : [];
  return keys.filter((key) => key !== 'regions' && (!unfit.includes(key) || given.value[key] !== undefined));
});

const dimensions = computed(() => dimensionsOf({ space: project.model?.space ?? '3d' } as Model));

/** The default method depends on the model, so the form is given the one in use. */
const shown = computed(() =>
  node.path[0] === 'solver' && check.preview && !project.model?.solver?.method
    ? withValue(project.model, ['solver', 'method'], check.preview.method)
    : project.model,
);

/** Derived facts about the selected part, once the model has been discretised. */
const facts = computed(() => {
  const { preview, errors } = check;
  if (!preview || errors.length > 0) return undefined;
  const body = preview.bodies[bodyIndex.value ?? -1] as PreviewBody | undefined;
  if (body) {
    const sides = subtract(body.bounds.max, body.bounds.min).slice(0, preview.dimensions);
    const lengths = preferences.unitFor('length', Math.max(...sides));
    return {
      Size: `${sides.map((side) => formatNumber(lengths.fromSi(side))).join(' × ')} ${lengths.symbol}`,
      Particles: formatCount(body.count),
      Triangles: body.sheet && formatCount(body.sheet.triangles),
      'Longest edge': body.sheet && preferences.format(body.sheet.longestEdge, 'length'),
      'Particle spacing': body.sheet
        ? undefined
        : (body.spacings ?? [body.spacing]).map((one) => preferences.format(one, 'length')).join(' to '),
      Mass: body.mass ? preferences.format(body.mass, 'mass') : undefined,
    };
  }
  if (node.path[0] === 'grid' && preview.grid) {
    const { min, max, cells } = preview.grid;
    const spans = ['x', 'y', 'z'].slice(0, preview.dimensions).map((axis, i) => {
      const [from, to] = [min[i], max[i]].map((value) => preferences.format(value, 'length'));
      return [`Along ${axis}`, `${from} to ${to}, ${formatCount(cells[i])} cells`];
    });
    return Object.fromEntries(spans);
  }
  return node.path[0] === 'solver' ? { 'CFL number in use': String(preview.cfl) } : undefined;
});
</script>

<template>
  <div class="toolbar">
    <h2 class="grow clipped">{{ node.title }}</h2>
    <ElCheckbox
      v-if="optional"
      :model-value="present"
      :aria-label="`${node.title} on`"
      label="On"
      @change="(on) => project.edit(node.path, on ? seed(schema, surroundings) : undefined)"
    />
  </div>
  <div v-if="isList(node)" class="scrolls grow">
    <div class="form">
      <p class="muted">{{ schema.description }}</p>
      <template v-for="({ path, message }, index) in check.errors" :key="index">
        <p v-if="startsWith(node.path, path) && path.length > 0" class="error">{{ message }}</p>
      </template>
    </div>
    <button
      v-for="(action, index) in additions(String(node.path[0]))"
      :key="index"
      class="list-button"
      @click="action.run()"
    >
      <Plus :size="13" class="muted" role="img" aria-label="Add" />
      <span class="grow">
        {{ action.title }}
        <small class="advice">{{ action.note }}</small>
      </span>
    </button>
  </div>
  <p v-else-if="optional && !present" class="form muted">{{ schema.description }}</p>
  <SchemaForm
    v-else
    :key="node.key"
    :schema="MODEL_SCHEMA"
    :root="shown"
    :path="node.path"
    :only="fields"
    :errors="check.errors"
    :warnings="check.warnings"
    :dimensions="dimensions"
    :typical="{ length: surroundings.size, time: check.preview?.endTime }"
    @edit="project.edit"
  >
    <ElButton
      v-if="bodyIndex !== undefined && !given.membrane"
      title="A part of the body with its own pressure, energy or number of particles"
      @click="addRegion(bodyIndex, check.preview)"
    >
      <Plus :size="13" aria-hidden="true" />Add a region
    </ElButton>
    <FactList v-if="facts" class="derived-facts" :facts="facts" />
  </SchemaForm>
</template>
