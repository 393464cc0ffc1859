/** What a user asks of a study. */
import { z } from 'zod';
import { choice, integer, POSITIVE, quantity, variant, type Written } from '../../model/schema/fields.ts';

/** Slurm numbers the tasks of an array up to 1000 unless its administrator allows more. */
export const MOST_MEMBERS = 1000;

/** `picks` tells a form what to offer. */
const path = z.string().min(1).max(1000).meta({
  title: 'Number',
  description: 'A number of the model, named as for --set.',
  picks: 'number',
});

/**
 * An amount takes its dimension from the number or measure picked beside it, so it is read only once the model is
 * known.
 */
const amount = (title: string, description: string): z.ZodType<Written, Written> =>
  z.union([z.number(), z.string().max(200)]).meta({ title, description, follows: true });

/** An amount that the zero of a temperature scale does not shift. */
const spread = (title: string, description: string): z.ZodType<Written, Written> =>
  amount(title, description).meta({ title, description, follows: true, difference: true });

const list = <Item extends z.ZodType>(title: string, description: string, item: Item, most = 20): z.ZodArray<Item> =>
  z.array(item).max(most).meta({ title, description });

const frames = integer('Frames', 'How many frames each run keeps after the first.', 1, 100_000).default(2);

const convergence = variant(
  'convergence',
  'Convergence',
  'How far each measure is from that of an endlessly fine grid.',
  {
    ownSize: choice("The model's cell size is", 'Where it stands among the three.', {
      middle: { title: 'The middle one' },
      finest: { title: 'The finest', advice: 'The cheapest, if coarser cells still fit the shapes.' },
      coarsest: { title: 'The coarsest', advice: 'With a ratio of 2, the finest costs 256 times as much in 3D.' },
    }).prefault('middle'),
    ratio: quantity('Ratio', 'none', 'Of one cell size to the next.', { atLeast: 1.2, atMost: 4 }).prefault(2),
    frames,
  },
);

const steps = z
  .discriminatedUnion('type', [
    variant('range', 'Range', 'Evenly spaced values, with both ends.', {
      path,
      from: amount('From', 'The first value.'),
      to: amount('To', 'The last value.'),
      count: integer('Values', 'How many to run.', 2, MOST_MEMBERS).default(5),
      logarithmic: z.boolean().default(false).meta({ title: 'Logarithmic', description: 'Equal ratios, not steps.' }),
    }),
    variant('list', 'List', 'The values that you give.', {
      path,
      values: list('Values', 'Each is run.', amount('Value', 'One to run.'), MOST_MEMBERS).min(1),
    }),
  ])
  .meta({ title: 'Variation' });

const sweep = variant('sweep', 'Sweep', 'Runs every combination of the values.', {
  vary: list('Variations', 'The numbers that change.', steps).min(1),
  frames,
});

const bell = {
  path,
  mean: amount('Mean', 'Before any limits.'),
  deviation: spread('Standard deviation', 'Before any limits.'),
  min: amount('Least', 'A smaller value is drawn again.').optional(),
  max: amount('Greatest', 'A greater value is drawn again.').optional(),
};

const distribution = z
  .discriminatedUnion('type', [
    variant('uniform', 'Uniform', 'Every value between two is as likely.', {
      path,
      min: amount('Least', 'The lower end.'),
      max: amount('Greatest', 'The upper end.'),
    }),
    variant('normal', 'Normal', 'A bell about the mean.', bell),
    variant('lognormal', 'Log-normal', 'Always above zero, with a long upper tail.', bell),
  ])
  .meta({ title: 'Distribution' });

const ensemble = variant('ensemble', 'Ensemble', 'Runs values that are drawn at random, each independently.', {
  vary: list('Distributions', 'The numbers that are uncertain.', distribution).min(1),
  members: integer('Members', 'How many to run. With more, the first ones stay the same.', 2, MOST_MEMBERS).default(20),
  seed: integer('Seed', 'The same seed draws the same values.', 0, 2 ** 31).default(1),
  leastDepth: quantity(
    'Least depth',
    'length',
    'On terrain, shallower flow does not count as reaching a place. Left out, a twentieth of a cell.',
    POSITIVE,
  ).optional(),
  frames,
});

const unknown = z
  .strictObject({
    path,
    min: amount('Least', "Left out, a quarter of the model's value.").optional(),
    max: amount('Greatest', "Left out, four times the model's value.").optional(),
  })
  .meta({ title: 'Constant' });

const target = z
  .strictObject({
    measure: z
      .string()
      .min(1)
      .max(300)
      .meta({ title: 'Measure', description: 'Its key in results.', picks: 'measure' }),
    value: amount('Measured', 'What the experiment gave.'),
    uncertainty: spread('Uncertainty', 'One standard deviation. Left out, 1% of the value.').optional(),
    conditions: list(
      'Conditions',
      'How this experiment differs from the model, as by its speed.',
      z.strictObject({ path, value: amount('Value', 'In this experiment.') }).meta({ title: 'Condition' }),
    ).default([]),
  })
  .meta({ title: 'Measurement' });

const calibration = variant('calibration', 'Calibration', 'Finds the constants that match measurements.', {
  fit: list('Constants', "The search starts from the model's values.", unknown, 8).min(1),
  targets: list(
    'Measurements',
    "With none, those that the model holds: a Taylor test's dimensions, or the terrain's observed outline.",
    target,
    100,
  ).default([]),
  outline: z.boolean().default(false).meta({
    title: 'Also the outline',
    description: "Matches the terrain's observed outline as well as the measurements above.",
  }),
  iterations: integer('Most iterations', 'Each costs a run for every constant, and one more.', 1, 50).default(12),
  frames,
});

const safety = variant('safety', 'Factor of safety', 'Weakens the ground until the slope gives way.', {
  movement: quantity(
    'Movement at failure',
    'length',
    'It has failed once a hundredth of its mass has moved this far. Left out, a hundredth of its height.',
    POSITIVE,
  ).optional(),
  precision: quantity('Precision', 'none', 'The search ends once the factor is known to this share.', {
    atLeast: 0.001,
    atMost: 0.2,
  }).prefault(0.01),
  frames,
});

export const studySchema = z
  .discriminatedUnion('type', [convergence, sweep, ensemble, calibration, safety])
  .meta({ title: 'Study' });

/** As the user writes it. Projects and JSON files hold this form. */
export type StudyInput = z.input<typeof studySchema>;
export type Definition = z.output<typeof studySchema>;
export type StudyKind = Definition['type'];
export type DefinitionOf<Kind extends StudyKind> = Extract<Definition, { type: Kind }>;

export const STUDY_TITLES = Object.fromEntries(
  studySchema.options.map((option) => [option.shape.type.value, option.meta()?.title]),
) as Record<StudyKind, string>;

/** A search does not know beforehand how many members it will need. */
export const isSearch = ({ type }: StudyInput): boolean => type === 'calibration' || type === 'safety';
