/** What the columns of a project may hold. Keys that are not named here are kept. */
import { z } from 'zod';
import type { MaterialInput } from '../../model/materials/material.ts';
import type { ModelInput } from '../../model/schema/model.ts';
import { type Dimension, DIMENSIONS } from '../../model/units.ts';
import { isRecord } from '../formats/json.ts';

export const count = z.int().min(0);
/** JSON writes null for a number that is not finite. */
const number = z
  .number()
  .nullable()
  .transform((value) => value ?? NaN);
const text = z.string();
const dimension = z.enum(Object.keys(DIMENSIONS) as Dimension[]);
/** Exports write these names as they are. */
const identifier = z.string().regex(/^\w{1,100}$/);

export const model = z.custom<ModelInput>(isRecord);
export const material = z.custom<MaterialInput>((value) => isRecord(value) && typeof value.name === 'string');
export const warnings = z.array(text);
export const engineKind = z.enum(['gpu', 'cpu']);

export const run = z.looseObject({
  status: z.enum(['queued', 'running', 'paused', 'completed', 'cancelled', 'failed']),
  owner: text.nullable(),
  created_at: z.iso.datetime(),
  end_time: z.number().positive(),
  particles: count.nullable(),
  error: text.nullable(),
  engine: text.nullable(),
  progress: text.nullable(),
  instability: text.nullable(),
  warnings: text,
  measures: text,
});

export const engine = z.looseObject({
  kind: engineKind,
  device: text,
  software: z.boolean(),
  threads: count.optional(),
});

export const progress = z.looseObject({
  steps: count,
  time: number,
  timeStep: number,
  particlesLost: count,
  particles: count.optional(),
  solveSeconds: number,
  energy: z.looseObject({ kinetic: number, internal: number, work: number, dissipated: number, lost: number }),
  energyError: number,
});

export const instability = z.looseObject({
  message: text,
  particle: count,
  position: z.tuple([number, number, number]),
});

export const measures = z.array(
  z.looseObject({ name: text, title: text, dimension, value: number, reference: z.number().optional() }),
);

export const fields = z.array(
  z.looseObject({ name: identifier, title: text, dimension, components: z.array(identifier).max(9) }),
);

export const historyColumns = z.array(z.looseObject({ name: text, title: text, dimension, group: text })).min(1);

export const frames = z.array(z.object({ step: count, time: z.number() }));

export const mapLayout = z.object({
  corner: z.tuple([z.number(), z.number()]),
  cellSize: z.number().positive(),
  columns: count.min(1),
  rows: count.min(1),
  leastDepth: z.number(),
});
