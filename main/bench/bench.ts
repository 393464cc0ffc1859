/** The work of `talus bench`. */
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Limits, measureLimits } from '../../gpu/limits/limits.ts';
import { median } from '../../model/median.ts';
import { discretise } from '../../model/problem/problem.ts';
import { parseModel } from '../../model/schema/parse.ts';
import type { JsonOption } from '../cli/options.ts';
import { EXIT, print, printJson, tell } from '../cli/output.ts';
import { loadInput } from '../formats/input.ts';
import type { EngineOptions } from '../solver/types.ts';
import { withEngine } from '../solver/withEngine.ts';
import { type BenchCase, type Outcome, speedOver, timePeer, timeTalus, typicalOf } from './timing.ts';
import { benchCases } from './cases.ts';
import { timeKernels } from './kernels.ts';
import { SERIES_NAMES, type SeriesTimes, timeSeries } from './series.ts';
import { caseLines, type CaseTimes, limitLines, type Row, seriesLines } from './tables.ts';

export interface BenchOptions extends JsonOption {
  engine?: 'cpu' | 'gpu';
  runs: number;
  peer?: string;
  decks?: string;
}

interface Contender {
  time(): Promise<Outcome>;
  /** The CPU engine's threads. */
  threads?: number;
  known: Partial<Row>;
  outcomes: Outcome[];
}

/** The contenders take turns, so that each ratio is of runs that met the machine in the same state. */
async function timeCase(
  subject: BenchCase,
  folder: string,
  engines: Map<EngineOptions, Limits>,
  { runs, peer }: BenchOptions,
): Promise<CaseTimes> {
  const problem = discretise(parseModel((await loadInput(subject.input, { set: subject.set })).model));
  const contenders: Contender[] = [];
  const compared = peer !== undefined && subject.input.endsWith('.mpm');
  if (compared) contenders.push({ time: () => timePeer(subject, folder, peer), known: {}, outcomes: [] });
  for (const [options, limits] of engines) {
    // This also leaves the translated kernels in the cache.
    const kernels = await withEngine(options, (engine) => timeKernels(problem, engine));
    const time = (): Promise<Outcome> => timeTalus(subject, folder, options);
    contenders.push({ time, threads: options.threads, known: { kernels, limits }, outcomes: [] });
  }
  for (let round = 1; round <= runs; round++) {
    tell(`${subject.name}: run ${round} of ${runs}`);
    for (const { time, outcomes } of contenders) outcomes.push(await time());
  }
  const single = contenders.find(({ threads }) => threads === 1);
  const rows = contenders.map(({ threads = 1, known, outcomes }): Row => {
    const typical = typicalOf(outcomes);
    const speedOverPeer = compared ? speedOver(outcomes, contenders[0].outcomes) : NaN;
    const gainOverOneThread = single && threads > 1 ? speedOver(outcomes, single.outcomes) : NaN;
    const outputShare = median(outcomes.map((one) => ('failure' in one ? NaN : (one.outputShare ?? NaN))));
    return {
      ...known,
      ...typical,
      ...(speedOverPeer > 0 && { speedOverPeer }),
      ...(gainOverOneThread > 0 && { gainOverOneThread }),
      ...('outputShare' in typical && { outputShare }),
    };
  });
  return { name: subject.name, rows };
}

async function enginesFor({ engine }: BenchOptions): Promise<Map<EngineOptions, Limits>> {
  const engines = new Map<EngineOptions, Limits>();
  for (const threads of engine === 'gpu' ? [] : new Set([1, availableParallelism()]))
    engines.set({ engine: 'cpu', threads }, await withEngine({ engine: 'cpu', threads }, measureLimits));
  try {
    if (engine !== 'cpu') engines.set({ engine: 'gpu' }, await withEngine({ engine: 'gpu' }, measureLimits));
  } catch (error) {
    if (engine === 'gpu') throw error;
    tell('WebGPU found no adapter, so only the CPU engine is timed.');
  }
  return engines;
}

export async function bench(names: string[], options: BenchOptions): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'talus-bench-'));
  try {
    const subjects = benchCases(names, folder, options.decks);
    const engines = await enginesFor(options);
    const machine = { processor: cpus()[0]?.model.trim(), cores: availableParallelism(), runs: options.runs };
    if (!options.json) print(`${machine.processor}, ${machine.cores} cores; the median of ${machine.runs} runs.`);
    const cases: CaseTimes[] = [];
    for (const subject of subjects) {
      const times = await timeCase(subject, folder, engines, options);
      cases.push(times);
      if (!options.json) print('', ...caseLines(times), ...limitLines(times));
    }
    const series: SeriesTimes[] = [];
    // For each engine, the last configuration has the most threads.
    const widest = [...new Map([...engines.keys()].map((one) => [one.engine, one])).values()];
    for (const name of names.filter((one) => SERIES_NAMES.includes(one))) {
      series.push(await timeSeries(name, folder, widest, options.runs));
      if (!options.json) print('', ...seriesLines(series.at(-1)!));
    }
    if (options.json) printJson({ ...machine, cases, series });
    if ([...cases, ...series].some(({ rows }) => rows.some((row) => 'failure' in row))) process.exitCode = EXIT.failed;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
