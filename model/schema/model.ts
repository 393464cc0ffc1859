import { z } from 'zod';
import { materialSchema } from '../materials/material.ts';
import {
  choice,
  formula,
  formulaVector,
  integer,
  name,
  NON_NEGATIVE,
  POSITIVE,
  quantity,
  reference,
  variant,
  vectorOf,
} from './fields.ts';
import { gaugeSchema, MOST_GAUGES } from './gauges.ts';
import { loadSchema } from './loads.ts';
import { measureSchema } from './measures.ts';
import { membraneSchema } from './membrane.ts';
import { axisChoice, shapeSchema, solidSchema } from './shapes.ts';
import { solverSchema } from './solver.ts';
import { stageSchema } from './stages.ts';
import { terrainSchema } from './terrain.ts';
import { wallSchema } from './walls.ts';

const list = <Item extends z.ZodType>(title: string, description: string, item: Item): z.ZodArray<Item> =>
  z.array(item).meta({ title, description });

export const MOST_PER_CELL = 128;
const particlesPerCell = (description: string): z.ZodInt =>
  integer('Particles per cell', description, 1, MOST_PER_CELL);
const friction = quantity('Friction coefficient', 'none', "Coulomb's μ.", NON_NEGATIVE);

const rigid = z
  .discriminatedUnion('type', [
    variant('fixed', 'Fixed', 'The body stays where it is.', {}),
    variant('path', 'Prescribed path', 'The body follows a path, whatever pushes on it.', {
      path: formulaVector('Displacement', 'length', 'A formula of t; with X, Y and Z it can turn the body too.'),
    }),
  ])
  .meta({ title: 'Rigid', description: 'A rigid body does not deform, and meets other bodies through contact.' });

const startingState = {
  pressure: formula(
    'Initial pressure',
    'stress',
    'A value, or a formula of X, Y and Z. It heats a gas, and squeezes anything else.',
  ).optional(),
  energy: formula('Initial energy', 'specificEnergy', 'Internal, per unit mass, in place of a pressure.').optional(),
  temperature: formula(
    'Initial temperature',
    'temperature',
    "A value, or a formula of X, Y and Z in kelvin. Left out, the material's room temperature, or 293 K.",
  ).optional(),
};

const region = z
  .strictObject({
    shape: solidSchema,
    ...startingState,
    particlesPerCell: particlesPerCell("Along each axis: a multiple of the body's.").optional(),
  })
  .meta({ title: 'Region' });

const detonation = z
  .strictObject({
    at: vectorOf('Point', 'length', 'Where the front starts.'),
    time: quantity('Time', 'time', 'When it starts.', NON_NEGATIVE).prefault(0),
    body: reference('Body', 'bodies', 'The charge that it lights. Left out, every one.').optional(),
  })
  .meta({ title: 'Detonation point' });

const body = z
  .strictObject({
    name: name('Loads, measures and results refer to the body by it.'),
    material: reference('Material', 'materials', 'Every body that is not rigid needs one.').optional(),
    shape: shapeSchema,
    membrane: membraneSchema.optional(),
    velocity: formulaVector('Initial velocity', 'velocity', 'Values, or formulas of X, Y and Z.').prefault([0, 0, 0]),
    displacement: formulaVector(
      'Initial displacement',
      'length',
      'Starts the body deformed, with the stress that goes with it.',
    ).optional(),
    ...startingState,
    particlesPerCell: particlesPerCell(
      "Along each axis. Left out, the grid's; or for a gas, enough for it to expand.",
    ).optional(),
    regions: list(
      'Regions',
      'Parts of the body that start otherwise. Where they overlap, the last counts.',
      region,
    ).optional(),
    surrounding: z.boolean().optional().meta({
      title: 'Surrounding',
      description: 'It fills only the space that other bodies leave, as the air around a structure does.',
    }),
    rigid: rigid.optional(),
    entrainmentSpeed: quantity(
      'Entrainment speed',
      'velocity',
      'Makes the body erodible: each particle lies still until the flow around it is this fast.',
      POSITIVE,
    ).optional(),
    group: z.string().min(1).optional().meta({
      title: 'Contact group',
      description: 'With contact on, bodies of one group stay bonded to each other.',
    }),
  })
  .meta({ title: 'Body' });

const grid = z
  .strictObject({
    cellSize: quantity(
      'Cell size',
      'length',
      'The edge of a cell. Halving it costs 16 times the work in 3D.',
      POSITIVE,
    ),
    particlesPerCell: particlesPerCell('Along each axis.').default(2),
    min: vectorOf('Lower corner', 'length', 'Left out, the grid is sized to hold the motion.').optional(),
    max: vectorOf('Upper corner', 'length', 'Left out, the grid is sized to hold the motion.').optional(),
    periodic: list(
      'Periodic axes',
      'Material that leaves one face enters the opposite one.',
      axisChoice('A periodic axis.'),
    ).default([]),
  })
  .meta({ title: 'Grid' });

const contact = z
  .strictObject({
    friction: friction.prefault(0),
    pairs: list(
      'Pairs',
      'Pairs of bodies with a friction coefficient of their own.',
      z
        .strictObject({
          first: reference('First body', 'bodies', 'One of the pair.'),
          second: reference('Second body', 'bodies', 'The other.'),
          friction,
        })
        .meta({ title: 'Pair' }),
    ).default([]),
  })
  .meta({ title: 'Contact', description: 'Lets bodies slide and part. Without it, bodies that meet move as one.' });

const definition = z
  .strictObject({
    name: z
      .string()
      .regex(/^[A-Za-z_]\w*$/, 'Use letters, digits and "_", and start with a letter.')
      .meta({ title: 'Name' }),
    value: formula('Value', 'any', 'A formula in SI units. It can use the definitions above it.'),
  })
  .meta({ title: 'Definition' });

export const modelSchema = z
  .strictObject({
    $schema: z.string().optional().meta({ hidden: true }),
    name: name('The title of the model.').default('Untitled'),
    description: z.string().optional().meta({ title: 'Description', description: 'Notes for the reader.' }),
    space: choice('Space', 'The axes along which material moves.', {
      '3d': { title: 'Three dimensions' },
      planeStrain: { title: 'Plane strain', advice: 'The x-y plane. Masses, forces and energies are for 1 m along z.' },
      axisymmetric: {
        title: 'Axisymmetric',
        advice: 'x is the radius and y the axis. Masses, forces and energies are those of the whole ring.',
      },
      '1d': { title: 'One dimension', advice: 'Uniaxial strain along x. Masses, forces and energies are for 1 m².' },
      spherical: {
        title: 'Spherical',
        advice: 'x is the radius. Masses, forces and energies are those of the whole shell.',
      },
    }).prefault('3d'),
    gravity: vectorOf('Gravity', 'acceleration', 'Acts on every body that is not rigid.').prefault([0, 0, 0]),
    terrain: terrainSchema.optional(),
    materials: list('Materials', 'Each is composed from parts.', materialSchema).min(1),
    bodies: list('Bodies', 'Each is filled with particles.', body).min(1),
    walls: list(
      'Walls',
      'Flat boundaries. A side without one is open: particles that leave are dropped.',
      wallSchema,
    ).default([]),
    loads: list('Loads', 'Forces, prescribed velocities, and heat.', loadSchema).default([]),
    detonations: list(
      'Detonation points',
      'Each explosive particle is lit by the front that reaches it first.',
      detonation,
    ).default([]),
    contact: contact.optional(),
    definitions: list('Definitions', 'Named formulas that other formulas can use.', definition).default([]),
    grid,
    solver: solverSchema.prefault({}),
    time: z
      .strictObject({
        end: quantity('End time', 'time', 'How long to simulate.', POSITIVE),
        frames: integer('Frames', 'How many frames to save after the first.', 1, 100_000).default(20),
      })
      .meta({ title: 'Time' }),
    stages: list(
      'Stages',
      'Settling, and changes during the run. The last stage goes on to the end time.',
      stageSchema,
    ).default([]),
    gauges: z
      .array(gaugeSchema)
      .max(MOST_GAUGES, `The limit is ${MOST_GAUGES} gauges. Remove some.`)
      .meta({ title: 'Gauges', description: 'Each records one quantity at every step.' })
      .default([]),
    measures: list('Measures', 'Numbers to report at the end of a run.', measureSchema).default([]),
  })
  .meta({ title: 'Talus model' });

/** A model as the user writes it, with units and formulas as text. Projects and JSON files hold this form. */
export type ModelInput = z.input<typeof modelSchema>;

/** A checked model in SI units, with every default filled in. */
export type Model = z.output<typeof modelSchema>;
export type Body = Model['bodies'][number];
export type Wall = Model['walls'][number];

export type Space = Model['space'];

const SPACES = {
  '3d': { dimensions: 3, hoopAxes: 0 },
  planeStrain: { dimensions: 2, hoopAxes: 0 },
  axisymmetric: { dimensions: 2, hoopAxes: 1 },
  '1d': { dimensions: 1, hoopAxes: 0 },
  spherical: { dimensions: 1, hoopAxes: 2 },
} as const;

/** How many axes material moves along. */
export const dimensionsOf = ({ space }: Pick<Model, 'space'>): number => SPACES[space].dimensions;

/** How many axes stretch when material moves along the radius x: z about an axis, and y and z about a centre. */
export const hoopAxesOf = ({ space }: Pick<Model, 'space'>): 0 | 1 | 2 => SPACES[space].hoopAxes;

/** The JSON Schema of `ModelInput`, with the metadata that forms and reference tables are built from. */
export const modelJsonSchema = (): z.core.JSONSchema.BaseSchema => z.toJSONSchema(modelSchema, { io: 'input' });
