/** The project's studies, as the application and the command line present them. */
import { range } from 'd3-array';
import { casePlot } from '../../../analysis/display/casePlot.ts';
import { differences } from '../../../analysis/display/differences.ts';
import { formSchema } from '../../../analysis/display/formSchema.ts';
import { LIGHT } from '../../../analysis/display/palette.ts';
import { planLines, terrainOutlinesOf } from '../../../analysis/display/terrainOutlines.ts';
import { formatDate } from '../../../analysis/display/text.ts';
import { formatPath } from '../../../model/errors.ts';
import type { ModelInput } from '../../../model/schema/model.ts';
import { parseModel } from '../../../model/schema/parse.ts';
import { present, type Presentation, type Table, titleOf } from '../../../analysis/studies/present.ts';
import { REACH, whereReached } from '../../../analysis/studies/reach.ts';
import type { Study } from '../../../analysis/studies/results.ts';
import { studySchema } from '../../../analysis/studies/schema.ts';
import { elevationOf } from '../../../model/terrain/surface.ts';
import type { StudyLibrary } from '../../store/studies.ts';
import { factsOf, factTable, heading, numberTable, type Section, warning } from '../blocks.ts';
import { factsAbout } from '../describe.ts';
import { mapFigures } from '../maps.ts';
import { type Content, markup } from '../markup.ts';
import { plotFigures } from '../plots.ts';
import type { Subject } from '../subject.ts';
import { shown, type Units } from '../units.ts';

/** So many columns fit across a page, beside the one that names the rows. */
const MOST_COLUMNS = 8;
const MOST_DIFFERENCES = 8;

const presented = (study: Study, units: Units): Presentation =>
  present(study, (magnitude, dimension) => units(dimension, magnitude).symbol);

/** The studies' warnings, for the first page. */
export function studyWarnings({ studies, units, summary }: Subject): string[] {
  return studies.flatMap((study) => {
    const warnings = presented(study, units).statements.flatMap(({ text, warning }) => (warning ? text : []));
    const unfinished = study.status === 'completed' ? [] : [`It has not completed: its status is "${study.status}".`];
    const varied = study.members
      .filter(({ run }) => summary && run === summary.id)
      .map(({ number, values }) => {
        const inputs = study.inputs.map(({ title, dimension }, i) => `${title}: ${shown(units, values[i], dimension)}`);
        return `The measures, constants and pictures of this report are those of member ${number} (${inputs.join('; ')}).`;
      });
    return [...varied, ...unfinished, ...warnings].map((text) => `${titleOf(study)}. ${text}`);
  });
}

/** A table that is too wide is continued below. */
function tablesOf({ title, head, rows }: Table): Content {
  const parts = Math.ceil((head.length - 1) / MOST_COLUMNS);
  const size = Math.ceil((head.length - 1) / parts);
  return range(parts).map((part) => {
    const slice = (cells: string[]): string[] => [cells[0], ...cells.slice(1 + part * size, 1 + (part + 1) * size)];
    return numberTable(slice(head), rows.map(slice), part === 0 ? title : `${title}, continued`);
  });
}

/** A study keeps the model that it began with, which need not be the one that the report describes. */
function modelNote({ members }: Study, own: ModelInput, { described, summary }: Subject): string {
  const member = summary && members.find(({ run }) => run === summary.id);
  if (member) return `That of this report, which shows member ${member.number}`;
  const found = [...differences(own, described.written)].filter(({ path }) => formatPath(path) !== 'time.frames');
  if (found.length === 0) return 'That of this report';
  if (found.length > MOST_DIFFERENCES)
    return `"${own.name ?? 'Untitled'}", which differs from that of this report in ${found.length} places`;
  const places = found.map(({ path, values }) => `${formatPath(path)}: ${values[0]} in place of ${values[1]}`);
  return `That of this report, but for ${places.join('; ')}`;
}

function reachFigure(library: StudyLibrary, { id }: Study, own: ModelInput, units: Units): Content {
  const reach = library.reach(id);
  const terrain = reach && parseModel(own).terrain;
  if (!reach || !terrain) return undefined;
  const scale = { title: REACH.title, unit: units('none', 1), map: 'viridis', min: 0, max: 1 } as const;
  const layers = [{ values: whereReached(reach), scale, title: `Study ${id}` }];
  const caption = 'The share of the members whose flow passed over each place, with north up.';
  return mapFigures(elevationOf(terrain.surface), layers, planLines(terrainOutlinesOf(terrain), LIGHT), units, caption);
}

export function studySection(subject: Subject, library: StudyLibrary): Section | undefined {
  const { studies, units } = subject;
  if (studies.length === 0) return undefined;
  const schema = formSchema(studySchema);
  const content = studies.map((study) => {
    const [{ title, statements, tables, members, plots }, own] = [presented(study, units), library.model(study.id)];
    const ended = study.members.filter(({ outcome }) => outcome).length;
    const facts = factsOf({
      Started: formatDate(study.createdAt),
      Status:
        study.status === 'completed'
          ? 'Completed'
          : `Not completed (${study.status}): ${ended} of ${study.members.length} members have ended`,
      Model: modelNote(study, own, subject),
    });
    const settings = factsAbout(
      { schema, value: studySchema.parse(study.definition), written: study.definition },
      units,
      ['frames'],
    );
    return [
      heading(title),
      statements.map((statement) => (statement.warning ? warning(statement.text) : markup`<p>${statement.text}</p>\n`)),
      tables.map(tablesOf),
      reachFigure(library, study, own, units),
      plotFigures(
        plots.map((plot) => ({ plot: casePlot(plot), caption: `${plot.title}.`, keyless: plot.series.length === 1 })),
        units,
      ),
      factTable([...facts, ...settings], 'Setup'),
      tablesOf(members),
    ];
  });
  return { title: 'Studies', content };
}
