import type { z } from 'zod';
import { type Issue, ModelError } from '../../model/errors.ts';
import { parseWith } from '../../model/schema/parse.ts';

/** What a form's input means, or else its faults. */
export function tryParse<Output>(schema: z.ZodType<Output>, input: unknown): { value?: Output; errors: Issue[] } {
  try {
    return { value: parseWith(schema, input), errors: [] };
  } catch (error) {
    if (error instanceof ModelError) return { errors: error.issues };
    throw error;
  }
}
