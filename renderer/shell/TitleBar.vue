<script setup lang="ts">
import { Keyboard, Moon, Redo2, Sun, Undo2 } from '@lucide/vue';
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import ActionMenu from '../common/ActionMenu.vue';
import IconButton from '../common/IconButton.vue';
import { download, fileStem } from '../host/files.ts';
import RunControls from '../runs/RunControls.vue';
import { usePreferences } from '../stores/preferences.ts';
import { useProject } from '../stores/project.ts';
import { useWorkspace } from '../stores/workspace.ts';
import { currentCommands } from './commands.ts';
import { VIEWS } from './views.ts';

const [workspace, project, preferences] = [useWorkspace(), useProject(), usePreferences()];
const commands = computed(currentCommands);
const fileMenu = computed(() => {
  const { open, save, saveAs, close } = commands.value;
  const exportModel = {
    title: 'Export the model as JSON',
    disabled: !project.path,
    run: () => download(`${fileStem(project.name)}.json`, `${JSON.stringify(project.model, undefined, 2)}\n`),
  };
  return [commands.value.new, open, save, saveAs, exportModel, close];
});
</script>

<template>
  <header class="title-bar">
    <img src="./logo.svg" alt="" width="18" height="18" />
    <h1>Talus</h1>
    <ActionMenu label="File" :actions="fileMenu" />
    <IconButton :icon="Undo2" label="Undo" :disabled="commands.undo.disabled" @click="commands.undo.run" />
    <IconButton :icon="Redo2" label="Redo" :disabled="commands.redo.disabled" @click="commands.redo.run" />
    <nav aria-label="Views">
      <ElButton
        v-for="(view, name) in VIEWS"
        :key="name"
        text
        :aria-current="workspace.view === name ? 'page' : undefined"
        :disabled="view.needsProject && !project.path"
        @click="workspace.view = name"
      >
        {{ view.title }}
      </ElButton>
    </nav>
    <span class="grow clipped project-name">{{ project.path && project.name }}</span>
    <RunControls />
    <span class="separator" />
    <IconButton
      :icon="preferences.dark ? Sun : Moon"
      :label="preferences.dark ? 'Light theme' : 'Dark theme'"
      @click="preferences.toggleTheme"
    />
    <IconButton :icon="Keyboard" :label="commands.showShortcuts.title" @click="commands.showShortcuts.run" />
  </header>
</template>

<style>
.title-bar {
  display: flex;
  flex: none;
  align-items: center;
  gap: 4px;
  height: 38px;
  padding: 0 8px 0 10px;
  border-bottom: 1px solid var(--rule);
  background: var(--bar);
}
.title-bar h1 {
  margin: 0 6px 0 2px;
  font-size: 13px;
}
.title-bar nav {
  display: flex;
  align-self: stretch;
  margin-left: 16px;
}
.title-bar nav .el-button {
  height: 100%;
  padding: 0 14px;
  border-radius: 0;
  font-size: 13px;
}
.title-bar nav .el-button[aria-current] {
  box-shadow: inset 0 -2px var(--accent);
  color: var(--accent);
}
.project-name {
  padding: 0 12px;
  color: var(--muted);
  text-align: center;
}
</style>
