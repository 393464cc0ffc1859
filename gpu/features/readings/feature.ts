import { gaugeColumn } from '../../../model/gauges.ts';
import { stateVariables } from '../../../model/materials/material.ts';
import { nearestParticle } from '../../../model/problem/particles.ts';
import type { Problem } from '../../../model/problem/problem.ts';
import type { Gauge } from '../../../model/schema/gauges.ts';
import type { Column, Feature } from '../../core/feature.ts';
import type { SolverFrame } from '../../core/frame.ts';
import { reduce } from '../../core/passes.ts';
import { materialsOf } from '../../generate/materials.ts';
import type { Records } from '../../wgsl/records.ts';

/** Each costs time in a reduction. */
const MOST_TRACKED_BODIES = 32;

/** How particle `p` gives each quantity. Any other is a state variable. */
const QUANTITIES: Partial<Record<Gauge['quantity'], string>> = {
  pressure: 'pressureOn(p)',
  vonMises: 'vonMisesOn(p)',
  density: 'particles[p].mass / volumeOf(p)',
  stressXX: 'particles[p].matter.stress.normal.x',
  stressYY: 'particles[p].matter.stress.normal.y',
  stressZZ: 'particles[p].matter.stress.normal.z',
  velocityX: 'particles[p].velocity.x',
  velocityY: 'particles[p].velocity.y',
  velocityZ: 'particles[p].velocity.z',
  displacementX: 'particles[p].displacement.x',
  displacementY: 'particles[p].displacement.y',
  displacementZ: 'particles[p].displacement.z',
  internalEnergy: 'particles[p].matter.energy',
};

function gaugesModule({ model, stages }: Problem): string {
  const kept = stateVariables(materialsOf(...stages)).map(({ name }) => name);
  const used = [...new Set(model.gauges.map(({ quantity }) => quantity))];
  const branches = used.map((quantity, which) => {
    const value = QUANTITIES[quantity] ?? (kept.includes(quantity) ? `particles[p].matter.state.${quantity}` : '0.0');
    return `if which == ${which} { return ${value}; }`;
  });
  return `
    import package::core::particles::volumeOf;
    import package::features::readings::gauges::{pressureOn, vonMisesOn};
    import package::generated::buffers::particles;
    const GAUGE_QUANTITIES = array(${model.gauges.map(({ quantity }) => `${used.indexOf(quantity)}i`)});
    const GAUGE_NEEDS_MATERIAL = array(${model.gauges.map(({ quantity }) => quantity === 'temperature')});
    fn quantityOf(p: u32, which: i32) -> f32 { ${branches.join('\n')} return 0.0; }`;
}

function fillGauges(problem: Problem, { origin, units }: SolverFrame, records: Records, order: Uint32Array): void {
  const { model, particles, dimensions } = problem;
  model.gauges.forEach(({ at, body }, gauge) => {
    const index = model.bodies.findIndex(({ name }) => name === body);
    records.write(gauge, {
      position: at.map((value, axis) => (value - origin[axis]) / units('length')),
      rider: index < 0 ? 0 : order.indexOf(nearestParticle(particles, index, at, dimensions)) + 1,
    });
  });
}

/** Gauges, and the energy of each body. One sweep over the particles serves both. */
export const readings: Feature = ({ problem, frame }) => {
  const { model } = problem;
  const [gauges, budgets] = [model.gauges.length > 0, model.bodies.filter(({ rigid }) => !rigid).length > 1];
  if (!gauges && !budgets) return undefined;
  const tracked = model.bodies.slice(0, MOST_TRACKED_BODIES);
  const energies = tracked.flatMap(({ name, rigid }, body) =>
    (rigid || !budgets ? [] : ['kinetic', 'internal']).map((kind, i): Column => ({
      name: `body.${name}.${kind}`,
      title: `${name}, ${kind}`,
      dimension: 'energy',
      group: 'Energy by body',
      read: (row) => row('bodyEnergies')[2 * body + i],
    })),
  );
  return {
    folder: 'features/readings',
    switches: { gauges },
    constants: { TRACKED_BODIES: `${tracked.length}`, GAUGES: `${model.gauges.length}` },
    modules: { gauges: gauges && gaugesModule(problem) },
    history: {
      hasReadings: { type: 'u32' },
      // One more than the index of a gauge that found no material, where a reading of zero would mislead.
      emptyGauge: gauges && { type: 'u32' },
      bodyEnergies: { type: 'vec2f', count: tracked.length },
      gauges: gauges && { type: 'f32', count: model.gauges.length },
    },
    buffers: {
      gauges: gauges && {
        type: 'features/readings/gauges::Gauge',
        access: 'read',
        length: () => model.gauges.length,
        fill: (records, order) => fillGauges(problem, frame, records, order),
      },
    },
    passes: { record: [reduce('record', 'particles')] },
    report: (row) => {
      const empty = gauges && model.gauges[row('emptyGauge')[0] - 1];
      if (!empty) return {};
      return {
        warning: `The gauge "${empty.name}" read 0 K while it had no material. Move it, or let it ride on a body.`,
      };
    },
    columns: [
      ...energies,
      ...model.gauges.map((gauge, i): Column => ({ ...gaugeColumn(gauge), read: (row) => row('gauges')[i] })),
    ],
  };
};
