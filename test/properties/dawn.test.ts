import { expect, test, vi } from 'vitest';
import { verdictsOn } from '../engines/dawn.ts';
import { expressionsOf, sourceOf } from './expressions.ts';
import { mutants, PROGRAM } from './mutations.ts';

/** Returns how many were accepted, and how many Dawn rejected. */
async function expectAgreement(sources) {
  const counts = { accepted: 0, rejected: 0 };
  for (const source of sources) {
    const verdicts = await verdictsOn(source);
    if (!verdicts) continue;
    const { dawn, translator } = verdicts;
    if (dawn) expect.soft(translator, `Dawn finds "${dawn}" in ${source}`).toBeDefined();
    else if (translator) expect.soft(translator, source).toContain('not supported');
    if (dawn || !translator) counts[dawn ? 'rejected' : 'accepted']++;
  }
  return counts;
}

// The linker prints each name that it cannot find, besides throwing.
vi.hoisted(() => void vi.spyOn(console, 'log').mockImplementation(() => {}));

test('the translator accepts the expressions that Dawn does, and no others', async () => {
  const expressions = await expressionsOf(6, { extreme: true });
  const { accepted, rejected } = await expectAgreement(expressions.map(({ text }) => sourceOf(text)));
  expect(Math.min(accepted, rejected)).toBeGreaterThan(500);
});

test('the translator accepts the damaged programs that Dawn does, and no others', async () => {
  expect(await verdictsOn(PROGRAM)).toEqual({});
  const { accepted, rejected } = await expectAgreement(await mutants(1500));
  expect(accepted).toBeGreaterThan(50);
  expect(rejected).toBeGreaterThan(200);
});
