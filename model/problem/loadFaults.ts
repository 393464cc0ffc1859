/** Whether a formula is why a run broke down. Kernels cannot say, so the formulas are worked out again here. */
import { formatIssue, type Path } from '../errors.ts';
import { definitionsFor, vectorField } from '../expressions/evaluate.ts';
import { type Expression, namesIn } from '../expressions/parse.ts';
import { formulasOf } from '../schema/crossCheck.ts';
import { formatPoint, formatQuantity } from '../units.ts';
import { add, type Vector, vectorAt } from '../vector.ts';
import type { Problem } from './problem.ts';

/** A formula that is worked out in every step, and the initial positions of the points that it acts on. */
interface Acting {
  path: Path;
  title: string;
  formulas: Expression[];
  points(): Iterable<Vector>;
}

function actingIn({ model, bodies, particles, attachments }: Problem): Acting[] {
  function* particlesOf(body: number): Generator<Vector> {
    const { first, count } = bodies[body];
    for (let p = first; p < first + count; p++) yield vectorAt(particles.position, p);
  }
  const loads = model.loads.flatMap((load, index): Acting[] => {
    const title = load.name ? `load "${load.name}"` : `the load on body "${load.body}"`;
    const points = (): Iterable<Vector> =>
      load.type === 'bodyForce'
        ? particlesOf(model.bodies.findIndex(({ name }) => name === load.body))
        : attachments
            .filter((attachment) => attachment.load === index)
            .map(({ particle, offset }) => add(vectorAt(particles.position, particle), offset));
    const fields = [
      formulasOf(load),
      ...(load.type === 'convection' ? [['coefficient', [load.coefficient]] as const] : []),
    ];
    return fields.map(([key, formulas]) => ({
      path: ['loads', index, key],
      title,
      formulas: formulas.map((one) => one ?? 0),
      points,
    }));
  });
  const paths = model.bodies.flatMap(({ name, rigid }, index): Acting[] =>
    rigid?.type === 'path'
      ? [
          {
            path: ['bodies', index, 'rigid', 'path'],
            title: `the path of body "${name}"`,
            formulas: [...rigid.path],
            points: () => particlesOf(index),
          },
        ]
      : [],
  );
  return [...loads, ...paths];
}

const REMEDY = 'Guard it with if(…) or max(…).';

function dependsOnPosition({ formulas }: Acting, { model }: Problem): boolean {
  const all = [...formulas, ...definitionsFor(formulas, model.definitions).map(({ value }) => value)];
  return all.flatMap(namesIn).some((name) => ['x', 'y', 'z'].includes(name));
}

/** By bisection, the time from which something that holds at `time` has held. */
function firstTime(holds: (time: number) => boolean, time: number): number {
  if (holds(0)) return 0;
  let [before, after] = [0, time];
  for (let halving = 0; halving < 40; halving++) {
    const middle = (before + after) / 2;
    if (holds(middle)) after = middle;
    else before = middle;
  }
  return after;
}

/**
 * Names a formula that has no finite value at one of `times`. The current position is taken to be the initial one, since
 * it is lost with the step that broke.
 */
export function formulaFault(problem: Problem, times: readonly number[]): string | undefined {
  for (const acting of actingIn(problem)) {
    const { path, title, formulas, points } = acting;
    if (formulas.every((formula) => typeof formula === 'number')) continue;
    const field = vectorField(formulas, problem.model.definitions);
    for (const time of times) {
      const isBroken = (point: Vector, at = time): boolean => !field(point, at).every(Number.isFinite);
      for (const point of points()) {
        if (!isBroken(point)) continue;
        const onset = firstTime((at) => isBroken(point, at), time);
        const where = `${formatQuantity(onset, 'time')}, for the material that started at ${formatPoint(point)}`;
        return formatIssue({ path, message: `The formula of ${title} has no finite value at ${where}. ${REMEDY}` });
      }
    }
  }
  return undefined;
}

/** For a run that broke down at once, with no growth of energy first, where `formulaFault` finds nothing. */
export function formulaSuspects(problem: Problem): string | undefined {
  const suspects = actingIn(problem).filter((acting) => dependsOnPosition(acting, problem));
  if (suspects.length === 0) return undefined;
  const titles = [...new Set(suspects.map(({ title }) => title))].join(', or of ');
  return formatIssue({
    path: suspects[0].path,
    message: `The formula of ${titles} may have no finite value where the material has moved to. ${REMEDY}`,
  });
}
