/** One timed run of a case, in a process of its own. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { median } from '../../model/median.ts';
import { packagePath } from '../package.ts';
import type { EngineOptions } from '../solver/types.ts';

export interface BenchCase {
  name: string;
  /** As `talus run` takes it. The peer runs the same file, where it is a deck. */
  input: string;
  set: string[];
}

export interface Timing {
  solver: string;
  steps: number;
  particles?: number;
  nanosecondsPerParticleStep: number;
  /** The time from launch to the first step, then the time of stepping alone, and that of the whole command. */
  startSeconds?: number;
  solveSeconds: number;
  totalSeconds: number;
  /** What storing frames, history and checkpoints adds from the first step on, as a share of `solveSeconds`. */
  outputShare?: number;
  peakBytes?: number;
}

export type Outcome = Timing | { solver: string; failure: string };

const costOf = (outcome: Outcome): number => ('failure' in outcome ? NaN : outcome.nanosecondsPerParticleStep);

/** Any run that failed, or else the median one. */
export function typicalOf(outcomes: Outcome[]): Outcome {
  const middle = median(outcomes.map(costOf));
  return outcomes.find((one) => 'failure' in one) ?? outcomes.find((one) => costOf(one) === middle)!;
}

/** The median of the ratios, round by round. */
export const speedOver = (own: Outcome[], other: Outcome[]): number =>
  median(own.map((one, round) => costOf(other[round]) / costOf(one)));

/** Makes the command tell its peak memory, and when its first step began and how long it went on from there. */
const REPORT = `data:text/javascript,process.on("exit", () => {
  console.error("peak", process.resourceUsage().maxRSS);
  for (const run of performance.getEntriesByName("run"))
    console.error("run", performance.timeOrigin + run.startTime, run.duration);
})`;
const STARTED = /particles on the (.*)/;

interface Watched {
  stdout: string;
  stderr: string;
  /** In milliseconds since 1970. */
  launchedAt: number;
  totalSeconds: number;
}

async function watch(command: string, words: string[], cwd: string): Promise<Watched> {
  const began = performance.now();
  const watched: Watched = { stdout: '', stderr: '', launchedAt: Date.now(), totalSeconds: 0 };
  const child = spawn(command, words, { cwd, stdio: ['ignore', 'pipe', 'pipe'] });
  child.stdout.on('data', (text) => (watched.stdout += text));
  child.stderr.on('data', (text) => (watched.stderr += text));
  await once(child, 'close').catch((error: Error) => (watched.stderr += `Error: ${error.message}`));
  return { ...watched, totalSeconds: (performance.now() - began) / 1000 };
}

const failureIn = (stderr: string): string => /^Error: (.*)/m.exec(stderr)?.[1] ?? 'It gave no time.';

export async function timeTalus(
  { input, set }: BenchCase,
  folder: string,
  { engine, threads }: EngineOptions,
): Promise<Outcome> {
  const project = join(folder, 'bench.talus');
  const options = ['--json', '--out', project, '--engine', engine, ...(threads ? ['--threads', String(threads)] : [])];
  const words = ['--import', REPORT, packagePath('bin/talus.js'), 'run', input, ...options];
  const { stdout, stderr, launchedAt, totalSeconds } = await watch(
    process.execPath,
    [...words, ...set.flatMap((one) => ['--set', one])],
    folder,
  );
  rmSync(project, { force: true });
  const solver = STARTED.exec(stderr)?.[1] ?? `${engine.toUpperCase()} engine`;
  const run: { status?: string; solveSeconds: number; steps: number; particles: number } = JSON.parse(stdout || '{}');
  if (run.status !== 'completed') return { solver, failure: failureIn(stderr) };
  const { solveSeconds, steps, particles } = run;
  const [, firstStepAt, milliseconds] = (/^run (\S+) (\S+)$/m.exec(stderr) ?? []).map(Number);
  const peakBytes = 1024 * Math.max(...[...stderr.matchAll(/^peak (\d+)/gm)].map((match) => Number(match[1])));
  return {
    solver,
    steps,
    particles,
    nanosecondsPerParticleStep: (1e9 * solveSeconds) / steps / particles,
    solveSeconds,
    startSeconds: (firstStepAt - launchedAt) / 1000,
    totalSeconds,
    outputShare: milliseconds / 1000 / solveSeconds - 1,
    peakBytes,
  };
}

/** Times the peer by its own report of its stepping, which leaves out reading and writing as `solveSeconds` does. */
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
