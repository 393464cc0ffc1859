import { defineConfig } from 'vitest/config';

const limits = { testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    projects: [
      { test: { ...limits, name: 'node', include: ['test/**/*.test.ts'], exclude: ['test/e2e/**'] } },
      // Last and alone: the browser draws on the processor, and other tests rebuild the page that it loads.
      { test: { ...limits, name: 'e2e', include: ['test/e2e/*.test.ts'], sequence: { groupOrder: 1 } } },
    ],
  },
});
