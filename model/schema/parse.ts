import { z } from 'zod';
import { type Issue, ModelError, nearestName, type Path, suggest } from '../errors.ts';
import { centreShapes } from './axis.ts';
import { crossCheck } from './crossCheck.ts';
import { defaultMethodOf } from './defaultMethod.ts';
import { parseWithLongLists } from './longLists.ts';
import { type Model, type ModelInput, modelSchema } from './model.ts';
import { checkSize } from './size.ts';

const EXPECTED: Record<string, string> = {
  object: 'a group of fields in { }',
  array: 'a list in [ ]',
  tuple: 'a list in [ ]',
  string: 'text in quotes',
  int: 'a whole number',
  number: 'a number',
  boolean: 'true or false',
};

const MOST_ISSUES = 20;

const show = (value: unknown): string => (JSON.stringify(value) ?? String(value)).slice(0, 60);

function wrongChoice(value: unknown, choices: readonly unknown[]): string {
  const names = choices.map(String);
  return value === undefined
    ? `It is missing. Use one of: ${names.join(', ')}.`
    : `${show(value)} is not one of the choices. ${suggest(String(value), names)}`;
}

/** The keys of the group, or of any alternative, that a field holds. */
function keysWithin(field: z.core.$ZodType): string[] {
  if (field instanceof z.ZodObject) return Object.keys(field.shape);
  if (field instanceof z.ZodUnion) return field.options.flatMap(keysWithin);
  const { def } = field._zod;
  return 'innerType' in def ? keysWithin(def.innerType as z.core.$ZodType) : [];
}

function wrongKey(key: string, { shape }: z.ZodObject): string {
  const known = Object.keys(shape).filter((name) => name !== '$schema');
  const home = nearestName(key, known) ? undefined : known.find((name) => keysWithin(shape[name]).includes(key));
  return `${show(key)} is not a field here. ${home ? `Move it into "${home}".` : suggest(key, known)}`;
}

/** Says what is wrong and what to do, in place of the library's wording. */
function explain(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case 'unrecognized_keys':
      return issue.keys
        .slice(0, MOST_ISSUES)
        .map((key) => wrongKey(key, issue.inst as z.ZodObject))
        .join(' ');
    case 'invalid_value':
      return wrongChoice(issue.input, issue.values);
    case 'invalid_union': {
      if (issue.discriminator) {
        const types = (issue.inst as z.ZodUnion<z.ZodObject[]>).options.map((option) => option.shape.type.value);
        const { type, ...rest } = issue.input as { type?: unknown };
        const misspelt = type === undefined && Object.keys(rest).find((key) => nearestName(key, ['type']));
        return misspelt ? `${show(misspelt)} is not a field here. Did you mean "type"?` : wrongChoice(type, types);
      }
      const problem = issue.input === undefined ? 'It is missing' : `${show(issue.input)} is not a value`;
      return `${problem}. Give a number, or text with a unit.`;
    }
    case 'invalid_type': {
      const quoted = typeof issue.input === 'string' && /^(-?[\d.]+|true|false)$/.test(issue.input);
      const wanted = `${EXPECTED[issue.expected] ?? issue.expected}${quoted ? ', without quotes' : ''}`;
      return `${issue.input === undefined ? 'It is missing' : `It is ${show(issue.input)}`}. Give ${wanted}.`;
    }
    case 'too_small':
    case 'too_big': {
      const [limit, bound] = issue.code === 'too_small' ? [issue.minimum, 'least'] : [issue.maximum, 'most'];
      if (issue.origin === 'string') return `Give text of at ${bound} ${limit} character${limit === 1 ? '' : 's'}.`;
      if (Array.isArray(issue.input)) return `It has ${issue.input.length} entries. Give at ${bound} ${limit}.`;
      return `It is ${show(issue.input)}. Make it ${issue.inclusive ? `at ${bound}` : 'above'} ${limit}.`;
    }
  }
  return undefined;
}

/** Parses with any part of the model schema, and throws a `ModelError` that names each faulty field. */
export function parseWith<Output>(schema: z.ZodType<Output>, input: unknown): Output {
  // Compiling a parser for each group of fields takes longer than reading a model without one.
  const result = schema.safeParse(input, { error: explain, jitless: true });
  if (result.success) return result.data;
  const found = result.error.issues.slice(0, 10 * MOST_ISSUES);
  // A field that is missing only because its key is misspelt is one fault, not two.
  const isMisspelt = ({ path, message }: z.core.$ZodIssue): boolean =>
    message.startsWith('It is missing') &&
    found.some(
      (other) =>
        other.code === 'unrecognized_keys' &&
        String(other.path) === String(path.slice(0, -1)) &&
        other.message.includes(`Did you mean "${String(path.at(-1))}"?`),
    );
  const issues = found.filter((issue) => !isMisspelt(issue)).slice(0, MOST_ISSUES);
  throw new ModelError(issues.map(({ path, message }): Issue => ({ path: path as Path, message })));
}

/** Checks a model as written, and returns it in SI units. */
export function parseModel(input: unknown): Model {
  checkSize(input);
  const model = parseWithLongLists(input, (shortened) => parseWith(modelSchema, shortened));
  const issues = [...crossCheck(model)];
  if (issues.length > 0) throw new ModelError(issues.slice(0, MOST_ISSUES));
  centreShapes(model);
  if ((input as ModelInput).solver?.method === undefined) model.solver.method = defaultMethodOf(model);
  return model;
}
