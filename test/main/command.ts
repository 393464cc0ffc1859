import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { ROOT } from './support.ts';

export interface Outcome {
  status: number | null;
  stdout: string;
  stderr: string;
}

export interface Launched {
  child: ChildProcessWithoutNullStreams;
  ended: Promise<Outcome>;
  /** Resolves once a stream has shown `pattern`, and rejects if the command ends first. */
  shows(stream: 'stdout' | 'stderr', pattern: RegExp): Promise<string>;
}

/** Starts a launcher in `folder`, which also takes the user's own files. */
export function launch(
  folder: string,
  words: string[],
  { script = join(ROOT, 'bin/talus.js'), node = [process.execPath], env = {} as NodeJS.ProcessEnv } = {},
): Launched {
  const child = spawn(node[0], [...node.slice(1), script, ...words], {
    cwd: folder,
    env: { ...process.env, TALUS_HOME: folder, ...env },
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream].setEncoding('utf8').on('data', (text) => (output[stream] += text));
  }
  const ended = once(child, 'close').then(([status]): Outcome => ({ status, ...output }));
  const shows: Launched['shows'] = (stream, pattern) =>
    new Promise((resolve, reject) => {
      const look = (): void => pattern.exec(output[stream])?.slice(0, 1).forEach(resolve);
      child[stream].on('data', look);
      look();
      void ended.then(({ stderr }) => reject(new Error(`It ended without ${pattern}:\n${stderr}`)));
    });
  return { child, ended, shows };
}

export const talus = (folder: string, ...words: string[]): Promise<Outcome> => launch(folder, words).ended;
