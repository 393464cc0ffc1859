/** A study as the command line prints it. */
import { present, type Table } from '../../analysis/studies/present.ts';
import type { Member, Study } from '../../analysis/studies/results.ts';
import { isSearch } from '../../analysis/studies/schema.ts';
import { formatQuantity } from '../../model/units.ts';
import { columns, counted } from './output.ts';

/** Users' scripts rely on these keys. */
export function studyJson({
  id,
  status,
  definition,
  scheduler,
  inputs,
  members,
  findings,
  hasReach,
  error,
}: Study): object {
  return {
    status,
    study: id,
    kind: definition.type,
    scheduler,
    definition,
    findings,
    members: members.map(({ number, label, values, run, outcome }) => ({
      member: number,
      label: label || undefined,
      status: !outcome ? 'waiting' : outcome.error ? 'failed' : 'completed',
      run,
      inputs: Object.fromEntries(inputs.map(({ name }, index) => [name, values[index]])),
      measures: Object.fromEntries(outcome?.measures.map(({ name, value }) => [name, value]) ?? []),
      error: outcome?.error,
    })),
    hasReach,
    error,
  };
}

const tableLines = ({ title, head, rows }: Table): string[] => ['', title, ...columns([head, ...rows])];

export function studyLines(study: Study): string[] {
  const { title, statements, tables, members } = present({ ...study, error: undefined });
  return [
    `${title}, ${study.status}, with ${counted(study.members.length, 'member')}.`,
    ...[members, ...tables].flatMap(tableLines),
    ...(statements.length > 0 ? ['', ...statements.map(({ text }) => text)] : []),
  ];
}

export function memberLine(
  { inputs, definition }: Study,
  { number, label, values, outcome }: Member,
  count: number,
): string {
  const at = inputs.map(({ title, dimension }, index) => `${title} ${formatQuantity(values[index], dimension)}`);
  return `Member ${number}${isSearch(definition) ? '' : ` of ${count}`} (${label || at.join(', ')}) ${outcome?.error ? `failed: ${outcome.error}` : 'completed.'}`;
}
