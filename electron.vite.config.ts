import { defineConfig, type UserConfig } from 'electron-vite';
import { build, loadConfigFromFile, type Plugin } from 'vite';

/** The hidden page is built apart from the application, so that `talus ui` can rebuild that alone. */
const solverPage: Plugin = {
  name: 'solver-page',
  async closeBundle() {
    await build({ configFile: 'main/electron/solverPage/vite.config.ts', logLevel: 'warn' });
  },
};

export default defineConfig(async (environment): Promise<UserConfig> => ({
  main: {
    plugins: [solverPage],
    build: {
      rolldownOptions: {
        input: {
          electron: 'main/electron/main.ts',
          cli: 'main/cli/main.ts',
          start: 'main/start.ts',
          solverProcess: 'main/solver/solverProcess.ts',
          script: 'main/script/index.ts',
          scriptProcess: 'main/script/scriptProcess.ts',
          thread: 'gpu/engines/cpu/thread.ts',
        },
        // bin/ calls what the entries export.
        preserveEntrySignatures: 'allow-extension',
        // Child processes and threads are found beside the code that starts them, so everything lies in one folder.
        output: { format: 'es', entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
      },
    },
  },
  preload: {
    build: {
      rolldownOptions: {
        input: { preload: 'main/electron/preload.ts' },
        // A sandboxed preload script cannot be an ES module.
        output: { format: 'cjs', entryFileNames: '[name].cjs' },
      },
    },
  },
  // Imported, it would be bundled into this file and take this folder for its own.
  renderer: (await loadConfigFromFile(environment, 'renderer/vite.config.ts'))?.config,
}));
