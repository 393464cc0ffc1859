import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, suggest } from '../../model/errors.ts';
import type { BenchCase } from './timing.ts';
import { SERIES_NAMES } from './series.ts';
import { taylorDeck } from './taylorDeck.ts';

/** MPM3D-F90's own decks. The slope and the thin detonation are cut to their first tenths. */
const PUBLISHED: Record<string, { file: string; edit?: [RegExp, string] }> = {
  taylor: { file: 'Taylor.mpm' },
  slopefail: { file: 'Slopefail.mpm', edit: [/^endtime\s+\S+/im, 'endtime 1.5'] },
  tnt3d: { file: 'TNT3D.mpm' },
  sgdeto1k: { file: 'SGDeto1k.mpm', edit: [/^endtime\s+\S+/im, 'endtime 0.0005'] },
};

const EXAMPLES: Record<string, Omit<BenchCase, 'name'>> = {
  'xinmo-size': { input: 'example:xinmo-size', set: ['time.end=10s', 'time.frames=2'] },
  'implicit-column': { input: 'example:self-weight-column', set: [] },
};

const METHODS = ['sgmp', 'linear', 'gimp'] as const;
const CASE_NAMES = [...METHODS.map((method) => `taylor-${method}`), ...Object.keys({ ...PUBLISHED, ...EXAMPLES })];

/** Writes the decks into `folder`. With no names, it gives every case whose file is at hand. */
export function benchCases(names: readonly string[], folder: string, decks?: string): BenchCase[] {
  const published = (name: string): string | undefined => {
    const path = decks && join(decks, PUBLISHED[name].file);
    return path && existsSync(path) ? path : undefined;
  };
  const wanted = names.length > 0 ? names : CASE_NAMES.filter((name) => !PUBLISHED[name] || published(name));
  return wanted
    .filter((name) => !SERIES_NAMES.includes(name))
    .map((name) => {
      if (!CASE_NAMES.includes(name))
        throw new InputError(`There is no benchmark "${name}". ${suggest(name, [...CASE_NAMES, ...SERIES_NAMES])}`);
      if (EXAMPLES[name]) return { name, ...EXAMPLES[name] };
      const method = METHODS.find((one) => name === `taylor-${one}`);
      const source = method ?? published(name);
      if (!source)
        throw new InputError(`"${name}" needs MPM3D-F90's ${PUBLISHED[name].file}. Give its folder with --decks.`);
      const [from, to] = PUBLISHED[name]?.edit ?? ['', ''];
      const input = join(folder, `${name}.mpm`);
      writeFileSync(input, method ? taylorDeck(method) : readFileSync(source, 'latin1').replace(from, to), 'latin1');
      return { name, input, set: [] };
    });
}
