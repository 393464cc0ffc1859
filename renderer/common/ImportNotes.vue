<script setup lang="ts">
import type { ImportState } from '../host/terrainFiles.ts';

defineProps<{ state: ImportState }>();
</script>

<template>
  <div
    v-if="state.busy || state.error || state.warnings.length > 0"
    class="field-notes"
    role="alert"
    :aria-busy="state.busy"
  >
    <p v-if="state.busy" class="muted">Reading…</p>
    <p v-else-if="state.error" class="error">{{ state.error }}</p>
    <p v-for="warning in state.warnings" v-else :key="warning" class="warning">{{ warning }}</p>
  </div>
</template>
