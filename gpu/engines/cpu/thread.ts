/** A worker of the CPU engine. */
import { parentPort, workerData } from 'node:worker_threads';
import { Crew, type Job, type Stage } from './crew.ts';

const crew = new Crew(workerData as WebAssembly.Memory);

parentPort?.on('message', (message: { stages: Stage[] } | { job: Job }) => {
  if ('stages' in message) crew.learn(message.stages);
  else crew.help(message.job);
});
