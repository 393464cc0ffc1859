<script setup lang="ts">
import { computed } from 'vue';
import { samePath, startsWith } from '../../analysis/display/values.ts';
import type { Issue, Path } from '../../model/errors.ts';
import { notesId, useForm } from './context.ts';

/** `exact` is for a group, whose fields show their own notes. */
const { path, exact } = defineProps<{ path: Path; exact?: boolean }>();
const form = useForm();

const belongs = (issue: Issue): boolean => (exact ? samePath(issue.path, path) : startsWith(issue.path, path));
const notes = computed(() => [
  ...new Map([
    ...form.errors().flatMap((issue) => (belongs(issue) ? [[issue.message, 'error'] as const] : [])),
    ...form.warnings().flatMap((issue) => (belongs(issue) ? [[issue.message, 'warning'] as const] : [])),
  ]),
]);
</script>

<template>
  <div v-if="notes.length > 0" :id="notesId(path)" class="field-notes" role="alert">
    <p v-for="[message, level] in notes" :key="message" :class="level">{{ message }}</p>
  </div>
</template>
