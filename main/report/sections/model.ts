/** The model, its materials and its method, in enough detail to set it up again. */
import { sum } from 'd3-array';
import { bodyStyles, shownBodies } from '../../../analysis/display/bodies.ts';
import { historyPlots, CONVERGENCE } from '../../../analysis/display/historyPlots.ts';
import { materialFacts } from '../../../analysis/display/materialFacts.ts';
import { LIGHT } from '../../../analysis/display/palette.ts';
import { formatCount, formatDuration } from '../../../analysis/display/text.ts';
import { thermalOf, usualTemperatureOf } from '../../../model/heat/thermal.ts';
import { isThermal, type Material } from '../../../model/materials/material.ts';
import { defaultCfl } from '../../../model/problem/problem.ts';
import { describeEngine } from '../../cli/runReport.ts';
import {
  columns,
  type Fact,
  factsOf,
  factTable,
  figure,
  inPairs,
  key,
  type KeyEntry,
  note,
  type Section,
} from '../blocks.ts';
import { factsAbout, listFacts, partOf, partsOf, textOf } from '../describe.ts';
import type { Content } from '../markup.ts';
import { plotFigures } from '../plots.ts';
import type { Subject } from '../subject.ts';
import { shown } from '../units.ts';

const LISTS = ['walls', 'loads', 'detonations', 'gauges', 'definitions', 'measures'];

async function startFigure({ run, renderer, model }: Subject): Promise<Content> {
  if (!run || !renderer) return undefined;
  const visible = shownBodies(model, new Map());
  const entries = bodyStyles(model, run.spacings, LIGHT).flatMap(({ colour }, body): KeyEntry[] =>
    visible[body] ? [{ name: model.bodies[body].name, colour, shape: 'block' }] : [],
  );
  const cuts = renderer.cut && model.bodies.length > 1 ? [false, true] : [false];
  const pictures = await renderer.pictures(cuts.map((cut) => ({ frame: 0, cut })));
  const caption = [
    'The particles at the start.',
    model.walls.length > 0 && 'Walls are outlined in grey.',
    model.gauges.length > 0 && 'Diamonds are gauges.',
    model.detonations.length > 0 && 'Stars are detonation points.',
    model.stages.some(({ add }) => add.length > 0) && 'Bodies that later stages add are not there yet.',
    visible.includes(false) && 'The surrounding fluid is hidden.',
  ];
  return figure([pictures, key(entries)], caption.filter(Boolean).join(' '));
}

function bodyTables({ described, model, run, units }: Subject): Content[] {
  const seeded = run && [...run.table.body.keys()].filter((row) => !run.table.parent?.[row]);
  const rows = run && seeded && Map.groupBy(seeded, (row) => run.table.body[row]);
  return partsOf(partOf(described, 'bodies')).map((part, index) => {
    const [{ name, rigid, velocity }, members] = [model.bodies[index], rows?.get(index)];
    const mass =
      run && members && !rigid
        ? shown(
            units,
            sum(members, (row) => run.table.mass[row]),
            'mass',
          )
        : undefined;
    const given = factsAbout(
      part,
      units,
      velocity.every((component) => component === 0) ? ['name', 'velocity'] : ['name'],
    );
    const material = model.materials.find((one) => one.name === model.bodies[index].material);
    if (material && isThermal(material) && !rigid && model.bodies[index].temperature === undefined) {
      const value = `${shown(units, usualTemperatureOf(material), 'temperature', 6)} (the default)`;
      given.push({ label: 'Initial temperature', value });
    }
    return factTable(
      [...given, ...factsOf({ Particles: members && formatCount(members.length), 'Mass as modelled': mass })],
      `Body: ${name}`,
    );
  });
}

function terrainTable({ described, model: { terrain }, units }: Subject): Content {
  if (!terrain) return undefined;
  const raster = terrain.surface.type === 'survey' ? terrain.surface.raster : undefined;
  const cells =
    raster &&
    `${raster.columns} × ${raster.rows} of ${raster.cellSize.map((side) => shown(units, side, 'length')).join(' × ')}`;
  return factTable(
    [...factsAbout(partOf(described, 'terrain'), units), { label: 'Cells of the terrain', value: cells }],
    'Terrain',
  );
}

export async function modelSection(subject: Subject): Promise<Section> {
  const { described, model, units } = subject;
  const text = (name: string): string => textOf(partOf(described, name), units);
  const advice = partOf(described, 'space').schema.choices?.[model.space].advice;
  const general = factsOf({
    Space: advice ? `${text('space')}. ${advice}` : text('space'),
    Gravity: model.gravity.some((component) => component !== 0) ? text('gravity') : 'None',
    Contact: model.contact
      ? text('contact')
      : model.bodies.length > 1
        ? 'Off: bodies that meet move as one'
        : undefined,
  });
  const lists = LISTS.map((name) => partOf(described, name)).map((list) =>
    factTable(listFacts(list, units), list.schema.title),
  );
  const parts = [...bodyTables(subject), terrainTable(subject)].filter(Boolean);
  const hasFormulas = JSON.stringify([
    model.bodies.map((body) => ({ ...body, shape: 0 })),
    model.loads,
    model.definitions,
  ]).includes('"kind":');
  return {
    title: 'Model',
    content: [
      await startFigure(subject),
      factTable(general),
      parts.length > 1 ? inPairs(parts) : parts,
      lists,
      hasFormulas &&
        note(
          'Formulas are in SI units. X, Y and Z are the initial position, x, y and z the present one, and t is the time.',
        ),
    ],
  };
}

/** The thermal constants that act although they were left out. */
function thermalDefaults(material: Material): Fact[] {
  const { strength, heatFraction, thermalExpansion, referenceTemperature } = material;
  const share = strength?.type === 'vonMises' && heatFraction === undefined && thermalOf(material).heatFraction;
  return factsOf({
    'Stress-free temperature':
      thermalExpansion && referenceTemperature === undefined ? 'The initial one (the default)' : undefined,
    'Heat fraction': share ? `${share} (the default)` : undefined,
  });
}

export function materialSection({ described, model, units }: Subject): Section {
  const tables = partsOf(partOf(described, 'materials')).map((part, index) => {
    const material = model.materials[index];
    const derived = materialFacts(material, (value, dimension) => `${shown(units, value, dimension)} (derived)`);
    const source: Fact = { label: 'Source', value: material.source || 'None is given', wide: true };
    return factTable(
      [source, ...factsAbout(part, units, ['name', 'source']), ...thermalDefaults(material), ...factsOf(derived)],
      material.name,
    );
  });
  return { title: 'Materials', content: tables.length > 1 ? inPairs(tables) : tables };
}

export function methodSection({ described, model, summary, run, units }: Subject): Section {
  const { engine, particles, progress, frameTimes } = summary ?? {};
  const { cfl, timeStep } = model.solver;
  const explicit =
    model.stages.length === 0 || model.stages.some(({ solver }) => (solver?.type ?? 'explicit') === 'explicit');
  const settings = [
    ...factsAbout(partOf(described, 'solver'), units),
    { label: 'CFL number', value: explicit && !cfl && !timeStep ? `${defaultCfl(model)} (the default)` : undefined },
    ...factsAbout(partOf(described, 'grid'), units),
  ];
  const effort = factsOf({
    'End time': textOf(partOf(partOf(described, 'time'), 'end'), units),
    'Time stepping': model.stages.length > 0 ? 'By stage, as below' : 'Explicit',
    Particles: particles === undefined ? undefined : formatCount(particles),
    'Particles at the end': progress?.particles === undefined ? undefined : formatCount(progress.particles),
    'Left the grid': progress?.particlesLost ? formatCount(progress.particlesLost) : undefined,
    Steps: progress && formatCount(progress.steps),
    'Mean time step': progress?.steps ? shown(units, progress.time / progress.steps, 'time', 3) : undefined,
    'Frames stored': frameTimes && formatCount(frameTimes.length),
    Engine: engine && describeEngine(engine),
    Precision: engine && (engine.kind === 'cpu' ? 'Double' : 'Single'),
    'Solver time': progress && formatDuration(progress.solveSeconds),
  });
  const implicit = run ? historyPlots([{ data: run, history: run.history }], CONVERGENCE) : [];
  return {
    title: 'Method',
    content: [
      columns([factTable(settings, 'Material point method'), factTable(effort, 'The run')]),
      factTable(listFacts(partOf(described, 'stages'), units), 'Stages'),
      plotFigures(
        implicit.map((plot) => ({ plot, caption: `${plot.y.title}, in the implicit stages.` })),
        units,
      ),
    ],
  };
}
