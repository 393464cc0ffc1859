<script setup lang="ts">
import { ElButton } from 'element-plus';
import type { FileSource } from '../../main/api/contract.ts';
import ModalDialog from '../common/ModalDialog.vue';
import { nameOf } from '../host/files.ts';
import { useWorkspace } from '../stores/workspace.ts';

defineProps<{ deck: FileSource }>();
const workspace = useWorkspace();
</script>

<template>
  <ModalDialog title="Units of the deck" :width="440" @close="workspace.deckWithoutUnits = undefined">
    <p>{{ nameOf(deck) }} does not say which units its numbers are in. Choose them.</p>
    <template #footer>
      <ElButton @click="workspace.open(deck, 'm-kg-s')">m, kg, s (stress in Pa)</ElButton>
      <ElButton @click="workspace.open(deck, 'mm-g-ms')">mm, g, ms (stress in MPa)</ElButton>
    </template>
  </ModalDialog>
</template>
