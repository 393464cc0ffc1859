/** When each body is part of a model, which particles can split, and the rules for both. */
import { type Issue, type Path, suggest } from '../errors.ts';
import type { Model } from './model.ts';

/** The stages that a body is in, from `first` to `end - 1`. */
export interface Lifetime {
  first: number;
  end: number;
}

export function lifetimeOf({ bodies, stages }: Model, body: number): Lifetime {
  const [added, removed] = (['add', 'remove'] as const).map((key) =>
    stages.findIndex((stage) => stage[key].includes(bodies[body].name)),
  );
  return { first: Math.max(0, added), end: removed < 0 ? Infinity : removed };
}

/** For each body, whether it is there during one of the model's stages. */
export const presentIn = (model: Model, stage: number): boolean[] =>
  model.bodies.map((_, body) => {
    const { first, end } = lifetimeOf(model, body);
    return first <= stage && stage < end;
  });

/** Whether two bodies are ever there together. */
export function coexist(model: Model, a: number, b: number): boolean {
  const [one, other] = [lifetimeOf(model, a), lifetimeOf(model, b)];
  return Math.max(one.first, other.first) < Math.min(one.end, other.end);
}

export const stagesChangeBodies = ({ stages }: Model): boolean =>
  stages.some(({ add, remove }) => add.length + remove.length > 0);

/** For each body, whether its particles split. */
export function splitBodies({ bodies, solver: { splitting } }: Model): boolean[] {
  const listed = splitting?.bodies ?? [];
  return bodies.map(
    ({ name, rigid }) => Boolean(splitting) && !rigid && (listed.length === 0 || listed.includes(name)),
  );
}

/** Whether some particle can be absent from a frame. */
export const changesParticles = (model: Model): boolean => stagesChangeBodies(model) || Boolean(model.solver.splitting);

function* unknownBody({ bodies }: Model, path: Path, name: string): Generator<Issue> {
  const known = bodies.map((body) => body.name);
  if (!known.includes(name)) yield { path, message: `There is no body "${name}". ${suggest(name, known)}` };
}

function* stageFaults(model: Model): Generator<Issue> {
  const done = { add: new Map<string, number>(), remove: new Map<string, number>() };
  for (const [index, stage] of model.stages.entries()) {
    for (const key of ['remove', 'add'] as const) {
      for (const [i, name] of stage[key].entries()) {
        const path = ['stages', index, key, i];
        yield* unknownBody(model, path, name);
        const [same, removed] = [done[key].get(name), done.remove.get(name)];
        if (same !== undefined) {
          yield { path, message: `"${name}" is in stages[${same}].${key} already. List it only once.` };
        } else if (removed !== undefined) {
          const cause = `"${name}" is removed by stages[${removed}], but a body that a stage adds is absent before it`;
          yield { path, message: `${cause}. To put material back, add another body of the same shape.` };
        }
        done[key].set(name, same ?? index);
      }
    }
    const present = presentIn(model, index);
    if (model.bodies.some(({ rigid }) => !rigid) && !model.bodies.some(({ rigid }, body) => !rigid && present[body])) {
      const message = 'No body that deforms is there in this stage. Add one by now, or remove fewer.';
      return yield { path: ['stages', index], message };
    }
  }
}

function* splittingFaults(model: Model): Generator<Issue> {
  const { splitting, method } = model.solver;
  if (!splitting) return;
  const path = ['solver', 'splitting'];
  if (method === 'movingMesh') {
    yield { path, message: 'On a moving mesh particles never drift apart. Remove this, or choose another method.' };
  }
  for (const [i, name] of splitting.bodies.entries()) {
    yield* unknownBody(model, [...path, 'bodies', i], name);
    if (!model.bodies.some((body) => body.name === name && body.rigid)) continue;
    yield { path: [...path, 'bodies', i], message: `"${name}" is rigid, so it never stretches. Take it off the list.` };
  }
  const splits = splitBodies(model);
  for (const { name } of model.bodies.filter(({ membrane }, body) => membrane && splits[body])) {
    const message = `The particles of the membrane "${name}" are the corners of its triangles, and cannot split. List only other bodies here.`;
    yield { path: [...path, 'bodies'], message };
  }
}

export function* presenceFaults(model: Model): Generator<Issue> {
  yield* stageFaults(model);
  yield* splittingFaults(model);
}
