/** The fields that every model's particles and nodes have. */
import { type Material, stateVariables } from '../../model/materials/material.ts';
import { type Matrix, norm } from '../../model/vector.ts';
import { initialState } from '../generate/materials.ts';
import type { Context, Declaration } from './feature.ts';
import type { MappedField, Start, StartingValues } from './fieldTypes.ts';
import type { CoreSwitches } from './switches.ts';

export function particleFields({ problem, frame }: Context, switches: CoreSwitches): Declaration['particle'] {
  const { particles, bodies, velocityFields, dimensions } = problem;
  const edgesOf = (p: number): Matrix => bodies[particles.body[p]].edges(p - bodies[particles.body[p]].first);
  // A rigid body has no mass, but needs a weight with which to give the grid its velocity.
  const masses = (): StartingValues =>
    bodies.every(({ material }) => material)
      ? particles.mass
      : (p) => particles.mass[p] || particles.volume[p] * frame.units('density');
  return {
    // The undeformed position. The displacement is kept apart, so that a small motion is not rounded away.
    origin: { type: 'vec3f', dimension: 'length', isPosition: true, start: () => particles.position },
    mass: { type: 'f32', dimension: 'mass', split: 'share', start: masses },
    displacement: { type: 'vec3f', dimension: 'length', start: () => particles.displacement },
    initialVolume: { type: 'f32', dimension: 'volume', split: 'share', start: () => particles.volume },
    velocity: { type: 'vec3f', dimension: 'velocity', start: () => particles.velocity },
    body: { type: 'u32', start: () => ({ byBody: [...bodies.keys()] }) },
    // One of `PRESENCE` in model/presence.ts.
    lost: { type: 'u32' },
    // The same for a seeded particle and all that come from it, and for no others.
    seed: switches.births && { type: 'u32', start: () => (p) => p },
    field: switches.severalFields && {
      type: 'u32',
      start: () => ({ byBody: bodies.map((_, body) => velocityFields.findIndex((members) => members.includes(body))) }),
    },
    // Half of its undeformed width.
    radius: switches.radii && {
      type: 'f32',
      dimension: 'length',
      start: () => (p) => Math.max(...edgesOf(p).slice(0, dimensions).map(norm)) / 2,
    },
    // The half edges of the undeformed box that it stands for.
    halfEdges: (switches.domains || switches.edges) && {
      type: 'mat3x3f',
      dimension: 'length',
      start: () => (p, k) => edgesOf(p)[Math.floor(k / 3)][k % 3] / 2,
    },
    velocityGradient: switches.affine && {
      type: 'mat3x3f',
      dimension: 'rate',
      start: () => particles.velocityGradient,
    },
    matter: { type: 'materials/matter::Matter' },
  };
}

/** What the members of `matter` start as. prepare.wgsl turns the pressure and the deformation into a stress. */
export function matterStarts({ problem }: Context, switches: CoreSwitches): Declaration['starts'] {
  const { model, particles, bodies, stages } = problem;
  const { pressure } = particles;
  const materialsIn = (body: number): Material[] => stages.flatMap(({ materials }) => materials[body] ?? []);
  const states = stateVariables(bodies.flatMap((_, body) => materialsIn(body))).map(({ name, dimension }) => {
    // The first stage in which a body has the variable decides.
    const firstValue = (body: number): number =>
      materialsIn(body).flatMap((material) => initialState(material)[name] ?? [])[0] ?? 0;
    const start = (): StartingValues => particles.state[name] ?? { byBody: model.bodies.map((_, i) => firstValue(i)) };
    return [`matter.state.${name}`, { dimension, start } satisfies Start];
  });
  return {
    'matter.displacementGradient': switches.deformation && { start: () => particles.displacementGradient },
    'matter.energy': { dimension: 'specificEnergy', start: () => particles.energy },
    'matter.stress.normal': { dimension: 'stress', start: () => pressure && ((p) => -pressure[p]) },
    ...Object.fromEntries(states),
  };
}

export const nodeFields = (switches: CoreSwitches): Declaration['node'] => ({
  // At the end of the step, and what the step has added.
  velocity: { type: 'vec3f', ghost: 'vector' },
  mass: { type: 'f32', ghost: 'sum' },
  change: { type: 'vec3f', ghost: 'vector' },
  // Mapped afresh from the particles' momentum; MUSL and USF take the strain from it.
  remapped: { type: 'vec3f', ghost: 'vector' },
  // The directions in which `remapped` must equal `velocity` (see grid/constraints.wgsl).
  constraint: switches.constraints && { type: 'core/tensor::Symmetric' },
  // The step's impulses, for the energy balance: those that do work on the model, and those that take energy from it.
  supplied: { type: 'vec3f' },
  resisted: { type: 'vec3f' },
});

/** All that MUSL and USF map a second time. */
export const momentumFields = (switches: CoreSwitches): Record<string, MappedField | false> => ({
  momentum: { type: 'vec3f', isVector: true },
  mass: { type: 'f32' },
  // Mass times velocity gradient.
  momentumGradient: switches.affine && { type: 'mat3x3f', by: 'arm', into: 'momentum' },
});
