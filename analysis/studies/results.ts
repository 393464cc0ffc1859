/** What a study finds, in SI units. The schemas check what is read from a project. */
import { z } from 'zod';
import type { MeasuredValue } from '../measures/types.ts';
import { type Dimension, DIMENSIONS } from '../../model/units.ts';
import type { StudyInput, StudyKind } from './schema.ts';

const [number, text] = [z.number(), z.string()];

/** A number of the model, or a measure. */
export const variableSchema = z.object({
  name: text,
  title: text,
  dimension: z.enum(Object.keys(DIMENSIONS) as Dimension[]),
});
export type Variable = z.output<typeof variableSchema>;

const converging = variableSchema.extend({
  /** From the coarsest grid to the finest. */
  values: z.array(number).length(3),
  /** `unchanged` is a measure that hardly depends on the grid. It and `converged` have a value and a band. */
  verdict: z.enum(['converged', 'unchanged', 'oscillates', 'diverges']),
  order: number.optional(),
  extrapolated: number.optional(),
  /** Half the width of the error band about the extrapolated value. */
  band: number.optional(),
  /** The parts of the error on the middle grid. The particles' error is a part of the spatial one. */
  errors: z.object({ space: number, time: number.optional(), particles: number.optional() }),
  dominant: z.enum(['space', 'time']),
  refine: z.enum(['cells', 'timeStep', 'particles', 'nothing']),
});
export type Converging = z.output<typeof converging>;

const spread = variableSchema.extend({
  count: number,
  mean: number,
  deviation: number,
  min: number,
  max: number,
  /** The 5th, 50th and 95th. */
  percentiles: z.array(number).length(3),
  /** Spearman's rank correlation with each of the study's inputs. */
  correlations: z.array(number),
});
export type Spread = z.output<typeof spread>;

const fitted = variableSchema.extend({
  start: number,
  value: number,
  /** One standard deviation. Absent where the measurements do not determine the constant. */
  error: number.optional(),
  atLimit: z.boolean(),
});
export type Fitted = z.output<typeof fitted>;

export const findingsSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('convergence'), cellSizes: z.array(number).length(3), measures: z.array(converging) }),
  z.object({ type: z.literal('sweep'), measures: z.array(spread) }),
  z.object({ type: z.literal('ensemble'), measures: z.array(spread) }),
  z.object({
    type: z.literal('calibration'),
    converged: z.boolean(),
    constants: z.array(fitted),
    /** Pairs of constants that the measurements cannot tell apart, by their indices in `constants`. */
    inseparable: z.array(z.object({ first: z.int().min(0), second: z.int().min(0), correlation: number })),
    matches: z.array(variableSchema.extend({ measured: number, computed: number, uncertainty: number })),
    /** The overlap with the observed outline, from 0 to 1. */
    overlap: number.optional(),
    /** The root mean square of the residuals over their uncertainties, at the start and after each iteration. */
    misfits: z.array(number).min(1),
  }),
  z.object({
    type: z.literal('safety'),
    /** Absent if the slope stood, or failed, at every factor that was tried. */
    factor: number.optional(),
    standsAt: number.optional(),
    failsAt: number.optional(),
    movement: number,
  }),
]);
export type Findings = z.output<typeof findingsSchema>;
export type FindingsOf<Kind extends StudyKind> = Extract<Findings, { type: Kind }>;

/** How a member ended. It is kept apart from the run, which may be deleted. */
export interface Outcome {
  /** Why it failed. It then has no measures. */
  error?: string;
  measures: MeasuredValue[];
  /** The size and place of what a slide covered: see `outlineLengths`. */
  outline?: number[];
}

export interface Member {
  /** From 1. */
  number: number;
  label: string;
  /** The values of the study's inputs. */
  values: number[];
  run?: number;
  /** Absent until it has ended. */
  outcome?: Outcome;
}

/** `interrupted` is a study whose process died. */
export type StudyStatus = 'running' | 'completed' | 'cancelled' | 'failed' | 'interrupted';
export type SchedulerName = 'local' | 'slurm';

export interface Study {
  /** Unique in its project. */
  id: number;
  definition: StudyInput;
  status: StudyStatus;
  /** The study is running in another window or command. */
  elsewhere: boolean;
  scheduler: SchedulerName;
  /** ISO 8601. */
  createdAt: string;
  /** What differs between its members. */
  inputs: Variable[];
  /** A search adds to them as it goes. */
  members: Member[];
  /** Once it has completed. */
  findings?: Findings;
  /** It has a map of the probability of being reached. */
  hasReach: boolean;
  /** Why it failed. */
  error?: string;
}
