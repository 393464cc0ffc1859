import * as fc from 'fast-check';
import { InputError } from '../../model/errors.ts';

/** Every run tries the same cases. Set TALUS_SEED to try others. */
export const SEED = Number(process.env.TALUS_SEED ?? 1);
fc.configureGlobal({ seed: SEED, numRuns: 300 });
export { fc };

/** The result, or undefined where the input is refused with a message that a user can act on. */
export function orRefused(work) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError) || /undefined|\[object /.test(error.message)) throw error;
    return undefined;
  }
}

/** The ways in which the same text reaches a reader as bytes. */
export const saving = fc
  .record({
    encoding: fc.constantFrom('utf8', 'utf16le', 'utf16be'),
    mark: fc.boolean(),
    end: fc.constantFrom('\n', '\r\n', '\r'),
  })
  .map(({ encoding, mark, end }) => (text) => {
    const bytes = Buffer.from((mark ? '\uFEFF' : '') + text.replaceAll('\n', end), encoding.replace('be', 'le'));
    return encoding === 'utf16be' ? bytes.swap16() : bytes;
  });

/** A few slips of the keyboard in a good text: something dropped, and one of `pieces` put in its place. */
export const damaged = (text, pieces) =>
  fc
    .array(fc.tuple(fc.nat(text.length), fc.nat(8), fc.constantFrom('', ...pieces)), { minLength: 1, maxLength: 3 })
    .map((slips) => slips.reduce((now, [at, cut, piece]) => now.slice(0, at) + piece + now.slice(at + cut), text));
