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
  landslide: {
    title: 'Landslide on terrain',
    description: 'Bring an elevation model and a source area, and leave with run-out and deposit maps for a GIS.',
    pictured: 'landslide',
    component: defineAsyncComponent(() => import('./LandslideSetup.vue')),
  },
  slope: {
    title: 'Slope in two dimensions',
    description: 'Give a height, an angle and layers of soil, and see whether the slope stands or how far it runs.',
    pictured: 'slope',
    component: defineAsyncComponent(() => import('./SlopeSetup.vue')),
  },
};
