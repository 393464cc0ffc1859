<script setup lang="ts">
import FactList from '../common/FactList.vue';
import ModalDialog from '../common/ModalDialog.vue';
import { currentCommands } from './commands.ts';

const GROUPS = {
  Anywhere: Object.fromEntries(Object.values(currentCommands()).map(({ title, note }) => [title, note])),
  'In a viewport': {
    Turn: 'Drag, or arrow keys',
    Pan: 'Right-drag, or Shift+arrows',
    Zoom: 'Wheel, or + and −',
    Fit: 'F',
    'Look along an axis': 'X, Y, Z (Shift: from behind)',
    'Isometric view': 'I',
    Pick: 'Click, or Enter for the middle',
    'Play or pause': 'Space',
    'Previous or next frame': 'Comma, full stop',
  },
  'Drawing on a map': {
    'Add a corner': 'Click, or Enter for the middle',
    'Take one back': 'Backspace',
    Cancel: 'Escape',
  },
  'In a field': { Apply: 'Enter or Tab', Revert: 'Escape' },
  'In a tree': { Select: 'Up and down arrows', 'Fold or unfold': 'Left and right arrows', Remove: 'Delete' },
};
</script>

<template>
  <ModalDialog title="Keyboard and mouse" :width="640">
    <div class="shortcut-groups">
      <section v-for="(facts, title) in GROUPS" :key="title">
        <h2>{{ title }}</h2>
        <FactList :facts="facts" />
      </section>
    </div>
  </ModalDialog>
</template>

<style>
.shortcut-groups {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 16px 40px;
}
</style>
