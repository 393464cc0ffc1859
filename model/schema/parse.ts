import type { z } from 'zod';
import { type Issue, ModelError, type Path, suggest } from '../errors.ts';
import { crossCheck } from './crossCheck.ts';
import { type Model, modelSchema } from './model.ts';

const EXPECTED: Record<string, string> = {
  object: 'a group of fields in { }',
  array: 'a list in [ ]',
  tuple: 'a list in [ ]',
  string: 'text in quotes',
  int: 'a whole number',
  number: 'a number',
  boolean: 'true or false',
};

const show = (value: unknown): string => (JSON.stringify(value) ?? String(value)).slice(0, 60);

function wrongChoice(value: unknown, choices: readonly unknown[]): string {
  const names = choices.map(String);
  return value === undefined
    ? `It is missing. Use one of: ${names.join(', ')}.`
    : `${show(value)} is not one of the choices. ${suggest(String(value), names)}`;
}

/** Says what is wrong and what to do, in place of the library's wording. */
function explain(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case 'unrecognized_keys': {
      const known = Object.keys((issue.inst as z.ZodObject).shape).filter((key) => key !== '$schema');
      return issue.keys.map((key) => `"${key}" is not a field here. ${suggest(key, known)}`).join(' ');
    }
    case 'invalid_value':
      return wrongChoice(issue.input, issue.values);
    case 'invalid_union': {
      if (issue.discriminator) {
        const types = (issue.inst as z.ZodUnion<z.ZodObject[]>).options.map((option) => option.shape.type.value);
        return wrongChoice((issue.input as { type?: unknown }).type, types);
      }
      const problem = issue.input === undefined ? 'It is missing' : `${show(issue.input)} is not a value`;
      return `${problem}. Give a number, or text with a unit.`;
    }
    case 'invalid_type': {
      const wanted = EXPECTED[issue.expected] ?? issue.expected;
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

const MOST_ISSUES = 20;

/** Parses with any part of the model schema, and throws a `ModelError` that names each faulty field. */
export function parseWith<Output>(schema: z.ZodType<Output>, input: unknown): Output {
  const result = schema.safeParse(input, { error: explain });
  if (result.success) return result.data;
  const issues = result.error.issues.slice(0, MOST_ISSUES);
  throw new ModelError(issues.map(({ path, message }): Issue => ({ path: path as Path, message })));
}

/** Checks a model as written, and returns it in SI units. */
export function parseModel(input: unknown): Model {
  const model = parseWith(modelSchema, input);
  const issues = [...crossCheck(model)];
  if (issues.length > 0) throw new ModelError(issues.slice(0, MOST_ISSUES));
  return model;
}
