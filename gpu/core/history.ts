/** The history that every model has, and the ways to read a row of it. */
import { hoopAxesOf } from '../../model/schema/model.ts';
import type { Problem } from '../../model/problem/problem.ts';
import type { Model } from '../../model/schema/model.ts';
import { AXES } from '../../model/vector.ts';
import type { Column, Declaration } from './feature.ts';

/** About how many rows a history has at most. Gauges want every step. */
export const mostRowsOf = ({ gauges }: Model): number => (gauges.length > 0 ? 200_000 : 2000);

/** The device holds this many, and a batch of steps makes fewer. */
export const HISTORY_ROWS = 2048;

export const HISTORY_FIELDS: Declaration['history'] = {
  time: { type: 'core/clock::Time' },
  step: { type: 'f32' },
  kinetic: { type: 'f32' },
  internal: { type: 'f32' },
  // Stress and velocity are half a step apart. This much of the internal energy comes from that alone.
  lead: { type: 'f32' },
  // Carried off by particles that left the grid.
  lost: { type: 'f32' },
  work: { type: 'f32', kind: 'total' },
  dissipated: { type: 'f32', kind: 'total' },
  momentum: { type: 'vec3f' },
  // The time over which the row's impulses acted.
  duration: { type: 'f32', kind: 'impulse' },
};

/** The parts of a time are added up. */
export const valueOf =
  (member: string): Column['read'] =>
  (row) =>
    row(member).reduce((sum, value) => sum + value);

/** The mean force since the row before, from one number of an impulse. */
export const forceFrom =
  (member: string, index: number): Column['read'] =>
  (row) =>
    row(member)[index] / (row('duration')[0] || 1);

/** At the time of the velocities, so that it can be added to the kinetic energy. */
const internal: Column['read'] = (row) => row('internal')[0] - row('lead')[0];

export function coreColumns({ model, dimensions }: Problem): Column[] {
  const energy = (name: string, title: string, read = valueOf(name)): Column => ({
    name,
    title,
    dimension: 'energy',
    group: 'Energy',
    read,
  });
  return [
    { name: 'time', title: 'Time', dimension: 'time', group: 'Time', read: valueOf('time') },
    energy('kinetic', 'Kinetic'),
    energy('internal', 'Internal', internal),
    energy('total', 'Kinetic + internal', (row) => row('kinetic')[0] + internal(row)),
    energy('work', 'External work'),
    energy('dissipated', 'Damping, contact and walls'),
    energy('lost', 'Left the grid'),
    ...AXES.slice(0, dimensions).map((axis, i): Column => ({
      name: `momentum.${axis}`,
      title: i === 0 && hoopAxesOf(model) > 0 ? 'Mass times radial velocity' : `Momentum ${axis}`,
      dimension: 'momentum',
      group: 'Momentum',
      read: (row) => row('momentum')[i],
    })),
  ];
}

/** The core's columns, the features' forces, the time step, and then the rest. */
export function columnsOf([core, ...others]: readonly Declaration[]): Column[] {
  const added = others.flatMap(({ columns }) => columns ?? []);
  return [
    ...(core.columns ?? []),
    ...added.filter(({ dimension }) => dimension === 'force'),
    { name: 'timeStep', title: 'Time step', dimension: 'time', group: 'Time step', read: valueOf('step') },
    ...added.filter(({ dimension }) => dimension !== 'force'),
  ];
}
