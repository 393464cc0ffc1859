<script setup lang="ts">
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import type { RunSummary } from '../../main/api/contract.ts';
import { MODEL_SCHEMA, schemaAt } from '../../analysis/display/formSchema.ts';
import { formatCount, formatDate, formatDuration, formatPercent } from '../../analysis/display/text.ts';
import { METHODS } from '../../model/schema/solver.ts';
import ChoiceSelect from '../common/ChoiceSelect.vue';
import FactList from '../common/FactList.vue';
import PanelSection from '../common/PanelSection.vue';
import { describePlace, outlineOf } from '../editor/outline.ts';
import { usePreferences } from '../stores/preferences.ts';
import { useProject } from '../stores/project.ts';
import { useResults } from '../stores/results.ts';
import { useRuns } from '../stores/runs.ts';
import { useWorkspace } from '../stores/workspace.ts';
import { differences } from '../../analysis/display/differences.ts';
import { describeEngine } from './status.ts';

const MOST_DIFFERENCES = 8;

const { run } = defineProps<{ run: RunSummary }>();
const [results, runs, project, preferences] = [useResults(), useRuns(), useProject(), usePreferences()];
const workspace = useWorkspace();
const [data, other] = [0, 1].map((index) => computed(() => results.open.at(index)?.data));

const facts = computed(() => {
  const { createdAt, engine, particles, progress } = run;
  const model = data.value?.model;
  return {
    Started: formatDate(createdAt),
    Engine: engine && describeEngine(engine),
    Method: model && METHODS[model.solver.method].title,
    'Cell size': model && preferences.format(model.grid.cellSize, 'length'),
    Particles: particles === undefined ? undefined : formatCount(particles),
    'Particles at the end': progress?.particles === undefined ? undefined : formatCount(progress.particles),
    'Left the grid': progress?.particlesLost ? formatCount(progress.particlesLost) : undefined,
    Steps: progress && formatCount(progress.steps),
    'Mean time step': progress?.steps ? preferences.format(progress.time / progress.steps, 'time', 3) : undefined,
    'Solver time': progress && formatDuration(progress.solveSeconds),
    'Energy error': progress && formatPercent(progress.energyError),
  };
});

const extent = computed(() => data.value && MODEL_SCHEMA.properties?.space.choices?.[data.value.model.space].advice);

const others = computed(() => [
  { value: 0, title: 'Nothing' },
  ...runs.list
    .filter(({ id, frameTimes }) => id !== run.id && frameTimes.length > 0)
    .map(({ id }) => ({ value: id, title: `Run ${id}` })),
]);

const changes = computed(() => {
  if (!data.value || !other.value) return undefined;
  const { input } = data.value;
  const found = [];
  for (const { path, values } of differences(input, other.value.input)) {
    const titles = values.map((value) => schemaAt(MODEL_SCHEMA, input, path)?.choices?.[value]?.title ?? value);
    if (found.push({ place: describePlace(input, outlineOf(input), path), values: titles }) > MOST_DIFFERENCES) break;
  }
  return found;
});

const edited = computed(() => data.value && !differences(data.value.input, project.model).next().done);
function restore(): void {
  project.edit([], data.value?.input);
  workspace.view = 'model';
}
</script>

<template>
  <div class="scrolls grow">
    <PanelSection :title="`Run ${run.id}`">
      <FactList :facts="facts" />
      <p v-if="extent" class="advice">{{ extent }}</p>
      <p v-for="warning in run.warnings" :key="warning" class="warning">{{ warning }}</p>
      <template v-if="edited">
        <p class="muted">The model differs from this run's.</p>
        <ElButton @click="restore">Restore this run's model</ElButton>
      </template>
    </PanelSection>
    <PanelSection title="Compare with">
      <ChoiceSelect
        label="Compare with"
        :options="others"
        :model-value="results.compared?.id ?? 0"
        @update:model-value="results.comparedId = $event || undefined"
      />
      <p v-if="changes?.length === 0" class="muted">The two models are the same.</p>
      <p v-for="{ place, values } in changes?.slice(0, MOST_DIFFERENCES)" :key="place" class="difference">
        <small class="advice">{{ place }}</small>
        {{ values[0] }} <span class="muted">against</span> {{ values[1] }}
      </p>
      <p v-if="(changes?.length ?? 0) > MOST_DIFFERENCES" class="muted">They differ in more places.</p>
    </PanelSection>
  </div>
</template>

<style>
.difference {
  overflow-wrap: anywhere;
}
</style>
