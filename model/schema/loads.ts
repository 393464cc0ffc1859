import { z } from 'zod';
import {
  bulk,
  choice,
  formula,
  formulaVector,
  name,
  POSITIVE,
  quantity,
  reference,
  triple,
  variant,
  vectorOf,
} from './fields.ts';

export const SIDES = ['xMin', 'xMax', 'yMin', 'yMax', 'zMin', 'zMax'] as const;
export type Side = (typeof SIDES)[number];

export const SIDE_CHOICES: Record<Side, { title: string }> = {
  xMin: { title: '−x' },
  xMax: { title: '+x' },
  yMin: { title: '−y' },
  yMax: { title: '+y' },
  zMin: { title: '−z' },
  zMax: { title: '+z' },
};

const region = z
  .strictObject({
    min: vectorOf('Lower corner', 'length', 'The corner with the least x, y and z.'),
    max: vectorOf('Upper corner', 'length', 'The corner with the greatest x, y and z.'),
  })
  .meta({ title: 'Region', description: 'A box that picks material by where it starts. The load then follows it.' });

const target = {
  name: name('Shown in the model tree.').optional(),
  body: reference('Body', 'bodies', 'The body that is loaded.'),
};

const ramped = {
  rampTime: quantity('Ramp time', 'time', 'The load grows linearly from zero over this time.', POSITIVE).optional(),
};

const surface = {
  facing: choice(
    'Facing',
    'Loads only surface that starts out facing this way, within 45 degrees.',
    SIDE_CHOICES,
  ).optional(),
  region: region.optional(),
};

export const loadSchema = z
  .discriminatedUnion('type', [
    variant('bodyForce', 'Body force', 'A force per unit mass throughout a body.', {
      ...target,
      acceleration: formulaVector('Acceleration', 'acceleration', 'Force per unit mass.'),
      ...ramped,
    }),
    variant('pressure', 'Pressure', 'Pushes along the normal of the deforming surface.', {
      ...target,
      pressure: formula('Pressure', 'stress', 'Force per current area; positive pushes on the body.'),
      ...surface,
      ...ramped,
    }),
    variant('traction', 'Traction', 'A force per current area of the deforming surface.', {
      ...target,
      traction: formulaVector('Traction', 'stress', 'In the global axes.'),
      ...surface,
      ...ramped,
    }),
    variant('pointLoad', 'Point load', 'A force on the particle that starts nearest to a point.', {
      ...target,
      at: vectorOf('Point', 'length', 'Where the force acts.'),
      force: formulaVector('Force', 'force', 'In the global axes.'),
      ...ramped,
    }),
    variant('particleForces', 'Particle forces', 'Constant forces on numbered particles.', {
      ...target,
      ids: bulk('Numbers', 'The particles that are loaded.', z.int().min(1)),
      forces: bulk(
        'Forces',
        'In N: one for each particle, or a single one for all.',
        z.tuple([z.number(), z.number(), z.number()]),
      ),
      ...ramped,
    }),
    variant('velocity', 'Prescribed velocity', 'Holds or drives part of a body, like a grip.', {
      ...target,
      region: region.optional(),
      velocity: triple('Velocity', 'A component that is null stays free.', (axis) =>
        formula(axis, 'velocity', 'Null leaves it free.').nullable(),
      ),
      ...ramped,
    }),
    variant('temperature', 'Surface temperature', 'Holds a surface at a temperature.', {
      ...target,
      temperature: formula('Temperature', 'temperature', 'A value, or a formula in kelvin.'),
      ...surface,
    }),
    variant('heatFlux', 'Heat flux', 'Heats a surface at a given rate.', {
      ...target,
      flux: formula('Heat flux', 'heatFlux', 'Power per current area; positive heats the body.'),
      ...surface,
      ...ramped,
    }),
    variant('convection', 'Convection', 'A surface exchanges heat with a fluid around it.', {
      ...target,
      temperature: formula('Ambient temperature', 'temperature', 'Of the fluid: a value, or a formula in kelvin.'),
      coefficient: formula('Film coefficient', 'heatTransfer', 'h in a flux of h times the difference of temperature.'),
      ...surface,
    }),
  ])
  .meta({ title: 'Load' });

export type Load = z.output<typeof loadSchema>;
