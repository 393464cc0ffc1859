/** A study in words, tables and plots: the same for the command line, the application and a report. */
import { bestUnit, convertTo, type Dimension, formatNumber } from '../../model/units.ts';
import type { Plot } from '../verification/case.ts';
import { measureIn, measuresIn } from './method.ts';
import { plotsOf } from './plots.ts';
import type { Converging, Findings, FindingsOf, Study, Variable } from './results.ts';
import { STUDY_TITLES } from './schema.ts';

export interface Statement {
  text: string;
  /** The statement is a reason not to trust the result. */
  warning?: boolean;
}

/** The first cell of a row names it. */
export interface Table {
  title: string;
  head: string[];
  rows: string[][];
}

export interface Presentation {
  title: string;
  statements: Statement[];
  /** The tables of the findings. */
  tables: Table[];
  /** A row for each of the study's members, in their order. */
  members: Table;
  /** In SI units. */
  plots: Plot[];
}

/** The unit for values of this size. */
export type UnitChoice = (magnitude: number, dimension: Dimension) => string;
type Show = (value: number | undefined, digits?: number) => string;
/** A difference, such as an error or a deviation, is not shifted by the zero of a temperature scale. */
type Shows = (variable: Pick<Variable, 'dimension'>, magnitude: number) => Show & { difference: Show };
type Part = Pick<Presentation, 'statements' | 'tables'>;

const NONE = '–';
const listed = (names: string[]): string => new Intl.ListFormat('en-GB').format(names);
const warning = (text: string): Statement => ({ text, warning: true });

/** How many digits of a value reach the second significant digit of its error. */
const digitsFor = (value: number, error: number): number =>
  Math.min(9, Math.max(3, 2 + Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(error)) || 4));

const VERDICTS: Record<Converging['verdict'], string> = {
  converged: 'Converged',
  unchanged: 'Unchanged',
  oscillates: 'Not converged: it oscillates',
  diverges: 'Not converged: its changes do not shrink',
};
const ADVICE: Record<Converging['refine'], [short: string, long: string]> = {
  cells: ['Cells', '. Use smaller cells; a shorter time step alone would gain little.'],
  particles: ['Particles', ', and comes from too few particles. Use more to a cell, or a smoother method.'],
  timeStep: ['Time step', '. Use a shorter time step before smaller cells.'],
  nothing: ['Nothing', ', but no refinement changed the result by more than 0.1%.'],
};
const adviceOn = ({ dominant, refine }: Converging): string =>
  `${dominant === 'time' ? 'Time' : 'Space'} error dominates${ADVICE[refine][1]}`;

function convergence({ measures, cellSizes }: FindingsOf<'convergence'>, shows: Shows): Part {
  const size = shows({ dimension: 'length' }, cellSizes[1]);
  const titles = (some: Converging[]): string => listed(some.map(({ title }) => title));
  const open = measures.filter(({ band }) => band === undefined);
  const statements = [
    ...(measures.length === 0 ? [warning('No measure has a value on all three grids. Add one to the model.')] : []),
    ...(open.length > 0
      ? [
          warning(
            `Not converged: ${titles(open)}. These grids give no error band. Refine the model, and repeat the study.`,
          ),
        ]
      : []),
    ...[...Map.groupBy(measures, adviceOn)].map(([advice, some]) => ({
      text: `${titles(some)}: ${advice}`,
    })),
  ];
  const limits = measures.map((measure) => {
    const { title, values, order, extrapolated, band, verdict } = measure;
    const [show, digits] = [shows(measure, values[2]), band ? digitsFor(values[2], band) : 4];
    const limit = band === undefined ? NONE : `${show(extrapolated, digits)} ± ${show.difference(band, 2)}`;
    return [title, ...values.map((value) => show(value, digits)), order?.toFixed(2) ?? NONE, limit, VERDICTS[verdict]];
  });
  const split = measures.map((measure) => {
    const { space, particles, time } = measure.errors;
    const show = shows(measure, measure.values[2]);
    return [
      measure.title,
      ...[space, particles, time].map((error) => show.difference(error, 2)),
      ADVICE[measure.refine][0],
    ];
  });
  return {
    statements,
    tables: [
      {
        title: 'Limits',
        head: ['Measure', ...cellSizes.map((value) => `Cells of ${size(value)}`), 'Order', 'Extrapolated', 'Verdict'],
        rows: limits,
      },
      {
        title: `Errors with cells of ${size(cellSizes[1])}`,
        head: ['Measure', 'Space', 'Of that, particles', 'Time', 'Refine'],
        rows: split,
      },
    ],
  };
}

function spreads({ type, measures }: FindingsOf<'sweep' | 'ensemble'>, shows: Shows, inputs: Variable[]): Part {
  const varying = measures.filter(({ min, max }) => min < max);
  const rows = measures.map((measure) => {
    const { title, mean, deviation, percentiles, min, max } = measure;
    const show = shows(measure, Math.max(-min, max));
    if (type === 'sweep') return [title, show(min), show(max)];
    return [title, show(mean), show.difference(deviation), ...[min, ...percentiles, max].map((value) => show(value))];
  });
  if (type === 'sweep')
    return { statements: [], tables: [{ title: 'Ranges', head: ['Measure', 'Least', 'Greatest'], rows }] };
  const ranks = varying.map(({ title, correlations }) => [title, ...correlations.map((value) => value.toFixed(2))]);
  return {
    statements: [],
    tables: [
      { title: 'Spread', head: ['Measure', 'Mean', 'Deviation', 'Least', '5%', 'Median', '95%', 'Greatest'], rows },
      { title: 'Rank correlation', head: ['Measure', ...inputs.map(({ title }) => title)], rows: ranks },
    ],
  };
}

function calibration(findings: FindingsOf<'calibration'>, shows: Shows): Part {
  const { constants, inseparable, matches, overlap, misfits, converged } = findings;
  const misfit = misfits.at(-1)!;
  const statements: Statement[] = [
    {
      text: `The best fit misses the measurements by ${formatNumber(misfit, 2)} times their uncertainty, as a root mean square.`,
    },
  ];
  if (overlap !== undefined)
    statements.push({ text: `Its overlap with the observed outline is ${overlap.toFixed(2)}.` });
  if (!converged)
    statements.push(warning('The search had not settled by its last iteration. Start again from these values.'));
  else if (misfit > 2)
    statements.push(warning('These constants cannot explain the measurements. Fit others, or check the model.'));
  for (const { first, second, correlation } of inseparable) {
    const pair = listed([first, second].map((index) => constants[index]?.title ?? NONE));
    statements.push(
      warning(
        `The measurements cannot separate ${pair}: a change of one makes up for the other (correlation ${correlation.toFixed(3)}). Fix one, or add an experiment under other conditions.`,
      ),
    );
  }
  constants.forEach(({ title, error, atLimit }, index) => {
    const paired = inseparable.some(({ first, second }) => index === first || index === second);
    if (error === undefined && !paired)
      statements.push(
        warning(`The measurements do not determine ${title}. Fix it, or measure something that depends on it.`),
      );
    if (atLimit) statements.push(warning(`${title} has reached a limit of the search. Widen the limits.`));
  });
  const fitted = constants.map((constant) => {
    const { title, start, value, error } = constant;
    const show = shows(constant, value);
    return [title, show(start), show(value), error === undefined ? 'Not determined' : `± ${show.difference(error, 2)}`];
  });
  const matched = matches.map((match) => {
    const { title, measured, uncertainty, computed } = match;
    const show = shows(match, measured);
    return [title, show(measured), `± ${show.difference(uncertainty, 2)}`, show(computed)];
  });
  return {
    statements,
    tables: [
      { title: 'Constants', head: ['Constant', 'Start', 'Fitted', 'Standard error'], rows: fitted },
      { title: 'Measurements', head: ['Measure', 'Measured', 'Uncertainty', 'Fitted'], rows: matched },
    ],
  };
}

function safety({ factor, standsAt, failsAt, movement }: FindingsOf<'safety'>, shows: Shows): Part {
  const [stands, fails] = [standsAt, failsAt].map((value) => value?.toFixed(3));
  const verdict: Statement =
    factor !== undefined
      ? {
          text: `The factor of safety is ${factor.toFixed(2)}: the slope stands with its strength divided by ${stands}, and fails at ${fails}.`,
        }
      : warning(
          stands
            ? `The factor of safety is above ${standsAt}: it stood in every run.`
            : `The factor of safety is below ${failsAt}: it failed in every run.`,
        );
  const distance = shows({ dimension: 'length' }, movement)(movement, 3);
  return {
    statements: [
      verdict,
      { text: `It has failed once a hundredth of its mass has moved ${distance} by the end time.` },
    ],
    tables: [],
  };
}

function partOf(findings: Findings | undefined, shows: Shows, inputs: Variable[]): Part {
  if (!findings) return { statements: [], tables: [] };
  if (findings.type === 'convergence') return convergence(findings, shows);
  if (findings.type === 'calibration') return calibration(findings, shows);
  return findings.type === 'safety' ? safety(findings, shows) : spreads(findings, shows, inputs);
}

/** The study's inputs and then its measures, with each member's value. */
export function columnsOf({ inputs, members }: Study): (Variable & { values: (number | undefined)[] })[] {
  const measures = measuresIn(members.flatMap(({ outcome }) => outcome ?? []));
  return [
    ...inputs.map((input, index) => ({ ...input, values: members.map(({ values }) => values[index]) })),
    ...measures.map((measure) => ({
      ...measure,
      values: members.map(({ outcome }) => outcome && measureIn(outcome, measure.name)?.value),
    })),
  ];
}

function membersOf(study: Study, shows: Shows): Table {
  const columns = columnsOf(study).map((column) => ({
    ...column,
    show: shows(column, Math.max(0, ...column.values.map((value) => Math.abs(value ?? 0)))),
  }));
  const rows = study.members.map(({ number, label, run, outcome }, index) => [
    [number, label].filter(Boolean).join(': '),
    [run, outcome?.error && 'failed'].filter(Boolean).join(', ') || NONE,
    ...columns.map(({ values, show }) => show(values[index])),
  ]);
  return { title: 'Members', head: ['Member', 'Run', ...columns.map(({ title }) => title)], rows };
}

function failuresOf({ members, findings }: Study): Statement[] {
  const failed = members.filter(({ outcome }) => outcome?.error);
  const reasons = [...Map.groupBy(failed, ({ outcome }) => outcome!.error)].map(([error, some]) =>
    warning(`Member${some.length > 1 ? 's' : ''} ${listed(some.map(({ number }) => String(number)))} failed: ${error}`),
  );
  const left = `${failed.length} of ${members.length} members failed and are left out, which may bias the statistics.`;
  return [...(findings?.type === 'ensemble' && failed.length > 0 ? [warning(left)] : []), ...reasons.slice(0, 5)];
}

export const titleOf = ({ id, definition }: Study): string => `Study ${id}: ${STUDY_TITLES[definition.type]}`;

/** A study that has not completed has its members, and plots of them. */
export function present(study: Study, unitFor: UnitChoice = bestUnit): Presentation {
  const shows: Shows = ({ dimension }, magnitude) => {
    const unit = unitFor(magnitude, dimension);
    const from =
      (zero: number): Show =>
      (value, digits) =>
        value === undefined ? NONE : `${formatNumber(convertTo(value, dimension, unit) - zero, digits)} ${unit}`.trim();
    return Object.assign(from(0), { difference: from(convertTo(0, dimension, unit)) });
  };
  const { statements, tables } = partOf(study.findings, shows, study.inputs);
  return {
    title: titleOf(study),
    statements: [...(study.error ? [warning(study.error)] : []), ...statements, ...failuresOf(study)],
    tables: tables.filter(({ rows }) => rows.length > 0),
    members: membersOf(study, shows),
    plots: plotsOf(study),
  };
}
