import { formatQuantity } from '../../model/units.ts';
import type { Plot, Series } from '../verification/case.ts';
import { measureIn, measuresIn } from './method.ts';
import type { FindingsOf, Member, Study, Variable } from './results.ts';

type Points = Series['points'];

/** More curves than this cannot be told apart, so their points are shown as one cloud. */
const MOST_CURVES = 8;

const axisOf = ({ title, dimension }: Variable): Plot['x'] => ({ title, dimension });

/** The members' points, sorted by the input. */
function pointsOf(members: readonly Member[], input: number, { name }: Variable): Points {
  const points = members.flatMap(({ values, outcome }): Points => {
    const found = outcome && measureIn(outcome, name);
    return found ? [[values[input], found.value]] : [];
  });
  return points.sort(([a], [b]) => a - b);
}

function convergencePlots({ cellSizes, measures }: FindingsOf<'convergence'>): Plot[] {
  return measures.map((measure) => {
    const { values, extrapolated, band } = measure;
    const series: Series[] = [{ name: 'Runs', points: values.map((value, level) => [cellSizes[level], value]) }];
    if (extrapolated !== undefined && band !== undefined) {
      const [low, high] = [extrapolated - band, extrapolated + band];
      series.push(
        { name: 'Extrapolated', points: [[0, extrapolated]], style: 'markers' },
        {
          name: 'Error band',
          points: [
            [cellSizes[0], low],
            [0, low],
            [0, high],
            [cellSizes[0], high],
          ],
          style: 'reference',
        },
      );
    }
    return { title: measure.title, x: { title: 'Cell size', dimension: 'length' }, y: axisOf(measure), series };
  });
}

/** A curve for each combination of the other inputs. */
function sweepSeries({ members, inputs }: Study, input: number, measure: Variable): Series[] {
  const others = ({ values }: Member): string =>
    inputs
      .flatMap(({ title, dimension }, i) => (i === input ? [] : `${title} ${formatQuantity(values[i], dimension)}`))
      .join(', ');
  const groups = Map.groupBy(members, others);
  if (groups.size > MOST_CURVES) return [{ name: 'Runs', points: pointsOf(members, input, measure), style: 'markers' }];
  return [...groups].map(([name, some]) => ({ name: name || 'Runs', points: pointsOf(some, input, measure) }));
}

function exceedance(members: readonly Member[], measure: Variable): Plot {
  const sorted = pointsOf(members, 0, measure)
    .map(([, value]) => value)
    .sort((a, b) => a - b);
  const points = sorted.flatMap((value, rank): Points =>
    [rank, rank + 1].map((passed) => [value, 1 - passed / sorted.length]),
  );
  const y = { title: 'Probability of exceeding', dimension: 'none', limits: [0, 1] } as const;
  return { title: `${measure.title}: exceedance`, x: axisOf(measure), y, series: [{ name: 'Members', points }] };
}

function safetyPlots({ members, inputs, findings }: Study): Plot[] {
  const movement = { name: 'movement', title: 'Movement', dimension: 'length' } as const;
  const points = pointsOf(members, 0, movement);
  if (points.length === 0) return [];
  const series: Series[] = [{ name: 'Runs', points }];
  if (findings?.type === 'safety') {
    series.push({
      name: 'Failure',
      points: [points[0], points.at(-1)!].map(([x]) => [x, findings.movement]),
      style: 'reference',
    });
  }
  return [{ title: 'Movement as the ground is weakened', x: axisOf(inputs[0]), y: axisOf(movement), series }];
}

function misfitPlot({ misfits }: FindingsOf<'calibration'>): Plot {
  // The axis has five parts, and this keeps their ends whole.
  const x = { title: 'Iteration', dimension: 'none', limits: [0, 5 * Math.ceil(misfits.length / 5)] } as const;
  return {
    title: 'The search',
    x,
    y: { title: 'Misfit, in uncertainties', dimension: 'none', logarithmic: true },
    series: [{ name: 'Misfit', points: misfits.map((misfit, iteration) => [iteration, misfit]) }],
  };
}

/** Sweeps and ensembles have plots of each measure that varies. */
export function plotsOf(study: Study): Plot[] {
  const { definition, findings, inputs, members } = study;
  if (findings?.type === 'convergence') return convergencePlots(findings);
  if (findings?.type === 'calibration') return [misfitPlot(findings)];
  if (definition.type === 'safety') return safetyPlots(study);
  if (definition.type !== 'sweep' && definition.type !== 'ensemble') return [];
  const varies = (measure: Variable): boolean =>
    new Set(pointsOf(members, 0, measure).map(([, y]) => y.toPrecision(9))).size > 1;
  const measures = measuresIn(members.flatMap(({ outcome }) => outcome ?? []));
  return (measures.some(varies) ? measures.filter(varies) : measures).flatMap((measure) => [
    ...(definition.type === 'ensemble' ? [exceedance(members, measure)] : []),
    ...inputs.map((input, index): Plot => {
      const steps = definition.vary[index];
      return {
        title: `${measure.title} against ${input.title}`,
        x: {
          ...axisOf(input),
          logarithmic: steps?.type === 'range' && steps.logarithmic && members[0].values[index] > 0,
        },
        y: axisOf(measure),
        series:
          definition.type === 'sweep'
            ? sweepSeries(study, index, measure)
            : [{ name: 'Members', points: pointsOf(members, index, measure), style: 'markers' }],
      };
    }),
  ]);
}
