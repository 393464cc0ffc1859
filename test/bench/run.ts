/** `npm run bench -- [--peer <MPM3D-F90 binary>] [--runs <n>]`: the cost of a step on each engine, and beside the peer. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { columns } from '../../main/cli/output.ts';
import { taylorDeck } from './deck.ts';

const { values: options } = parseArgs({
  options: { peer: { type: 'string' }, runs: { type: 'string', default: '3' } },
});
const TALUS = fileURLToPath(new URL('../../bin/talus.js', import.meta.url));
const REPORT_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';
const folder = mkdtempSync(join(tmpdir(), 'talus-bench-'));

function talus(name, ...flags) {
  rmSync(join(folder, `${name}.talus`), { force: true });
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--import', REPORT_MEMORY, TALUS, 'run', `${name}.mpm`, '--json', ...flags],
    { cwd: folder, encoding: 'utf8' },
  );
  if (status !== 0) return { failure: stderr.match(/^Error: .*/m)?.[0] ?? stderr };
  const { solveSeconds, steps, particles } = JSON.parse(stdout);
  const megabytes = Math.max(...[...stderr.matchAll(/^peak (\d+)/gm)].map((match) => Number(match[1]))) / 1024;
  return {
    seconds: solveSeconds,
    steps,
    cost: (1e9 * solveSeconds) / steps / particles,
    megabytes,
    device: stderr.match(/particles on the (.*)/)?.[1],
  };
}

/** The peer's own account of its stepping, which leaves out reading and writing as `solveSeconds` does. */
function peer(name) {
  const { stdout, error } = spawnSync(resolve(options.peer), [name], { cwd: folder, encoding: 'utf8', input: '' });
  const seconds = Number(stdout?.match(/Total CPU Time is\s+([\d.]+)/)?.[1]);
  if (!seconds) return { failure: error?.message ?? 'It printed no time.' };
  const steps = Number([...stdout.matchAll(/Step=\s*(\d+)/g)].at(-1)[1]);
  return { seconds, steps, cost: Number(stdout.match(/particle cycle:\s+([\d.]+)/)[1]), device: 'MPM3D-F90, 1 thread' };
}

const median = (runs) => runs.toSorted((a, b) => a.seconds - b.seconds)[runs.length >> 1];
const contenders = [
  ...(options.peer ? [peer] : []),
  ...[...new Set([1, availableParallelism()])].map(
    (threads) => (name) => talus(name, '--engine', 'cpu', '--threads', String(threads)),
  ),
  (name) => talus(name, '--engine', 'gpu'),
];

try {
  console.log(
    `${cpus()[0].model.trim()}, ${availableParallelism()} cores; the median of ${options.runs} runs, taken in turn.`,
  );
  for (const method of ['sgmp', 'linear'] as const) {
    writeFileSync(join(folder, `${method}.mpm`), taylorDeck(method));
    // The first run translates the kernels.
    talus(method, '--engine', 'cpu', '--set', 'time.end=1us');
    const rounds = Array.from({ length: Number(options.runs) }, () => contenders.map((run) => run(method)));
    const results = contenders.map((_, i) => median(rounds.map((round) => round[i])));
    const rows = results.map(({ failure, device, steps, seconds, cost, megabytes }) =>
      failure
        ? [failure]
        : [
            device,
            String(steps),
            seconds.toFixed(2),
            cost.toFixed(0),
            megabytes?.toFixed(0) ?? '',
            options.peer ? (results[0].seconds / seconds).toFixed(2) : '',
          ],
    );
    const header = [
      `Taylor bar, ${method}, MUSL`,
      'Steps',
      'Stepping, s',
      'ns/particle/step',
      'Peak MB',
      options.peer ? 'Speed over the peer' : '',
    ];
    console.log(['', ...columns([header, ...rows])].join('\n'));
  }
} finally {
  rmSync(folder, { recursive: true });
}
