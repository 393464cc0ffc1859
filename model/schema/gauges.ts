import { z } from 'zod';
import type { Dimension } from '../units.ts';
import { choice, name, quantity, reference, vectorOf } from './fields.ts';

const of = (title: string, dimension: Dimension): { title: string; dimension: Dimension } => ({ title, dimension });

export const GAUGE_QUANTITIES = {
  pressure: of('Pressure', 'stress'),
  vonMises: of('Von Mises stress', 'stress'),
  density: of('Density', 'density'),
  stressXX: of('Stress xx', 'stress'),
  stressYY: of('Stress yy', 'stress'),
  stressZZ: of('Stress zz', 'stress'),
  velocityX: of('Velocity x', 'velocity'),
  velocityY: of('Velocity y', 'velocity'),
  velocityZ: of('Velocity z', 'velocity'),
  displacementX: of('Displacement x', 'length'),
  displacementY: of('Displacement y', 'length'),
  displacementZ: of('Displacement z', 'length'),
  internalEnergy: of('Internal energy', 'specificEnergy'),
  plasticStrain: of('Plastic strain', 'none'),
  temperature: of('Temperature', 'temperature'),
};

export const MOST_GAUGES = 64;

export const gaugeSchema = z
  .strictObject({
    name: name('Results refer to the gauge by it.'),
    at: vectorOf('Point', 'length', 'Where the gauge is at the start.'),
    quantity: choice('Quantity', 'What it records.', GAUGE_QUANTITIES).prefault('pressure'),
    body: reference(
      'Rides on',
      'bodies',
      "It follows this body's nearest particle. Left out, it is fixed in space.",
    ).optional(),
    trigger: quantity(
      'Trigger',
      'none',
      'A wave has arrived once the reading has made this share of its peak change.',
      {
        above: 0,
        atMost: 1,
      },
    ).prefault(0.1),
  })
  .meta({ title: 'Gauge' });

export type Gauge = z.output<typeof gaugeSchema>;
