import { dirname, extname } from 'node:path';
import { InputError } from '../../model/errors.ts';
import { particlesIn } from '../../model/presence.ts';
import type { RunKey, RunSummary } from '../api/contract.ts';
import { makeFolder } from '../files.ts';
import { embedFiles, loadInput } from '../formats/input.ts';
import { checkModel } from '../runs/check.ts';
import { parseUntil, planResume, planRun, type RunPlan, runToResume } from '../runs/plan.ts';
import { Supervisor } from '../runs/supervisor.ts';
import { childProcessSolver } from '../solver/childProcess.ts';
import { withCpuFallback } from '../solver/fallback.ts';
import { ProjectFile, readProject } from '../store/project.ts';
import type { RunReader } from '../store/runReader.ts';
import type { Methods } from './protocol.ts';

const read = <Result>({ project, run }: RunKey, work: (run: RunReader) => Result | Promise<Result>): Promise<Result> =>
  readProject(project, (file) => work(file.results(run)));

/** For one call of a script, whose run `signal` cancels. */
export function methodsFor(signal: AbortSignal, report: (run: RunSummary) => void): Methods {
  async function solve(file: ProjectFile, plan: RunPlan): Promise<RunSummary> {
    let latest: RunSummary | undefined;
    const supervisor = new Supervisor(withCpuFallback(childProcessSolver), (_, run) => report((latest = run)));
    const { run, ended } = supervisor.start(file, plan);
    if (signal.aborted) void supervisor.cancelAll();
    signal.addEventListener('abort', () => supervisor.cancelAll());
    await ended;
    return latest ?? run;
  }

  return {
    loadModel: async (input, options) => (await loadInput(input, options)).model,
    async check(model, folder) {
      const imported = await embedFiles(model, folder);
      const { cost, warnings } = checkModel(model);
      return { ...cost, warnings: [...imported, ...warnings] };
    },
    async run(model, folder, project, options) {
      if (extname(project).toLowerCase() !== '.talus') throw new InputError(`out: A project's name ends in .talus.`);
      const warnings = await embedFiles(model, folder);
      checkModel(model);
      makeFolder(dirname(project));
      const file = ProjectFile.openOrCreate(project, model);
      try {
        const plan = file.atomically(() => (file.importModel(model), planRun(file, model, options)));
        plan.writer.warn(warnings);
        return await solve(file, plan);
      } finally {
        file.close();
      }
    },
    resume: (project, { run, until, threads }) =>
      readProject(project, (file) => {
        const id = run ?? runToResume(file, until !== undefined);
        return solve(file, planResume(file, id, { threads, until: parseUntil(until, 'until') }));
      }),
    runs: (project) => readProject(project, (file) => file.runs()),
    model: ({ project, run }) => readProject(project, (file) => file.readModel(file.run(run).id)),
    fields: (key) => read(key, (run) => run.fields),
    table: (key) => read(key, (run) => run.table()),
    frame: (key, frame) => read(key, (run) => run.frame(frame)),
    particlesIn: (key, number) =>
      read(key, async (run) => {
        const { table, frame } = particlesIn(await run.table(), await run.frame(number));
        return { table, frame };
      }),
    field: (key, frame, choice) => read(key, (run) => run.field(frame, choice)),
    history: (key) => read(key, (run) => run.history()),
  };
}
