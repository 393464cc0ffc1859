/** The first page: which run this is, why it may not be trusted, and what it measured. */
import { gaugeNote, gaugeTables, measureNamesOf } from '../../../analysis/display/gaugeTables.ts';
import { measureWarnings } from '../../../analysis/display/measureWarnings.ts';
import { formatDate, formatPercent } from '../../../analysis/display/text.ts';
import { meanError } from '../../../analysis/measures/measures.ts';
import type { MeasuredValue } from '../../../analysis/measures/types.ts';
import { GAUGE_QUANTITIES } from '../../../model/schema/gauges.ts';
import type { RunStatus, RunSummary } from '../../api/contract.ts';
import { VERSION } from '../../package.ts';
import { factsOf, factTable, note, numberTable, type Section, warning } from '../blocks.ts';
import type { Content } from '../markup.ts';
import type { Subject } from '../subject.ts';
import { shown, type Units } from '../units.ts';

const ENDINGS: Record<RunStatus, string> = {
  completed: 'completed',
  queued: 'was waiting for its turn',
  running: 'was still going on',
  paused: 'was paused',
  cancelled: 'was cancelled',
  failed: 'failed',
  interrupted: 'was interrupted',
};

function endingOf({ id, status, progress, endTime }: RunSummary, units: Units): string {
  const clock = units('time', endTime);
  const time = clock.format(progress?.time ?? 0);
  return `Run ${id} ${ENDINGS[status]} at ${time}${status === 'completed' ? '' : ` of ${clock.format(endTime)}`}`;
}

export function overview({ file, summary, version, units, studies }: Subject): Content {
  const memberships = studies.flatMap(({ id, members }) =>
    members
      .filter(({ run }) => summary && run === summary.id)
      .map(({ number, label }) => `Member ${number}${label && ` (${label})`} of study ${id}`),
  );
  return factTable(
    factsOf({
      Project: file,
      Run: summary && endingOf(summary, units),
      'Part of': memberships.at(0),
      'Run started': summary && `${formatDate(summary.createdAt)}, with Talus ${version}`,
      'Report made': `${formatDate(new Date().toISOString())}, with Talus ${VERSION}`,
    }),
  );
}

function warningsOf({ summary, model, units }: Subject): string[] {
  const generated =
    model.terrain?.surface.type === 'generated' ? ['The terrain is generated. It is not a real place.'] : [];
  if (!summary) return generated;
  const { id, status, error, instability, warnings } = summary;
  const ending =
    status === 'completed'
      ? measureWarnings(summary, `run ${id}`)
      : [`${endingOf(summary, units)}. This report shows it as far as it came.`];
  return [...new Set([...ending, error ?? [], instability?.message ?? [], ...warnings, ...generated].flat())];
}

/** `more` come from the studies. */
export function warningSection(subject: Subject, more: string[]): Section {
  const all = [...warningsOf(subject), ...more];
  return { title: 'Warnings', content: all.length > 0 ? all.map(warning) : note('There are none.') };
}

function measureTable(measures: MeasuredValue[], units: Units): Content {
  const mean = meanError(measures);
  const compared = measures.some(({ reference }) => reference !== undefined);
  const rows = measures.map(({ title, value, dimension, reference }) => {
    const unit = units(dimension, reference || value);
    const experiment = [
      reference === undefined ? '' : unit.format(reference),
      reference ? formatPercent(value / reference - 1) : '',
    ];
    return [title, unit.format(value), ...(compared ? experiment : [])];
  });
  if (mean !== undefined) rows.push(['Mean error', '', '', formatPercent(mean).replace('+', '')]);
  return numberTable(compared ? ['Measure', 'Talus', 'Experiment', 'Error'] : ['Measure', 'Value'], rows);
}

export function measureSection({ summary, model, units }: Subject): Section | undefined {
  if (!summary?.measures.length) return undefined;
  const names = model.gauges.flatMap(measureNamesOf);
  const gauged = summary.measures.filter(({ name, reference }) => names.includes(name) && reference === undefined);
  const others = summary.measures.filter((measure) => !gauged.includes(measure));
  const tables = gaugeTables(
    ['Gauge', 'Quantity'],
    model.gauges.map((gauge) => ({
      gauge,
      titles: [gauge.name, GAUGE_QUANTITIES[gauge.quantity].title],
      measures: gauged,
    })),
    ({ value, dimension }) => shown(units, value, dimension),
  );
  return {
    title: 'Measures',
    content: [
      summary.status !== 'completed' &&
        warning(
          `These are of the last frame, at ${shown(units, summary.frameTimes.at(-1) ?? 0, 'time')}, and not of the end time.`,
        ),
      measureTable(others, units),
      tables.map(({ headings, rows }) => numberTable(headings, rows)),
      gaugeNote(tables) !== '' && note(gaugeNote(tables)),
    ],
  };
}
