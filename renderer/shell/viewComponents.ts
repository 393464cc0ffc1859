import { type Component, defineAsyncComponent } from 'vue';
import type { ViewName } from './views.ts';

/** Each view is loaded when it is first shown. */
export const VIEW_COMPONENTS: Record<ViewName, Component> = {
  start: defineAsyncComponent(() => import('../start/StartView.vue')),
  model: defineAsyncComponent(() => import('../editor/ModelView.vue')),
  materials: defineAsyncComponent(() => import('../materials/MaterialsView.vue')),
  results: defineAsyncComponent(() => import('../results/ResultsView.vue')),
  studies: defineAsyncComponent(() => import('../studies/StudiesView.vue')),
  verification: defineAsyncComponent(() => import('../verification/VerificationView.vue')),
};
