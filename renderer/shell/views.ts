import { type Component, defineAsyncComponent } from 'vue';

export type ViewName = 'start' | 'model' | 'materials' | 'results' | 'studies' | 'verification';

interface View {
  title: string;
  needsProject: boolean;
  component: Component;
}

/** The top-level views, in the order of their tabs. A new one needs only its name above and an entry here. */
export const VIEWS: Record<ViewName, View> = {
  start: {
    title: 'Start',
    needsProject: false,
    component: defineAsyncComponent(() => import('../start/StartView.vue')),
  },
  model: {
    title: 'Model',
    needsProject: true,
    component: defineAsyncComponent(() => import('../editor/ModelView.vue')),
  },
  materials: {
    title: 'Materials',
    needsProject: false,
    component: defineAsyncComponent(() => import('../materials/MaterialsView.vue')),
  },
  results: {
    title: 'Results',
    needsProject: true,
    component: defineAsyncComponent(() => import('../results/ResultsView.vue')),
  },
  studies: {
    title: 'Studies',
    needsProject: true,
    component: defineAsyncComponent(() => import('../studies/StudiesView.vue')),
  },
  verification: {
    title: 'Verification',
    needsProject: false,
    component: defineAsyncComponent(() => import('../verification/VerificationView.vue')),
  },
};
