/** One thread of the CPU engine's worker pool. */
import { parentPort, workerData } from 'node:worker_threads';
import { Executor, type CompiledKernel } from './executor.ts';
import type { Job } from './scheduler.ts';

const { memory, thread } = workerData as { memory: WebAssembly.Memory; thread: number };
const executor = new Executor(memory, thread);

parentPort?.on('message', (message: { sequence: CompiledKernel[] } | { job: Job }) => {
  if ('sequence' in message) executor.load(message.sequence);
  else executor.run(message.job);
});
