import { defineConfig } from 'vite';

const root = import.meta.dirname;

export default defineConfig({
  root,
  base: './',
  build: { outDir: `${root}/../../../out/solver`, emptyOutDir: true, chunkSizeWarningLimit: 2000 },
});
