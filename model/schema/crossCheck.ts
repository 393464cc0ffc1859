/** Rules that span several fields of a model. */
import { type Issue, type Path, suggest } from '../errors.ts';
import { type Expression, FUNCTIONS, namesIn, VARIABLES } from '../expressions/parse.ts';
import { heatFaults } from '../heat/checks.ts';
import { membraneFaults } from '../membranes/checks.ts';
import { AXES } from '../vector.ts';
import { axisFaults } from './axis.ts';
import { type Load, SIDES } from './loads.ts';
import { type Body, dimensionsOf, type Model } from './model.ts';
import { presenceFaults } from './presence.ts';
import { isTerrainShape } from './terrain.ts';

type Issues = Generator<Issue>;

function* repeated(values: readonly (string | undefined)[], list: string, key: string): Issues {
  const seen = new Set<string>();
  for (const [i, value] of values.entries()) {
    if (value === undefined) continue;
    if (seen.has(value)) yield { path: [list, i, key], message: `"${value}" is used twice. Change or remove one.` };
    seen.add(value);
  }
}

function* unknownName(path: Path, name: string, kind: string, known: readonly string[]): Issues {
  if (!known.includes(name)) yield { path, message: `There is no ${kind} "${name}". ${suggest(name, known)}` };
}

function* names(model: Model): Issues {
  const bodies = model.bodies.map(({ name }) => name);
  const materials = model.materials.map(({ name }) => name);
  yield* repeated(bodies, 'bodies', 'name');
  yield* repeated(materials, 'materials', 'name');
  yield* repeated(
    model.walls.map(({ side }) => side),
    'walls',
    'side',
  );
  yield* repeated(
    model.definitions.map(({ name }) => name),
    'definitions',
    'name',
  );
  yield* repeated(
    model.measures.map((measure) =>
      'name' in measure ? measure.name : measure.type === 'fragments' ? `${measure.body}.fragments` : measure.type,
    ),
    'measures',
    'name',
  );
  yield* repeated(
    model.gauges.map(({ name }) => name),
    'gauges',
    'name',
  );
  for (const [i, measure] of model.measures.entries()) {
    if (measure.type !== 'curve' || !model.gauges.some(({ name }) => name === measure.name)) continue;
    yield {
      path: ['measures', i, 'name'],
      message: `A gauge gives "${measure.name}.peak" too. Rename one of the two.`,
    };
  }
  for (const [i, { material, rigid }] of model.bodies.entries()) {
    const path = ['bodies', i, 'material'];
    if (material !== undefined) yield* unknownName(path, material, 'material', materials);
    else if (!rigid) yield { path, message: `It is missing. Use one of: ${materials.join(', ')}.` };
  }
  for (const list of ['loads', 'detonations', 'gauges', 'measures'] as const) {
    for (const [i, entry] of model[list].entries()) {
      const body = 'body' in entry ? entry.body : undefined;
      if (body !== undefined) yield* unknownName([list, i, 'body'], body, 'body', bodies);
    }
  }
  for (const [i, pair] of (model.contact?.pairs ?? []).entries()) {
    for (const key of ['first', 'second'] as const) {
      yield* unknownName(['contact', 'pairs', i, key], pair[key], 'body', bodies);
    }
  }
}

/** The key and the formulas of what a load prescribes. */
export function formulasOf(load: Load): [string, readonly (Expression | null)[]] {
  switch (load.type) {
    case 'bodyForce':
      return ['acceleration', load.acceleration];
    case 'pressure':
      return ['pressure', [load.pressure]];
    case 'traction':
      return ['traction', load.traction];
    case 'pointLoad':
      return ['force', load.force];
    case 'particleForces':
      return ['forces', []];
    case 'velocity':
      return ['velocity', load.velocity];
    case 'temperature':
    case 'convection':
      return ['temperature', [load.temperature]];
    case 'heatFlux':
      return ['flux', [load.flux]];
  }
}

/** A body and each of its regions, with their places in the model. */
const startsOf = (body: Body, index: number): [Path, Pick<Body, 'pressure' | 'energy' | 'temperature'>][] => [
  [['bodies', index], body],
  ...(body.regions ?? []).map((region, i): [Path, typeof region] => [['bodies', index, 'regions', i], region]),
];

function* formulas(model: Model): Issues {
  const known: string[] = [...VARIABLES];
  function* check(path: Path, expressions: readonly (Expression | null)[] = []): Issues {
    for (const [axis, expression] of expressions.entries()) {
      const place = expressions.length === 3 ? [...path, axis] : path;
      for (const name of new Set(namesIn(expression ?? 0))) yield* unknownName(place, name, 'variable', known);
      if (axis >= dimensionsOf(model) && (expression ?? 0) !== 0) {
        yield { path: place, message: `The space "${model.space}" has no motion along ${AXES[axis]}. Make it 0.` };
      }
    }
  }
  for (const [i, { name, value }] of model.definitions.entries()) {
    if (name === 'pi' || Object.hasOwn(FUNCTIONS, name) || VARIABLES.some((variable) => variable === name)) {
      yield { path: ['definitions', i, 'name'], message: `"${name}" already has a meaning. Choose another name.` };
    }
    yield* check(['definitions', i, 'value'], [value]);
    known.push(name);
  }
  yield* check(['gravity'], model.gravity);
  for (const [i, body] of model.bodies.entries()) {
    yield* check(['bodies', i, 'velocity'], body.velocity);
    yield* check(['bodies', i, 'displacement'], body.displacement);
    for (const [path, start] of startsOf(body, i)) {
      for (const key of ['pressure', 'energy', 'temperature'] as const) yield* check([...path, key], [start[key] ?? 0]);
    }
    if (body.rigid?.type === 'path') yield* check(['bodies', i, 'rigid', 'path'], body.rigid.path);
  }
  for (const [i, load] of model.loads.entries()) {
    const [key, expressions] = formulasOf(load);
    yield* check(['loads', i, key], expressions);
    if ('coefficient' in load) yield* check(['loads', i, 'coefficient'], [load.coefficient]);
  }
}

function* boundaries(model: Model): Issues {
  for (const [i, { side }] of model.walls.entries()) {
    const axis = SIDES.indexOf(side) >> 1;
    const path = ['walls', i, 'side'];
    if (axis >= dimensionsOf(model)) {
      yield { path, message: `The space "${model.space}" has no motion along ${AXES[axis]}. Remove this wall.` };
    } else if (model.grid.periodic.includes(AXES[axis])) {
      yield {
        path,
        message: `The grid is periodic along ${AXES[axis]}. Remove this wall, or that axis from grid.periodic.`,
      };
    }
  }
}

function* rigidBodies(model: Model): Issues {
  if (model.bodies.every(({ rigid }) => rigid)) {
    yield { path: ['bodies'], message: 'Every body is rigid, so there is nothing to solve. Add one that can deform.' };
  }
  for (const [i, body] of model.bodies.entries()) {
    if (body.rigid && (body.displacement || body.velocity.some((component) => component !== 0))) {
      yield {
        path: ['bodies', i, 'rigid'],
        message: 'A rigid body moves only on its path. Remove its initial velocity and displacement.',
      };
    }
  }
  for (const [i, load] of model.loads.entries()) {
    if (model.bodies.find(({ name }) => name === load.body)?.rigid) {
      yield {
        path: ['loads', i, 'body'],
        message: `"${load.body}" is rigid, so loads do not move it. Give it a path instead.`,
      };
    }
  }
  if (model.solver.method === 'movingMesh' && (model.contact || model.bodies.some(({ rigid }) => rigid))) {
    yield {
      path: ['solver', 'method'],
      message: 'A moving mesh cannot find contact. Choose another method, or remove contact and rigid bodies.',
    };
  }
}

function* startingStates(model: Model): Issues {
  const explosive = (body: Body): boolean =>
    !body.rigid && model.materials.some(({ name, burn }) => burn && name === body.material);
  for (const [i, body] of model.bodies.entries()) {
    for (const [path, { pressure, energy }] of startsOf(body, i)) {
      if (pressure !== undefined && energy !== undefined) {
        yield { path: [...path, 'energy'], message: 'The pressure already sets the energy. Give only one of the two.' };
      } else if (pressure !== undefined && explosive(body)) {
        yield { path: [...path, 'pressure'], message: 'An explosive has none until it burns. Give an energy instead.' };
      }
    }
    if (explosive(body) && !model.detonations.some((point) => (point.body ?? body.name) === body.name)) {
      yield { path: ['detonations'], message: `Nothing lights the explosive "${body.name}". Add a detonation point.` };
    }
  }
  for (const [i, point] of model.detonations.entries()) {
    if (model.bodies.some((body) => explosive(body) && (point.body ?? body.name) === body.name)) continue;
    yield {
      path: ['detonations', i],
      message: 'It has no explosive to light. Give a material a "burn", or remove it.',
    };
  }
}

function* terrain(model: Model): Issues {
  if (!model.terrain) {
    const message = 'It needs terrain, and the model has none. Add "terrain", or choose another type.';
    for (const [i, { shape }] of model.bodies.entries()) {
      if (isTerrainShape(shape)) yield { path: ['bodies', i, 'shape', 'type'], message };
    }
    for (const [i, { type }] of model.measures.entries()) {
      if (type === 'landslide') yield { path: ['measures', i, 'type'], message };
    }
  } else if (model.space !== '3d') {
    yield { path: ['terrain'], message: 'Terrain needs three dimensions. Make "space" "3d", or use walls instead.' };
  } else if (model.solver.method === 'movingMesh') {
    yield { path: ['solver', 'method'], message: 'A moving mesh cannot slide over terrain. Choose another method.' };
  }
}

function* runouts(model: Model): Issues {
  for (const [i, measure] of model.measures.entries()) {
    if (measure.type !== 'runout') continue;
    if (AXES.indexOf(measure.axis) >= dimensionsOf(model) - 1) {
      const message = 'Run-out is level: use x in two dimensions, and x or y in three dimensions.';
      yield { path: ['measures', i, 'axis'], message };
    }
    if (model.measures.some(({ type }) => type === 'landslide')) {
      yield { path: ['measures', i], message: 'The landslide measure gives "runout" too. Remove one of the two.' };
    }
  }
}

export function* crossCheck(model: Model): Issues {
  for (const rule of [
    names,
    formulas,
    boundaries,
    axisFaults,
    rigidBodies,
    startingStates,
    membraneFaults,
    heatFaults,
    terrain,
    runouts,
    presenceFaults,
  ])
    yield* rule(model);
}
