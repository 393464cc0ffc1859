/** One timed run of a case, in a process of its own. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { packagePath } from '../package.ts';
import type { EngineOptions } from '../solver/jobs.ts';
import type { BenchCase } from './cases.ts';

export interface Timing {
  solver: string;
  steps: number;
  nanosecondsPerParticleStep: number;
  /** From the command to the solver being ready, of stepping alone, and of the whole command. */
  startSeconds?: number;
  solveSeconds: number;
  totalSeconds: number;
  peakBytes?: number;
}

export type Outcome = Timing | { solver: string; failure: string };

const REPORT_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';
const STARTED = /particles on the (.*)/;

interface Watched {
  stdout: string;
  stderr: string;
  startSeconds?: number;
  totalSeconds: number;
}

async function watch(command: string, words: string[], cwd: string): Promise<Watched> {
  const began = performance.now();
  const seconds = (): number => (performance.now() - began) / 1000;
  const watched: Watched = { stdout: '', stderr: '', totalSeconds: 0 };
  const child = spawn(command, words, { cwd, stdio: ['ignore', 'pipe', 'pipe'] });
  child.stdout.on('data', (text) => (watched.stdout += text));
  child.stderr.on('data', (text) => {
    if (STARTED.test((watched.stderr += text))) watched.startSeconds ??= seconds();
  });
  await once(child, 'close').catch((error: Error) => (watched.stderr += `Error: ${error.message}`));
  return { ...watched, totalSeconds: seconds() };
}

const failureIn = (stderr: string): string => /^Error: (.*)/m.exec(stderr)?.[1] ?? 'It gave no time.';

export async function timeTalus(
  { input, set }: BenchCase,
  folder: string,
  { engine, threads }: EngineOptions,
): Promise<Outcome> {
  const project = join(folder, 'bench.talus');
  const options = ['--json', '--out', project, '--engine', engine, ...(threads ? ['--threads', String(threads)] : [])];
  const words = ['--import', REPORT_MEMORY, packagePath('bin/talus.js'), 'run', input, ...options];
  const { stdout, stderr, ...times } = await watch(
    process.execPath,
    [...words, ...set.flatMap((one) => ['--set', one])],
    folder,
  );
  rmSync(project, { force: true });
  const solver = STARTED.exec(stderr)?.[1] ?? `${engine.toUpperCase()} engine`;
  const run: { status?: string; solveSeconds: number; steps: number; particles: number } = JSON.parse(stdout || '{}');
  if (run.status !== 'completed') return { solver, failure: failureIn(stderr) };
  const { solveSeconds, steps, particles } = run;
  const peakBytes = 1024 * Math.max(...[...stderr.matchAll(/^peak (\d+)/gm)].map((match) => Number(match[1])));
  return {
    solver,
    steps,
    nanosecondsPerParticleStep: (1e9 * solveSeconds) / steps / particles,
    solveSeconds,
    ...times,
    peakBytes,
  };
}

/** By the peer's own account of its stepping, which leaves out reading and writing as `solveSeconds` does. */
export async function timePeer({ input }: BenchCase, folder: string, peer: string): Promise<Outcome> {
  const solver = 'MPM3D-F90';
  const { stdout, stderr, totalSeconds } = await watch(resolve(peer), [basename(input, '.mpm')], folder);
  const [solveSeconds, cost] = [/Total CPU Time is\s+([\d.]+)/, /particle cycle:\s+([\d.]+)/].map((pattern) =>
    Number(pattern.exec(stdout)?.[1]),
  );
  if (!solveSeconds) return { solver, failure: failureIn(stderr) };
  const steps = Number([...stdout.matchAll(/Step=\s*(\d+)/g)].at(-1)?.[1]);
  return { solver, steps, nanosecondsPerParticleStep: cost, solveSeconds, totalSeconds };
}
