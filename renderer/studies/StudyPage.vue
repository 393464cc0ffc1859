<script setup lang="ts">
import { Copy, Download, Play, RotateCcw, Square, Trash2 } from '@lucide/vue';
import { ElButton, ElProgress } from 'element-plus';
import { computed, shallowRef } from 'vue';
import { casePlot } from '../../analysis/display/casePlot.ts';
import { counted } from '../../analysis/display/text.ts';
import type { Subject } from '../../analysis/studies/method.ts';
import { findNumber, withNumbers } from '../../analysis/studies/numbers.ts';
import { present } from '../../analysis/studies/present.ts';
import { REACH } from '../../analysis/studies/reach.ts';
import type { Study } from '../../analysis/studies/results.ts';
import { isSearch } from '../../analysis/studies/schema.ts';
import LinePlot from '../charts/LinePlot.vue';
import ActionMenu from '../common/ActionMenu.vue';
import { confirm } from '../common/confirm.ts';
import IconButton from '../common/IconButton.vue';
import { api } from '../host/client.ts';
import { download } from '../host/files.ts';
import ReportButton from '../results/ReportButton.vue';
import { describeProgress, percentDone } from '../runs/status.ts';
import { useLog } from '../stores/log.ts';
import { usePreferences } from '../stores/preferences.ts';
import { useProject } from '../stores/project.ts';
import { useResults } from '../stores/results.ts';
import { useRuns } from '../stores/runs.ts';
import { useWorkspace } from '../stores/workspace.ts';
import { withWholePaths } from './drafts.ts';
import ReachMap from './ReachMap.vue';
import StudyTable from './StudyTable.vue';
import { useStudies } from './useStudies.ts';

const FIRST_PLOTS = 6;
const MAP_FORMATS = [
  ['geotiff', 'GeoTIFF'],
  ['asc', 'ASCII grid'],
  ['geojson', 'GeoJSON'],
] as const;

/** `subject` is the project's model as it is now, if that can run. */
const { study, subject } = defineProps<{ study: Study; subject?: Subject }>();
const [studies, runs, preferences] = [useStudies(), useRuns(), usePreferences()];

const shown = computed(() =>
  present(study, (magnitude, dimension) => preferences.unitFor(dimension, magnitude).symbol),
);
const allPlots = shallowRef(false);
const plots = computed(() => shown.value.plots.slice(0, allPlots.value ? undefined : FIRST_PLOTS).map(casePlot));
const key = computed(() => studies.keyOf(study));
const failures = computed(() => study.members.some(({ outcome }) => outcome?.error));
const canResume = computed(
  () => ['cancelled', 'interrupted'].includes(study.status) || (study.status === 'failed' && !failures.value),
);

const progress = computed(() => {
  const { members, definition, scheduler } = study;
  const ended = members.filter(({ outcome }) => outcome).length;
  const member = members.find(({ outcome, run }) => !outcome && run);
  const run = runs.list.find(({ id }) => id === member?.run);
  const searches = isSearch(definition);
  const count = searches ? `${counted(ended, 'member')} so far` : `${ended} of ${counted(members.length, 'member')}`;
  const now =
    scheduler === 'slurm' ? 'On Slurm.' : member && run && `Member ${member.number}: ${describeProgress(run)}.`;
  const share = run ? percentDone(run) : 0;
  return { percent: searches ? share : (100 * ended + share) / (members.length || 1), text: `${count}. ${now ?? ''}` };
});

async function save(format: Parameters<typeof api.filesOfStudy>[1]): Promise<void> {
  for (const { name, bytes } of await api.filesOfStudy({ ...key.value }, format)) download(name, bytes);
}

const exports = computed(() => [
  { title: 'Members as CSV', run: () => save('csv') },
  ...(study.hasReach ? MAP_FORMATS : []).map(([format, title]) => ({
    title: `${REACH.title} as ${title}`,
    run: () => save(format),
  })),
  {
    title: 'Definition as JSON',
    run: () => download(`study${study.id}.json`, `${JSON.stringify(study.definition, undefined, 2)}\n`),
  },
]);

async function remove(): Promise<void> {
  const question = `It goes for good, with its ${counted(study.members.filter(({ run }) => run).length, 'run')}.`;
  if (await confirm(`Delete study ${study.id}?`, question, 'Delete')) await studies.remove(study);
}

function useConstants(): void {
  if (!subject || study.findings?.type !== 'calibration') return;
  const { constants } = study.findings;
  const numbers = constants.map(({ name }) => findNumber(subject, name, []));
  const values = constants.map(({ value }) => Number(value.toPrecision(5)));
  useProject().edit([], withNumbers(subject, numbers, values));
  useLog().announce('note', 'The model now has the fitted constants. Undo takes them back.');
}

function showRun(row: number): void {
  useResults().select(study.members[row].run);
  useWorkspace().view = 'results';
}
</script>

<template>
  <div class="toolbar study-toolbar">
    <h2 class="grow clipped">{{ shown.title }}</h2>
    <ElButton v-if="study.status === 'running'" :disabled="study.elsewhere" @click="studies.stop(study)">
      <Square :size="13" aria-hidden="true" />Stop
    </ElButton>
    <template v-else>
      <ElButton v-if="failures" @click="studies.resume(study, true)"
        ><RotateCcw :size="13" aria-hidden="true" />Retry failed members</ElButton
      >
      <ElButton v-if="canResume" type="primary" @click="studies.resume(study, false)"
        ><Play :size="13" aria-hidden="true" />Resume</ElButton
      >
    </template>
    <ElButton v-if="study.findings?.type === 'calibration'" :disabled="!subject" @click="useConstants"
      >Use in the model</ElButton
    >
    <ReportButton />
    <ActionMenu label="Export" :icon="Download" :actions="exports" />
    <IconButton
      :icon="Copy"
      label="Set up another like it"
      :disabled="!subject"
      @click="studies.draft = subject && withWholePaths(study.definition, subject)"
    />
    <IconButton :icon="Trash2" label="Delete the study" :disabled="study.status === 'running'" @click="remove" />
  </div>
  <div class="study-page scrolls grow" tabindex="0" role="group" :aria-label="shown.title">
    <div v-if="study.status === 'running'" class="row study-progress">
      <ElProgress :percentage="Math.floor(progress.percent)" :show-text="false" aria-label="Progress of the study" />
      <span>{{ progress.text }}</span>
    </div>
    <div v-if="shown.statements.length > 0" class="study-statements">
      <p v-for="{ text, warning } in shown.statements" :key="text" :class="{ warning }">{{ text }}</p>
    </div>
    <ReachMap v-if="study.hasReach" :study="key" />
    <StudyTable v-for="table in shown.tables" :key="table.title" :table="table" />
    <div v-if="plots.length > 0" class="study-plots">
      <section v-for="plot in plots" :key="plot.title">
        <h3>{{ plot.title }}</h3>
        <LinePlot :plot="plot" still />
      </section>
    </div>
    <div v-if="plots.length < shown.plots.length">
      <ElButton @click="allPlots = true">Show all {{ shown.plots.length }} plots</ElButton>
    </div>
    <StudyTable v-slot="{ cell, row, column }" :table="shown.members">
      <button
        v-if="column === 0 && study.members[row].run"
        class="run-link"
        :aria-label="`Show run ${cell}`"
        @click="showRun(row)"
      >
        {{ cell }}
      </button>
      <template v-else>{{ cell }}</template>
    </StudyTable>
  </div>
</template>

<style>
.study-page {
  display: flex;
  flex-direction: column;
  gap: 16px;
  padding: 10px;
}
.study-page > * {
  flex: none;
}
.study-progress .el-progress {
  width: 200px;
}
.study-statements p {
  max-width: 900px;
  margin-bottom: 3px;
}
.study-plots {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(min(440px, 100%), 1fr));
  gap: 16px 24px;
}
.study-plots > section {
  display: flex;
  flex-direction: column;
  height: 280px;
}
.run-link {
  min-width: 24px;
  padding: 0;
  border: 0;
  background: none;
  color: var(--accent);
  font: inherit;
  text-align: right;
  text-decoration: underline;
  cursor: pointer;
}
</style>
