/** The work of `talus verify`. */
import { openEngine } from '../../gpu/node/engines.ts';
import type { EngineInfo } from '../../model/run.ts';
import { type CaseResult, examine } from '../../analysis/verification/case.ts';
import { caseNamed, CASES } from '../../analysis/verification/index.ts';
import { type ResultRow, rowsOf } from '../../analysis/verification/table.ts';
import type { JsonOption } from '../cli/options.ts';
import { columns, EXIT, formatDuration, print, printJson, tell } from '../cli/output.ts';
import { describeEngine } from '../cli/runReport.ts';
import type { EngineOptions, SolverEvent } from '../solver/types.ts';
import { performJob } from '../solver/jobs.ts';
import { caseRunnerOn } from './caseRunner.ts';

export interface VerifyOptions extends EngineOptions, JsonOption {
  small?: boolean;
  markdown?: boolean;
}

const verdictOf = (passed: boolean | undefined): string => (passed === undefined ? '' : passed ? 'passed' : 'FAILED');
const cellsOf = ({ quantity, value, reference, passed }: ResultRow): string[] => [
  quantity,
  value,
  reference,
  verdictOf(passed),
];
const HEADER = ['Quantity', 'Talus', 'Reference', 'Verdict'];

function markdownOf(results: CaseResult[], engine: EngineInfo, small: boolean): string[] {
  const command = `talus verify --engine ${engine.kind}${small ? ' --small' : ''} --markdown`;
  return [
    '# Verification results',
    '',
    `Written by \`${command}\`, on the ${describeEngine(engine)}. A row without a verdict is reported and not judged.`,
    '[Verification](verification.md) explains the method and the limits.',
    ...results.flatMap((result) => {
      const { title, description, source } = caseNamed(result.name);
      const table = [HEADER, HEADER.map(() => '---'), ...rowsOf(result).map(cellsOf)].map(
        (cells) => `| ${cells.join(' | ')} |`,
      );
      return ['', `## ${title} (\`${result.name}\`)`, '', `${description} Source: ${source}.`, '', ...table];
    }),
  ];
}

export async function verify(
  names: string[],
  { engine, threads, small = false, json, markdown }: VerifyOptions,
): Promise<void> {
  const cases = names.length > 0 ? names.map(caseNamed) : CASES;
  const probe = await openEngine({ engine, threads });
  await probe.dispose();
  tell(`Verifying on the ${describeEngine(probe.info)}`);
  const runner = caseRunnerOn(
    (job) => performJob(job, openEngine) as AsyncGenerator<SolverEvent>,
    { engine: probe.info.kind, threads },
    small,
  );

  const results: CaseResult[] = [];
  for (const subject of cases) {
    const started = performance.now();
    const result = await examine(subject, runner);
    results.push(result);
    tell(
      `[${results.length}/${cases.length}] ${subject.name} ${verdictOf(result.passed)} in ${formatDuration((performance.now() - started) / 1000)}`,
    );
    if (!json && !markdown)
      print('', subject.title, ...columns([HEADER, ...rowsOf(result).map(cellsOf)]).map((line) => `  ${line}`), '');
  }
  const failed = results.filter(({ passed }) => !passed).length;
  if (json) printJson({ engine: probe.info.kind, cases: results });
  else if (markdown) print(...markdownOf(results, probe.info, small));
  else print(`${results.length - failed} passed, ${failed} failed`);
  if (failed > 0) process.exitCode = EXIT.failed;
}
