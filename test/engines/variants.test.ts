import { expect, test } from 'vitest';
import { example } from '../../model/examples/index.ts';
import { discretise } from '../../model/problem/problem.ts';
import { parseModel } from '../../model/schema/parse.ts';
import { beginning, Validator } from './variants.ts';

// test/long/variants.test.ts has every variant.
test.for(['sliding-block', 'self-weight-column'])(
  'Dawn accepts the kernels of %s, as both engines link them',
  async (name) => {
    const [problem, validator] = [discretise(parseModel(example(name))), new Validator()];
    await validator.check(name, beginning(problem, problem.stages[0]), true);
    expect(validator.codes.size).toBeGreaterThan(40);
  },
);
