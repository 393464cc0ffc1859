<script setup lang="ts">
import { ElButton } from 'element-plus';
import ModalDialog from '../common/ModalDialog.vue';
import { fileNameOf } from '../host/files.ts';
import { useProject } from '../stores/project.ts';
import { useWorkspace } from '../stores/workspace.ts';

const [project, workspace] = [useProject(), useWorkspace()];

function saveCopy(): Promise<void> {
  project.conflict = false;
  return workspace.saveAs();
}
</script>

<template>
  <ModalDialog title="The model was changed elsewhere" :width="500" @close="project.conflict = false">
    <p>
      Another window or command has changed the model in {{ fileNameOf(project.path ?? '') }}, so your last edits are
      not saved. Its runs are not affected.
    </p>
    <template #footer>
      <ElButton @click="project.takeStored">Load theirs</ElButton>
      <ElButton @click="project.overwrite">Replace with mine</ElButton>
      <ElButton type="primary" @click="saveCopy">Save mine as…</ElButton>
    </template>
  </ModalDialog>
</template>
