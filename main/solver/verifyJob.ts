/** A whole verification case as one job, since it makes too many short runs to start a process for each. */
import type { EngineInfo } from '../../model/run.ts';
import { parseModel } from '../../model/schema/parse.ts';
import { examine } from '../../analysis/verification/case.ts';
import { caseNamed } from '../../analysis/verification/index.ts';
import type { Verification, VerificationProgress } from '../api/contract.ts';
import { caseRunnerOn, type ModelRunner } from '../verification/caseRunner.ts';

const REPORT_MILLISECONDS = 250;
const sleep = (milliseconds: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Reports a few times a second, and gives the result last. */
export async function* verifyJob(
  { name, small }: { name: string; small: boolean },
  engine: EngineInfo,
  run: ModelRunner,
): AsyncGenerator<VerificationProgress | Verification> {
  const started = performance.now();
  let [progress, rested] = [{ name, runs: 0, share: 0 }, started];

  const counted: ModelRunner = async function* (job) {
    const { end } = parseModel(job.model).time;
    progress = { name, runs: progress.runs + 1, share: 0 };
    for await (const event of run(job)) {
      if (event.type === 'progress') progress = { ...progress, share: event.progress.time / end };
      // The CPU engine never leaves the event loop by itself, and no report would get out.
      if (performance.now() - rested > REPORT_MILLISECONDS) rested = await sleep(0).then(() => performance.now());
      yield event;
    }
  };

  const examined = examine(caseNamed(name), caseRunnerOn(counted, { engine: engine.kind }, small));
  for (;;) {
    const result = await Promise.race([examined, sleep(REPORT_MILLISECONDS)]);
    if (result) return yield { result, engine, small, seconds: (performance.now() - started) / 1000 };
    yield progress;
  }
}
