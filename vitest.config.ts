import { defineConfig, type TestProjectConfiguration } from 'vitest/config';

interface Group {
  name: string;
  files: string;
  maxWorkers: number;
  timeout?: number;
}

/** Groups run one after another. `npm test` runs the first three, and `npm run test:long` the next two. */
const GROUPS: Group[] = [
  { name: 'core', files: '!(main|e2e|long|desktop)/**/*', maxWorkers: 2 },
  // One file at a time, since some rebuild the page that others load.
  { name: 'host', files: 'main/**/*', maxWorkers: 1 },
  // Alone, since the browser draws on the processor.
  { name: 'main-path', files: 'e2e/mainPath', maxWorkers: 1 },
  { name: 'e2e', files: 'e2e/!(mainPath)', maxWorkers: 1 },
  { name: 'long', files: 'long/**/*', maxWorkers: 2, timeout: 600_000 },
  { name: 'desktop', files: 'desktop/*', maxWorkers: 1, timeout: 600_000 },
];

const project = (
  { name, files, maxWorkers, timeout = 120_000 }: Group,
  groupOrder: number,
): TestProjectConfiguration => ({
  test: {
    name,
    include: [`test/${files}.test.ts`],
    maxWorkers,
    sequence: { groupOrder },
    testTimeout: timeout,
    hookTimeout: timeout,
  },
});

export default defineConfig({ test: { projects: GROUPS.map(project) } });
