<script setup lang="ts">
import { ArrowLeft, Play } from '@lucide/vue';
import { ElButton } from 'element-plus';
import { computed, shallowRef } from 'vue';
import type { Issue } from '../../model/errors.ts';
import type { ModelInput } from '../../model/schema/model.ts';
import IconButton from '../common/IconButton.vue';
import EstimateFacts from '../preview/EstimateFacts.vue';
import PreviewViewport from '../preview/PreviewViewport.vue';
import { usePreview } from '../preview/usePreview.ts';
import { useWorkspace } from '../stores/workspace.ts';

const { model, errors } = defineProps<{
  title: string;
  runLabel: string;
  /** Absent while the answers have faults. */
  model?: ModelInput;
  /** The errors in the answers. */
  errors: Issue[];
}>();

const workspace = useWorkspace();
const modelCheck = usePreview(() => model);
const check = computed(() => (model ? modelCheck.value : { ...modelCheck.value, errors, outdated: true, busy: false }));

const creating = shallowRef(false);
const blocked = computed(() => creating.value || check.value.errors.length > 0);
async function create(thenRun: boolean): Promise<void> {
  if (!model) return;
  creating.value = true;
  try {
    await workspace.create(model, thenRun);
  } finally {
    creating.value = false;
  }
}
</script>

<template>
  <div class="columns">
    <div class="side-panel left-column guide-side">
      <div class="toolbar">
        <IconButton :icon="ArrowLeft" label="Back to the start page" @click="workspace.guide = undefined" />
        <h2>{{ title }}</h2>
      </div>
      <slot />
    </div>
    <div class="middle-panel grow">
      <slot name="picture" :check="check"><PreviewViewport :check="check" /></slot>
    </div>
    <div class="side-panel guide-summary">
      <slot name="summary" />
      <div class="toolbar"><h2>Estimate</h2></div>
      <div class="form">
        <EstimateFacts :check="check" />
        <template v-if="model">
          <p v-for="{ message } in check.errors" :key="message" class="error" role="alert">{{ message }}</p>
        </template>
        <slot v-else name="faults" />
        <ElButton size="default" type="primary" :disabled="blocked" @click="create(true)">
          <Play :size="14" aria-hidden="true" />{{ runLabel }}
        </ElButton>
        <ElButton size="default" :disabled="blocked" @click="create(false)">Open in the editor</ElButton>
      </div>
    </div>
  </div>
</template>

<style>
.guide-side {
  --column-width: 340px;
}
.guide-summary {
  flex: none;
  width: 250px;
  overflow-y: auto;
  border-left: 1px solid var(--rule);
}
.guide-summary .form {
  gap: 8px;
}
.guide-summary .form + .toolbar {
  border-top: 1px solid var(--rule);
}
</style>
