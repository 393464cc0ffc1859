import { vectorField } from '../expressions/evaluate.ts';
import type { Problem } from '../problem/problem.ts';
import { norm, vectorAt } from '../vector.ts';
import { diffusivityOf, FASTEST_DECAY, thermalOf } from './thermal.ts';

/** About the longest explicit step that conduction allows at the start. The solver finds its own. */
export function longestThermalStep({ model, bodies, particles, attachments, grid }: Problem): number {
  const conductances = new Map<number, number>();
  for (const { particle, load: index, offset, vector } of attachments) {
    const load = model.loads[index];
    const { conductivity } = thermalOf(bodies[particles.body[particle]].material);
    const point = vectorAt(particles.position, particle);
    const [perArea] =
      load.type === 'convection'
        ? vectorField([load.coefficient], model.definitions)(point)
        : [load.type === 'temperature' ? conductivity / norm(offset) : 0];
    if (conductivity > 0 && perArea > 0)
      conductances.set(particle, (conductances.get(particle) ?? 0) + perArea * norm(vector));
  }
  const inside = bodies.map(({ material }) => (FASTEST_DECAY * diffusivityOf(material)) / grid.cellSize ** 2);
  let fastest = Math.max(...inside);
  for (const [p, conductance] of conductances) {
    const capacity = particles.mass[p] * thermalOf(bodies[particles.body[p]].material).specificHeat;
    fastest = Math.max(fastest, inside[particles.body[p]] + conductance / capacity);
  }
  return 1 / fastest;
}
