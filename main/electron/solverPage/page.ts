/// <reference types="vite/client" />
/** The hidden page that does one job on the browser's WebGPU. */
import { createWebGpuEngine } from '../../../gpu/engines/webgpu/engine.ts';
import { InputError } from '../../../model/errors.ts';
import { serveJob } from '../../solver/serve.ts';
import type { SolverBridge } from '../channels.ts';

declare const talusSolver: SolverBridge;

const files = import.meta.glob<string>('./**/*.wgsl', {
  base: '../../../gpu',
  query: '?raw',
  import: 'default',
  eager: true,
});
const sources = Object.fromEntries(Object.entries(files).map(([path, text]) => [path.replace('./', ''), text]));

talusSolver.serve(
  serveJob(async () => {
    const engine = navigator.gpu && (await createWebGpuEngine(navigator.gpu, sources, { allowSoftware: true }));
    if (engine) return engine;
    throw new InputError('This computer offers no WebGPU adapter. Use the CPU engine, or update the graphics driver.');
  }),
);
