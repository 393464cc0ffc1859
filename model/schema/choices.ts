/** Corrects the case and spacing of choices as people type them, such as "SGMP" or " Linear". */
import { z } from 'zod';
import { MAX_SHAPE_NESTING } from '../limits.ts';
import { modelSchema } from './model.ts';

type Fields = Record<string, unknown>;

const plain = (word: unknown): string => String(word).normalize('NFKC').trim().toLowerCase();
const spelt = (value: unknown, choices: readonly unknown[]): unknown =>
  (typeof value === 'string' && choices.find((choice) => plain(choice) === plain(value))) || value;

function respelt(schema: z.core.$ZodType, value: unknown, depth: number): unknown {
  if (schema instanceof z.ZodEnum) return spelt(value, schema.options);
  if (schema instanceof z.ZodLiteral) return spelt(value, [...schema.values]);
  if (schema instanceof z.ZodPipe) return respelt(schema.in, value, depth);
  if ('unwrap' in schema && !(schema instanceof z.ZodArray)) {
    return respelt((schema as z.ZodOptional).unwrap(), value, depth);
  }
  // Validation refuses anything that nests deeper.
  if (typeof value !== 'object' || value === null || depth > 2 * MAX_SHAPE_NESTING) return value;
  const fields = value as Fields;
  if (schema instanceof z.ZodUnion) {
    const isMeant = (option: z.core.$ZodType): boolean =>
      option instanceof z.ZodObject && plain(option.shape.type?.value) === plain(fields.type);
    const option = typeof fields.type === 'string' && schema.options.find(isMeant);
    return option ? respelt(option, value, depth) : value;
  }
  if (schema instanceof z.ZodArray && Array.isArray(value)) {
    value.forEach((entry, i) => (value[i] = respelt(schema.element, entry, depth + 1)));
  } else if (schema instanceof z.ZodObject) {
    for (const [key, field] of Object.entries(schema.shape)) {
      if (Object.hasOwn(fields, key) && !field.meta()?.bulk) fields[key] = respelt(field, fields[key], depth + 1);
    }
  }
  return value;
}

/** Changes a model as written, in place. Keys and the user's own names stay as they are. */
export const respellChoices = (model: unknown): void => void respelt(modelSchema, model, 0);
