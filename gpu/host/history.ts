/** Reads the solver's ledger (see state/clock.wgsl) as rows in SI units. */
import type { Boundary } from '../../model/problem/grid.ts';
import type { Problem } from '../../model/problem/problem.ts';
import type { HistoryColumn } from '../../model/results.ts';
import { SIDE_CHOICES, SIDES } from '../../model/schema/loads.ts';
import type { Model } from '../../model/schema/model.ts';
import type { Dimension } from '../../model/units.ts';
import { AXES } from '../../model/vector.ts';
import { readingColumns } from './readings.ts';
import { MOST_TRACKED_FIELDS } from './specialise.ts';

/** Gives the numbers of a member of one ledger. */
export type LedgerReader = (member: string) => number[];

export interface LedgerColumn extends HistoryColumn {
  /** In the solver's units. */
  read(ledger: LedgerReader): number;
}

/** About how many rows a history has at most. Gauges want every step. */
export const mostRowsOf = ({ gauges }: Model): number => (gauges.length > 0 ? 200_000 : 2000);

/** The device holds this many, and a batch of steps makes fewer. */
export const HISTORY_ROWS = 2048;

/** The two parts of a time are added up. */
const valueOf =
  (member: string): LedgerColumn['read'] =>
  (ledger) =>
    ledger(member).reduce((sum, value) => sum + value);

/** At the time of the velocities, so that it can be added to the kinetic energy. */
const internal: LedgerColumn['read'] = (ledger) => ledger('internal')[0] - ledger('lead')[0];

/** The mean force since the row before. */
const forceFrom =
  (member: string, index: number): LedgerColumn['read'] =>
  (ledger) =>
    ledger(member)[index] / (ledger('duration')[0] || 1);

export function historyColumns({ model, dimensions, stages, velocityFields }: Problem): LedgerColumn[] {
  const columns: LedgerColumn[] = [];
  const add = (group: string, dimension: Dimension, name: string, title: string, read: LedgerColumn['read']): void =>
    void columns.push({ name, title, dimension, group, read });
  const axes = AXES.slice(0, dimensions);

  add('Time', 'time', 'time', 'Time', valueOf('time'));
  add('Energy', 'energy', 'kinetic', 'Kinetic', valueOf('kinetic'));
  add('Energy', 'energy', 'internal', 'Internal', internal);
  add('Energy', 'energy', 'total', 'Kinetic + internal', (ledger) => ledger('kinetic')[0] + internal(ledger));
  add('Energy', 'energy', 'work', 'External work', valueOf('work'));
  add('Energy', 'energy', 'dissipated', 'Damping, contact and walls', valueOf('dissipated'));
  add('Energy', 'energy', 'lost', 'Left the grid', valueOf('lost'));
  axes.forEach((axis, i) =>
    add('Momentum', 'momentum', `momentum.${axis}`, `Momentum ${axis}`, (ledger) => ledger('momentum')[i]),
  );
  SIDES.forEach((side, face) => {
    const isEver = (...types: Boundary[]): boolean => stages.some(({ boundaries }) => types.includes(boundaries[face]));
    axes.forEach((axis, i) => {
      if (!isEver('fixed', 'frictional') && !(i === face >> 1 && isEver('symmetry', 'frictionless'))) return;
      add(
        'Wall force',
        'force',
        `wall.${side}.${axis}`,
        `Wall ${SIDE_CHOICES[side].title}, force ${axis}`,
        forceFrom('wallImpulses', 3 * face + i),
      );
    });
  });
  (velocityFields.length > 1 ? velocityFields : []).slice(0, MOST_TRACKED_FIELDS).forEach((members, field) => {
    const name = members.map((body) => model.bodies[body].name).join('+');
    axes.forEach((axis, i) =>
      add(
        'Contact force',
        'force',
        `contact.${name}.${axis}`,
        `On ${name}, ${axis}`,
        forceFrom('contactImpulses', 3 * field + i),
      ),
    );
  });
  add('Time step', 'time', 'timeStep', 'Time step', valueOf('step'));
  if (stages.some(({ implicit }) => implicit)) {
    add('Newton iterations', 'none', 'newtonIterations', 'Newton iterations', valueOf('newtonIterations'));
    add('Newton iterations', 'none', 'cuts', 'Steps cut', valueOf('cuts'));
    add('Linear iterations', 'none', 'linearIterations', 'Linear iterations', valueOf('linearIterations'));
    add('Residual', 'none', 'residual', 'Unbalanced share of the forces', valueOf('residual'));
  }
  return [...columns, ...readingColumns(model)];
}
