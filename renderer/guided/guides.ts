import { type Component, defineAsyncComponent } from 'vue';

interface Guide {
  title: string;
  description: string;
  /** The example whose picture stands for it. */
  pictured: string;
  component: Component;
}

export const GUIDES: Record<string, Guide> = {
  taylor: {
    title: 'Taylor bar impact',
    description: 'Fire a cylinder at an anvil, and compare its final shape with your measurements.',
    pictured: 'taylor-bar',
    component: defineAsyncComponent(() => import('./TaylorSetup.vue')),
  },
};
