/** Gauges and the energies of bodies (see readings/record.wgsl). */
import { gaugeColumn } from '../../model/gauges.ts';
import { nearestParticle } from '../../model/problem/particles.ts';
import type { Problem } from '../../model/problem/problem.ts';
import { GAUGE_QUANTITIES } from '../../model/schema/gauges.ts';
import type { Model } from '../../model/schema/model.ts';
import type { Data } from '../wgsl/records.ts';
import type { SolverFrame } from './frame.ts';
import type { LedgerColumn } from './history.ts';

/** Each costs time in a reduction. */
const MOST_TRACKED_BODIES = 32;

const hasBudgets = ({ bodies }: Model): boolean => bodies.filter(({ rigid }) => !rigid).length > 1;
const trackedBodies = (model: Model): number => Math.min(model.bodies.length, MOST_TRACKED_BODIES);

export const readingConditions = (model: Model): Record<string, boolean> => ({
  gauges: model.gauges.length > 0,
  readings: model.gauges.length > 0 || hasBudgets(model),
});

export function readingConstants(model: Model): string {
  const quantities = model.gauges.map(({ quantity }) => `${Object.keys(GAUGE_QUANTITIES).indexOf(quantity)}i`);
  return `
    const TRACKED_BODIES = ${trackedBodies(model)};
    const GAUGES = ${model.gauges.length};
    const GAUGE_QUANTITIES = array(${quantities.join(', ') || 0});`;
}

/** `order` holds the problem's index of each particle on the device. */
export function gaugeData({ model, particles, dimensions }: Problem, frame: SolverFrame, order: Uint32Array): Data[] {
  return model.gauges.map(({ at, body }) => {
    const index = model.bodies.findIndex(({ name }) => name === body);
    return {
      position: at.map((value, axis) => (value - frame.origin[axis]) / frame.units('length')),
      rider: index < 0 ? 0 : order.indexOf(nearestParticle(particles, index, at, dimensions)) + 1,
    };
  });
}

export function readingColumns(model: Model): LedgerColumn[] {
  const bodies = hasBudgets(model) ? model.bodies.slice(0, MOST_TRACKED_BODIES) : [];
  return [
    ...bodies.flatMap(({ name, rigid }, body) =>
      (rigid ? [] : ['kinetic', 'internal']).map((kind, i): LedgerColumn => ({
        name: `body.${name}.${kind}`,
        title: `${name}, ${kind}`,
        dimension: 'energy',
        group: 'Energy by body',
        read: (ledger) => ledger('bodyEnergies')[2 * body + i],
      })),
    ),
    ...model.gauges.map((gauge, i): LedgerColumn => ({ ...gaugeColumn(gauge), read: (ledger) => ledger('gauges')[i] })),
  ];
}
