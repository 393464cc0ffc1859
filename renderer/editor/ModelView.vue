<script setup lang="ts">
import { CircleAlert, CircleCheck, TriangleAlert } from '@lucide/vue';
import { computed, onUnmounted, ref } from 'vue';
import { longestSide } from '../../analysis/display/camera.ts';
import type { Action } from '../common/action.ts';
import TabbedPanel from '../common/TabbedPanel.vue';
import WorkbenchLayout from '../common/WorkbenchLayout.vue';
import EstimateFacts from '../preview/EstimateFacts.vue';
import PreviewViewport from '../preview/PreviewViewport.vue';
import LogList from '../shell/LogList.vue';
import { useEditor } from '../stores/editor.ts';
import { useProject } from '../stores/project.ts';
import { additionsTo } from './additions.ts';
import ModelProperties from './ModelProperties.vue';
import ModelTree from './ModelTree.vue';
import { describePlace, nodeFor, outlineOf } from './outline.ts';

const project = useProject();
const editor = useEditor();
const check = computed(() => editor.check);
editor.visible = true;
onUnmounted(() => (editor.visible = false));
const outline = computed(() => outlineOf(project.model));
const selected = computed(() => nodeFor(outline.value, project.selection));

const surroundings = computed(() => {
  const { preview } = check.value;
  return { root: project.model, size: preview ? longestSide(preview.bounds) / 2 : 1 };
});
const additions = (list: string): Action[] => additionsTo(list, surroundings.value, check.value.preview);

const problems = computed(() => [
  ...check.value.errors.map((issue) => ({ ...issue, level: 'error', icon: CircleAlert })),
  ...check.value.warnings.map((issue) => ({ ...issue, level: 'warning', icon: TriangleAlert })),
]);
const tab = ref('check');
const tabs = computed(() => [
  { name: 'check', title: problems.value.length > 0 ? `Check (${problems.value.length})` : 'Check' },
  { name: 'log', title: 'Log' },
]);
</script>

<template>
  <WorkbenchLayout>
    <template #left>
      <ModelTree :outline="outline" :selected="selected" :errors="check.errors" :additions="additions" />
    </template>
    <PreviewViewport
      :key="project.openings"
      v-model:camera="editor.camera"
      :check="check"
      :selection="selected.path"
      @pick="project.selection = $event"
    />
    <template #below>
      <TabbedPanel v-model="tab" :tabs="tabs">
        <template #check>
          <ul class="problems scrolls grow" aria-label="Problems">
            <li v-for="({ path, message, level, icon }, index) in problems" :key="index">
              <button class="list-button" @click="project.selection = path">
                <component :is="icon" :size="14" :class="level" role="img" :aria-label="level" />
                <span class="grow">
                  <strong>{{ describePlace(project.model, outline, path) }}:</strong> {{ message }}
                </span>
              </button>
            </li>
            <li v-if="problems.length === 0" class="row verdict">
              <template v-if="check.busy">Checking…</template>
              <template v-else><CircleCheck :size="14" aria-hidden="true" />The model is ready to run.</template>
            </li>
          </ul>
          <EstimateFacts :check="check" class="model-estimate scrolls" tabindex="0" />
        </template>
        <template #log><LogList /></template>
      </TabbedPanel>
    </template>
    <template #right>
      <ModelProperties :node="selected" :check="check" :surroundings="surroundings" :additions="additions" />
    </template>
  </WorkbenchLayout>
</template>

<style>
.problems {
  padding: 4px 0;
}
.problems strong {
  font-weight: 600;
}
.verdict {
  padding: 4px 10px;
}
.verdict svg {
  color: var(--success);
}
.model-estimate {
  width: 220px;
  padding: 2px 10px;
  border-left: 1px solid var(--rule);
}
</style>
