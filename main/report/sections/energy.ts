import { magnitudeOf } from '../../../analysis/display/displayUnits.ts';
import { BUDGET, columnOf, historyPlots } from '../../../analysis/display/historyPlots.ts';
import type { Curve } from '../../../analysis/display/plot.ts';
import { formatPercent } from '../../../analysis/display/text.ts';
import { note, numberTable, type Section } from '../blocks.ts';
import { plotFigure } from '../plots.ts';
import type { Subject } from '../subject.ts';
import { alignedCells } from '../units.ts';

/** Columns of the history, with the sign that each has in the balance. */
const TERMS = [
  ['kinetic', 'Kinetic', 1],
  ['internal', 'Internal', 1],
  ['dissipated', 'Taken by damping, contact and walls', 1],
  ['lost', 'Left the grid', 1],
  ['work', 'Less the work of gravity, loads and rigid bodies', -1],
  ['added', 'Less what came and went with added and removed bodies', -1],
] as const;

export function energySection({ run, units }: Subject): Section | undefined {
  if (!run || columnOf(run.history, 'kinetic').length === 0) return undefined;
  const { history, summary } = run;
  const terms = TERMS.map(([name, title, sign]) => ({
    title,
    values: columnOf(history, name).map((value) => sign * value),
  })).filter(({ values }) => values.length > 0);
  const balance = history.rows.map((_, row) => terms.reduce((total, { values }) => total + values[row], 0));
  const rows = [...terms, { title: 'Balance', values: balance }].map(({ title, values }) => {
    const [first, last] = [values[0], values.at(-1)!];
    return { title, energies: [first, last, last - first] };
  });
  const most = magnitudeOf(rows.flatMap(({ energies }) => energies));
  const unit = units('energy', most);
  const cell = alignedCells(unit, most);
  const [clock, times] = [units('time', run.model.time.end), columnOf(history, 'time')];
  const head = [unit.label('Energy'), `At ${clock.format(times[0])}`, `At ${clock.format(times.at(-1)!)}`, 'Change'];

  const runs = [{ data: run, history }];
  const [whole] = historyPlots(runs, 'Energy');
  const level: Curve = { name: 'Balance', x: times, y: balance, colour: 7, style: 'dashed' };
  const plot = { ...whole, curves: [...whole.curves, level] };
  const error = summary.progress?.energyError ?? NaN;
  const verdict = Number.isFinite(error)
    ? ` It changed by ${formatPercent(error)} of the most energy that the model was given.`
    : '';
  return {
    title: 'Energy balance',
    content: [
      numberTable(
        head,
        rows.map(({ title, energies }) => [title, ...energies.map(cell)]),
      ),
      note(`An exact method would keep the balance constant.${verdict}`),
      plotFigure({ plot, caption: 'Energy against time. Terms that are zero throughout are left out.' }, units),
      historyPlots(runs, BUDGET).map((byBody) =>
        plotFigure({ plot: byBody, caption: 'The energy of each body.' }, units),
      ),
    ],
  };
}
