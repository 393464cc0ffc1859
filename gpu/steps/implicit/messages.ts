/** What an implicit stage says when it cannot do what it was asked. */
import { formatNumber, formatPoint, formatQuantity } from '../../../model/units.ts';
import { add, scale } from '../../../model/vector.ts';
import type { StageContext } from '../stepper.ts';
import type { Outcome } from './newton.ts';

const pathOf = ({ stage }: StageContext): string => `stages[${stage.index}].solver`;

export function precisionWarning(context: StageContext): string {
  return context.engine.floatBytes === 4
    ? `${pathOf(context)}: Single precision is not enough for the tolerance, so some steps ended at round-off; the history has their residuals. Use the CPU engine, or a larger tolerance.`
    : `${pathOf(context)}: Round-off keeps the residual above the tolerance, so some steps ended there; the history has their residuals. Use a larger tolerance.`;
}

export function failureMessage(
  context: StageContext,
  { verdict, residuals, norms }: Outcome,
  step: number,
  cuts: number,
): string {
  const { stage, engine, frame, clock } = context;
  const { units } = frame;
  const place = formatPoint(add(frame.origin, scale(norms.worst, units('length'))));
  const left = `${formatNumber(100 * (residuals.at(-1) ?? 1), 2)}% of the forces`;
  const cause = {
    inverted: 'material was turned inside out',
    tooFar: 'material still moved more than a cell',
    rounded: `round-off in ${engine.floatBytes === 4 ? 'single' : 'double'} precision left ${left} unbalanced`,
    stalled: `${left} stayed unbalanced after ${residuals.length - 1} Newton iteration${residuals.length === 2 ? '' : 's'}, most of all near ${place}`,
    converged: '',
  }[verdict];
  const remedies = [
    ...(engine.floatBytes === 4 ? ['single precision may not be enough: use the CPU engine'] : []),
    ...(stage.implicit?.type === 'quasiStatic'
      ? [
          'there may be no equilibrium under this load: check that every body is supported, or follow a collapse with the "implicit" solver',
        ]
      : []),
    'allow more iterations or a larger tolerance, or make the stage explicit',
  ].map((remedy) => `${remedy[0].toUpperCase()}${remedy.slice(1)}.`);
  const when = stage.settles ? 'while settling' : `at ${formatQuantity(clock.get('row.time') * units('time'), 'time')}`;
  const shortest =
    cuts > 0 ? `, although it was cut ${cuts} times, to ${formatQuantity(step * units('time'), 'time')}` : '';
  return `${pathOf(context)}: A step did not converge ${when}${shortest}: ${cause}. ${remedies.join(' ')}`;
}
