<script setup lang="ts">
import { useDropZone, useEventListener, useTitle } from '@vueuse/core';
import { ElConfigProvider } from 'element-plus';
import { onMounted, watch } from 'vue';
import { listenToHost } from '../host/client.ts';
import { fileQuestion, sourceOf } from '../host/files.ts';
import { connection } from '../host/socket.ts';
import { usePreferences } from '../stores/preferences.ts';
import { useProject } from '../stores/project.ts';
import { useRuns } from '../stores/runs.ts';
import { useVerification } from '../stores/verification.ts';
import { useWorkspace } from '../stores/workspace.ts';
import { handleShortcut, perform } from './commands.ts';
import ConflictDialog from './ConflictDialog.vue';
import DeckUnitsDialog from './DeckUnitsDialog.vue';
import FileDialog from './FileDialog.vue';
import ShortcutsDialog from './ShortcutsDialog.vue';
import StatusBar from './StatusBar.vue';
import TitleBar from './TitleBar.vue';
import { VIEW_COMPONENTS } from './viewComponents.ts';

const [workspace, project, runs, preferences] = [useWorkspace(), useProject(), useRuns(), usePreferences()];

listenToHost((event) => {
  if (event.type === 'run') runs.receive(event.project, event.run);
  else if (event.type === 'runDeleted') runs.forget(event.project, event.run);
  else if (event.type === 'verification') useVerification().receive(event.progress);
  else if (event.type === 'open') void workspace.open({ path: event.path });
  else perform(event.command);
});
onMounted(workspace.launch);
watch(connection, (state) => state === 'open' && workspace.reconnect());

useTitle(() => (project.path ? `${project.name} – Talus` : 'Talus'));
useEventListener(window, 'keydown', handleShortcut);
useEventListener(window, 'beforeunload', (event) => {
  if (!project.unsaved) return;
  void project.save();
  event.preventDefault();
});
const { isOverDropZone } = useDropZone(document.body, {
  preventDefaultForUnhandled: true,
  onDrop: async (files) => files?.[0] && workspace.open(await sourceOf(files[0])),
});
</script>

<template>
  <ElConfigProvider size="small">
    <TitleBar />
    <p v-if="connection === 'lost'" class="banner" role="alert">
      Talus cannot reach its host, and keeps trying. Edits stay in this page until it answers. If "talus ui" was started
      again, open the new address that it printed.
    </p>
    <main>
      <component :is="VIEW_COMPONENTS[workspace.view]" v-if="preferences.host" :key="workspace.view" />
    </main>
    <StatusBar />
    <div v-if="isOverDropZone" class="drop-hint">Drop a project, a JSON model or an MPM3D deck to open it</div>
    <FileDialog v-if="fileQuestion" :question="fileQuestion" @answer="fileQuestion.answer" />
    <DeckUnitsDialog v-if="workspace.deckWithoutUnits" :deck="workspace.deckWithoutUnits" />
    <ConflictDialog v-if="project.conflict" />
    <ShortcutsDialog v-if="workspace.showsShortcuts" @close="workspace.showsShortcuts = false" />
  </ElConfigProvider>
</template>

<style>
#application {
  display: flex;
  flex-direction: column;
  height: 100vh;
}
#application > main {
  flex: 1;
  min-height: 0;
}
.drop-hint {
  position: fixed;
  inset: 8px;
  z-index: 3000;
  display: grid;
  place-items: center;
  border: 2px dashed var(--accent);
  background: color-mix(in srgb, var(--surface) 88%, transparent);
  font-size: 16px;
  pointer-events: none;
}
</style>
