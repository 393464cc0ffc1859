import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import type { Camera } from '../../analysis/display/camera.ts';
import { UNCHECKED, usePreview } from '../preview/usePreview.ts';
import { useProject } from './project.ts';

/** What the model view knows, kept while other views are on show. */
export const useEditor = defineStore('editor', () => {
  const project = useProject();
  /** A project that is opened only for its results is never made discrete. */
  const visible = shallowRef(false);
  const camera = shallowRef<Camera>();
  const check = usePreview(() => (visible.value ? project.model : undefined));
  watch(
    () => project.openings,
    () => ([check.value, camera.value] = [UNCHECKED, undefined]),
    { flush: 'sync' },
  );

  /** The errors of the model as it is now, as far as they are known. */
  const faults = computed(() => (check.value.input === project.model ? check.value.errors : []));
  return { visible, camera, check, faults };
});
