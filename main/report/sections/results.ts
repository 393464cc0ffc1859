/** Pictures and plots of what happened. */
import { bisectLeft, cumsum } from 'd3-array';
import { bodiesWith, gasBodies, isFluid } from '../../../analysis/display/bodies.ts';
import { axisFor, choiceIn } from '../../../analysis/display/fieldChoice.ts';
import { columnOf, FEW_READINGS, GAUGES, historyPlots, TIME_AXIS } from '../../../analysis/display/historyPlots.ts';
import { boundsAround, profileAlong } from '../../../analysis/display/particleGeometry.ts';
import type { Curve, Plot } from '../../../analysis/display/plot.ts';
import { taylorOutline, taylorPlot } from '../../../analysis/display/taylorOutline.ts';
import { measuredCurves } from '../../../analysis/measures/curve.ts';
import type { FieldChoice } from '../../../model/results.ts';
import { figure, type Section } from '../blocks.ts';
import { slideFigures } from '../maps.ts';
import type { Content, Markup } from '../markup.ts';
import { type CaptionedPlot, plotFigure, plotFigures } from '../plots.ts';
import type { ReportedRun } from '../ReportedRun.ts';
import type { FrameRenderer } from '../FrameRenderer.ts';
import { FULL_WIDTH } from '../style.ts';
import type { Subject } from '../subject.ts';
import type { Units } from '../units.ts';

/** The shares of a run at which it is pictured. */
const SHARES = [0.15, 0.35, 0.55, 0.8];
const HISTORIES = {
  [GAUGES]: 'The records of the gauges.',
  'Wall force': 'Forces at the walls.',
  'Contact force': 'Contact forces.',
};

const distinct = (choices: FieldChoice[]): FieldChoice[] => [
  ...new Map(choices.map((one) => [[one.field, one.component].join(), one])).values(),
];

/** Heat flows, from a load or from the temperatures that the model starts with. */
const isAboutHeat = (run: ReportedRun): boolean =>
  choiceIn(run).field === 'temperature' && run.model.materials.some(({ conductivity }) => conductivity);

/**
 * The frames to picture. They come earlier than `SHARES` of the time where the motion, or the exchange of heat, is over
 * before the run is.
 */
function keyFrames(run: ReportedRun): number[] {
  const { history, lastFrame } = run;
  const { frameTimes } = run.summary;
  const [times, kinetic, heat] = ['time', 'kinetic', 'heat.supplied'].map((name) => columnOf(history, name));
  const covered = isAboutHeat(run)
    ? cumsum(heat, (supplied, row) => Math.abs(supplied - (heat[row - 1] ?? supplied)))
    : cumsum(times, (time, row) => Math.sqrt(kinetic[row]) * (time - (times[row - 1] ?? time)));
  const frames: number[] = [];
  SHARES.forEach((share, i) => {
    const [byClock, total] = [share * frameTimes[lastFrame], covered.at(-1) ?? 0];
    const byChange = total > 0 && total < Infinity ? times[bisectLeft(covered, share * total)] : byClock;
    const time = Math.min(byClock, isAboutHeat(run) ? byChange : (byClock + byChange) / 2);
    const frame = Math.max(
      (frames.at(-1) ?? 0) + 1,
      Math.min(bisectLeft(frameTimes, time), lastFrame - SHARES.length + 1 + i),
    );
    if (frame <= lastFrame) frames.push(frame);
  });
  return frames;
}

/** The fields that were asked for, or else the two most informative that are not uniform. */
async function finalFields(run: ReportedRun, renderer: FrameRenderer, asked: FieldChoice[]): Promise<FieldChoice[]> {
  if (asked.length > 0) return asked;
  const others = ['damage', 'vonMises', 'displacement']
    .filter((field) => run.has({ field }))
    .map((field) => choiceIn(run, { field }));
  const chosen: FieldChoice[] = [];
  for (const choice of distinct([choiceIn(run), ...others])) {
    if (chosen.length === (run.ground ? 1 : 2)) break;
    const { min, max } = await renderer.rangeOf({ frame: run.lastFrame, choice });
    if (min < max) chosen.push(choice);
  }
  return chosen.length > 0 ? chosen : [choiceIn(run)];
}

function legendNote({ model }: ReportedRun, choices: FieldChoice[]): string {
  const plain = choices.some((choice) => bodiesWith(model, choice).includes(false));
  const cracks = choices.some(({ field }) => field === 'decohesion');
  return (
    (plain
      ? ` A body without the field is ${model.space === '3d' ? 'grey, or hidden if it is a gas' : 'grey or pale'}.`
      : '') + (cracks ? ' A black mark lies in the plane of a crack with a decohesion of 0.5 or more.' : '')
  );
}

async function finalFigures(run: ReportedRun, renderer: FrameRenderer, asked: FieldChoice[]): Promise<Content> {
  const fields = await finalFields(run, renderer, asked);
  const figures: Markup[] = [];
  // A field stands beside its cut, or else beside the next field.
  for (const choices of renderer.cut ? fields.map((choice) => [choice]) : [fields]) {
    const requests = choices.flatMap((choice) =>
      (renderer.cut ? [false, true] : [false]).map((cut) => ({ frame: run.lastFrame, choice, cut })),
    );
    const titles = choices
      .map((choice) => axisFor(run, choice).title.replace(/^./, (first) => first.toLowerCase()))
      .join(', and ');
    figures.push(figure(await renderer.pictures(requests), `At the last frame: ${titles}.${legendNote(run, choices)}`));
  }
  return figures;
}

async function courseFigure(run: ReportedRun, renderer: FrameRenderer): Promise<Content> {
  const frames = keyFrames(run);
  if (frames.length < 2) return undefined;
  const hasGas = gasBodies(run.model).includes(true);
  const hasFluid = run.model.bodies.some((body) => isFluid(run.model, body));
  const moves = columnOf(run.history, 'kinetic').some((energy) => energy > 0);
  const motion = hasGas ? 'pressure' : moves ? 'velocity' : 'displacement';
  const choice = choiceIn(run, { field: isAboutHeat(run) ? 'temperature' : motion });
  const requests = frames.map((frame) => ({ frame, choice, cut: hasFluid && renderer.cut !== undefined }));
  // The pressure of a blast falls too far for one scale to serve.
  const range = choice.field === 'pressure' ? undefined : { min: isAboutHeat(run) ? Infinity : 0, max: 0 };
  if (range) {
    for (const request of requests) {
      const { min, max } = await renderer.rangeOf(request);
      Object.assign(range, { min: Math.min(range.min, min), max: Math.max(range.max, max) });
    }
  }
  const scales = range ? ', on one colour scale.' : '. Each picture has its own colour scale.';
  const pictures = await renderer.pictures(requests.map((request) => ({ ...request, range })));
  return figure(pictures, `The course of the run${scales}${legendNote(run, [choice])}`);
}

/** A model of one dimension is read along its axis. */
async function profilesOf(run: ReportedRun, asked: FieldChoice[], units: Units): Promise<CaptionedPlot[]> {
  const { model, table, spacings, lastFrame, summary } = run;
  const others = isAboutHeat(run) ? ['stress', 'displacement'] : ['velocity', 'density', 'displacement'];
  const usual = [choiceIn(run), ...others.map((field) => choiceIn(run, { field }))];
  const frames = [...new Set([0, ...keyFrames(run).slice(1, 3), lastFrame])];
  const plots: CaptionedPlot[] = [];
  for (const choice of asked.length > 0 ? asked : distinct(usual)) {
    const curves: Curve[] = [];
    for (const frame of frames) {
      const [displacement, lost, value] = await Promise.all(
        [{ field: 'displacement' }, { field: 'lost' }, choice].map((one) => run.values(frame, one)),
      );
      const { min, max } = boundsAround(table, spacings, 1, { displacement, lost });
      const line = { from: min, to: max, radius: Infinity };
      const profile = profileAlong(
        line,
        table,
        { displacement, lost, value },
        model.grid.cellSize,
        model.bodies.map(({ rigid }) => !rigid),
      );
      const name = units('time', model.time.end).format(summary.frameTimes[frame]);
      const x = profile.distance.map((distance) => min[0] + distance);
      curves.push({
        name,
        x,
        y: profile.value,
        ...(frame === 0 ? { colour: 7, style: 'dotted' } : { colour: curves.length - 1 }),
      });
    }
    const y = axisFor(run, choice);
    plots.push({
      plot: { title: y.title, x: { title: 'x', dimension: 'length' }, y, curves },
      caption: `${y.title}, as the mean over each cell.`,
    });
  }
  return plots;
}

async function taylorFigure(run: ReportedRun, units: Units): Promise<Content> {
  const { model, table, reader, summary, title } = run;
  const body = model.measures.find((measure) => measure.type === 'taylor')?.body;
  if (!body || !summary.measures.some(({ name }) => name === 'footDiameter')) return undefined;
  const state = { model, table, first: await reader.frame(0), frame: await reader.frame(run.lastFrame) };
  const plot = taylorPlot([{ ...taylorOutline(state, body), title }], summary.measures);
  const through = model.space === 'axisymmetric' ? 'along its surface' : 'through the centres of its outer particles';
  return plotFigure({ plot, caption: `The profile of the bar, ${through}.` }, units, FULL_WIDTH, 270);
}

function experimentPlots({ model, history }: ReportedRun): CaptionedPlot[] {
  return measuredCurves(model, history.columns).map(({ name, column, times, values }) => {
    const { title, dimension, name: key } = history.columns[column];
    const curves: Curve[] = [
      { name: 'Talus', x: columnOf(history, 'time'), y: columnOf(history, key), colour: 0 },
      { name: 'Experiment', x: times, y: values, colour: 1, style: times.length < FEW_READINGS ? 'markers' : 'dotted' },
    ];
    const plot: Plot = { title: name, x: TIME_AXIS, y: { title, dimension }, curves };
    return { plot, caption: `The run beside the measured curve "${name}".` };
  });
}

export async function resultSection(
  { run, renderer, units }: Subject,
  asked: FieldChoice[],
): Promise<Section | undefined> {
  if (!run) return undefined;
  const histories = Object.entries(HISTORIES).flatMap(([tab, caption]) =>
    historyPlots([{ data: run, history: run.history }], tab)
      .filter(({ curves }) => tab === GAUGES || curves.some(({ y }) => y.some((value) => value !== 0)))
      .map((plot) => ({ plot, caption })),
  );
  return {
    title: 'Results',
    content: [
      await taylorFigure(run, units),
      await slideFigures(run, units),
      renderer
        ? [await finalFigures(run, renderer, asked), await courseFigure(run, renderer)]
        : plotFigures(await profilesOf(run, asked, units), units),
      [...experimentPlots(run), ...histories].map((plot) => plotFigure(plot, units)),
    ],
  };
}
