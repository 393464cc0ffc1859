/** Material that has moved into the space of a body by the time that a stage adds it. */
import type { Problem } from '../../../model/problem/problem.ts';
import type { Stage } from '../../../model/problem/stages.ts';
import type { FilledBody } from '../../../model/problem/types.ts';
import type { Frame, ParticleTable } from '../../../model/results.ts';
import { add, norm, subtract, type Vector, vectorAt } from '../../../model/vector.ts';

/** Of the added body's particles. Fewer intruders than this are strays. */
const LEAST_SHARE = 0.03;

/** Tells whether a point lies within half a spacing of one of a body's seeded particles, along every axis. */
function spaceOf(
  { first, count, edges, bounds }: FilledBody,
  { particles, dimensions }: Problem,
): (point: Vector) => boolean {
  const spacing = Math.min(
    ...edges(count >> 1)
      .slice(0, dimensions)
      .map(norm),
  );
  const binOf = (point: Vector): number[] => point.slice(0, dimensions).map((value) => Math.floor(value / spacing));
  const centres = Array.from({ length: count }, (_, i) => vectorAt(particles.position, first + i));
  const bins = Map.groupBy(centres, (centre) => String(binOf(centre)));
  return (point) => {
    if (point.some((value, axis) => axis < dimensions && (value <= bounds.min[axis] || value >= bounds.max[axis])))
      return false;
    const isNear = (centre: Vector): boolean =>
      subtract(centre, point).every((gap, axis) => axis >= dimensions || Math.abs(gap) <= spacing / 2);
    const corner = binOf(subtract(point, [spacing / 2, spacing / 2, spacing / 2]));
    return Array.from({ length: 2 ** dimensions }).some((_, k) =>
      bins.get(String(corner.map((bin, axis) => bin + ((k >> axis) & 1))))?.some(isNear),
    );
  };
}

/** `frame` is the state just before the stage. Membranes fill no space. */
export function overlapWarnings(problem: Problem, stage: Stage, table: ParticleTable, { fields }: Frame): string[] {
  const { model, bodies } = problem;
  return bodies.flatMap((added, index) => {
    const { name, rigid } = added.body;
    if (added.sheet || stage.index === undefined || !model.stages[stage.index].add.includes(name)) return [];
    const contains = spaceOf(added, problem);
    const counts = bodies.map(() => 0);
    table.body.forEach((body, row) => {
      const { sheet, body: other } = bodies[body];
      if (fields.lost[row] || body === index || !stage.present[body] || sheet || (rigid && other.rigid)) return;
      counts[body] += Number(contains(add(vectorAt(table.position, row), vectorAt(fields.displacement, row))));
    });
    const most = counts.reduce((a, b) => Math.max(a, b));
    if (most < LEAST_SHARE * added.count) return [];
    const cause = `"${name}" was added where "${bodies[counts.indexOf(most)].body.name}" lay, so both fill that space`;
    return `stages[${stage.index}]: ${cause}. Draw it clear of where that body comes to lie.`;
  });
}
