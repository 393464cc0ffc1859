import { InputError, suggest } from '../errors.ts';
import type { ModelInput } from '../schema/model.ts';
import { taylorBar } from './taylorBar.ts';

/** By the name that follows `example:` on the command line. Each model has a name and a description. */
export const EXAMPLES: Record<string, () => ModelInput> = {
  'taylor-bar': () => taylorBar(),
};

export function example(name: string): ModelInput {
  if (!Object.hasOwn(EXAMPLES, name)) {
    throw new InputError(`There is no example "${name}". ${suggest(name, Object.keys(EXAMPLES))}`);
  }
  return structuredClone(EXAMPLES[name]());
}
