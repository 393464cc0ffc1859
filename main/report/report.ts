/** One HTML file about a run and a project's studies. It has no script, and names nothing outside itself. */
import { basename, extname } from 'node:path';
import { least } from 'd3-array';
import { longestSide } from '../../analysis/display/camera.ts';
import { componentsOf } from '../../analysis/display/fieldChoice.ts';
import { MODEL_SCHEMA } from '../../analysis/display/formSchema.ts';
import { InputError, suggest } from '../../model/errors.ts';
import type { FieldChoice } from '../../model/results.ts';
import { parseModel } from '../../model/schema/parse.ts';
import type { Study } from '../../analysis/studies/results.ts';
import type { ReportRequest, RunSummary } from '../api/contract.ts';
import { stemOf } from '../exports/frames.ts';
import { safeFileName } from '../files.ts';
import { VERSION } from '../package.ts';
import type { ProjectFile } from '../store/project.ts';
import type { Section } from './blocks.ts';
import { markup } from './markup.ts';
import { ReportedRun } from './ReportedRun.ts';
import { FrameRenderer } from './FrameRenderer.ts';
import { energySection } from './sections/energy.ts';
import { heatSection } from './sections/heat.ts';
import { materialSection, methodSection, modelSection } from './sections/model.ts';
import { resultSection } from './sections/results.ts';
import { studySection, studyWarnings } from './sections/studies.ts';
import { measureSection, overview, warningSection } from './sections/summary.ts';
import { STYLE } from './style.ts';
import type { Subject } from './subject.ts';
import { unitsOf } from './units.ts';

export interface Report {
  /** The name for the report's file. */
  name: string;
  html: string;
  run?: RunSummary;
}

const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

/**
 * The latest run outside any study; or else a study's member, which for a convergence study is the one with the finest
 * grid.
 */
function runToReport(project: ProjectFile, studies: Study[]): RunSummary | undefined {
  const runs = project.runs();
  const inStudies = new Set(studies.flatMap(({ members }) => members.map(({ run }) => run)));
  const framed = runs.filter(({ frameTimes }) => frameTimes.length > 0);
  const completed = framed.filter(({ status }) => status === 'completed');
  const study = studies.at(-1);
  const finest = study?.definition.type === 'convergence' ? least(study.members, ({ values }) => values[0]) : undefined;
  return (
    framed.findLast(({ id }) => !inStudies.has(id)) ??
    completed.find(({ id }) => id === finest?.run) ??
    completed.at(-1) ??
    framed.at(-1) ??
    runs.at(-1)
  );
}

/** A vector with no component named is shown by its magnitude. */
function checkedField({ fields, particles }: ReportedRun, { field, component }: FieldChoice): FieldChoice {
  const info = fields.find(({ name }) => name === field);
  if (!info)
    throw new InputError(
      `This run has no field "${field}". ${suggest(
        field,
        fields.map(({ name }) => name),
      )}`,
    );
  const components = componentsOf(info, particles.dimensions);
  if (component === undefined ? components.length < 6 : components.includes(component))
    return { field, component: component ?? components.at(0) };
  const way =
    components.length > 0
      ? `Use one of: ${components.map((name) => `${field}.${name}`).join(', ')}.`
      : `Use ${field} alone.`;
  throw new InputError(
    `The field "${field}" ${component === undefined ? 'has several components' : `has no component "${component}"`}. ${way}`,
  );
}

async function subjectOf(project: ProjectFile, request: ReportRequest): Promise<Subject> {
  const studies = project.studies.list();
  const summary = request.run === undefined ? runToReport(project, studies) : project.run(request.run);
  if (!summary && studies.length === 0)
    throw new InputError(`"${project.path}" has no results to report. Make some with "talus run".`);
  const written = summary ? project.readModel(summary.id) : project.studies.model(studies.at(-1)!.id);
  const [model, units] = [parseModel(written), unitsOf(request.units ?? 'automatic')];
  const reader = summary?.frameTimes.length ? project.results(summary.id) : undefined;
  const run = summary && reader && new ReportedRun(summary, model, reader, await reader.table());
  return {
    file: basename(project.path),
    model,
    described: { schema: MODEL_SCHEMA, value: model, written, size: run && longestSide(run.particles.bounds) },
    units,
    studies,
    summary,
    version: summary && project.versionOf(summary.id),
    run,
    renderer: run && model.space !== '1d' ? new FrameRenderer(run, units) : undefined,
  };
}

function pageOf(subject: Subject, sections: Section[]): string {
  const { name, description } = subject.model;
  const idOf = ({ title }: Section): string => title.toLowerCase().replaceAll(' ', '-');
  return markup`<!doctype html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="Talus ${VERSION}">
<title>${name}: Talus report</title>
<style>${STYLE}</style>
</head>
<body>
<header><h1>${name}</h1>${description && markup`<p>${description}</p>`}${overview(subject)}</header>
<nav>${sections.map((section) => markup`<a href="#${idOf(section)}">${section.title}</a>`)}</nav>
<main>${sections.map((section) => markup`<section id="${idOf(section)}"><h2>${section.title}</h2>\n${section.content}</section>\n`)}</main>
<footer>Made with Talus ${VERSION} from ${subject.file}.</footer>
</body>
</html>
`.source;
}

export async function makeReport(project: ProjectFile, request: ReportRequest): Promise<Report> {
  const subject = await subjectOf(project, request);
  const { run, summary } = subject;
  const fields = run ? (request.fields ?? []).map((field) => checkedField(run, field)) : [];
  const sections = [
    warningSection(subject, studyWarnings(subject)),
    measureSection(subject),
    await modelSection(subject),
    materialSection(subject),
    methodSection(subject),
    await resultSection(subject, fields),
    energySection(subject),
    heatSection(subject),
    studySection(subject, project.studies),
  ].filter((section) => section !== undefined);
  const stem = summary ? stemOf(project.path, summary.id) : safeFileName(basename(project.path, extname(project.path)));
  return { name: `${stem}-report.html`, html: pageOf(subject, sections), run: summary };
}
