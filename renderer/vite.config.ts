import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'vite';

const root = import.meta.dirname;

export default defineConfig({
  root,
  base: './',
  plugins: [vue()],
  worker: { format: 'es' },
  build: {
    outDir: `${root}/../out/renderer`,
    emptyOutDir: true,
    rolldownOptions: { input: `${root}/index.html` },
    // The page loads from disk or loopback, where size costs little.
    chunkSizeWarningLimit: 2000,
    reportCompressedSize: false,
  },
});
