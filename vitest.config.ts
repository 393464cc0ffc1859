import { defineConfig, type TestProjectConfiguration } from 'vitest/config';

/** Groups run one after another. */
const group = (groupOrder: number, name: string, folders: string, maxWorkers: number): TestProjectConfiguration => ({
  test: {
    name,
    include: [`test/${folders}/**/*.test.ts`],
    maxWorkers,
    sequence: { groupOrder },
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});

export default defineConfig({
  test: {
    projects: [
      group(0, 'core', '!(main|e2e)', 2),
      // One file at a time, since some rebuild the page that others load.
      group(1, 'host', 'main', 1),
      // Alone, since the browser draws on the processor.
      group(2, 'e2e', 'e2e', 1),
    ],
  },
});
