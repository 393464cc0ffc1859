/** Reading several declarations as one. */
import type { Pass } from '../engines/engine.ts';
import type { Declaration, Slot } from './feature.ts';

type Table = 'switches' | 'constants' | 'modules' | 'particle' | 'node' | 'mapped' | 'history' | 'settings' | 'buffers';
type Entry<Key extends Table> = NonNullable<Declaration[Key]>[string];
type Present<Key extends Table> = Key extends 'switches' ? boolean : Exclude<Entry<Key>, false>;

/** One table of all the declarations, in their order. A name may have only one owner. */
export function merged<Key extends Table>(declarations: readonly Declaration[], key: Key): [string, Present<Key>][] {
  const owners = new Map<string, string>();
  return declarations.flatMap(({ folder, [key]: table }) =>
    Object.entries(table ?? {}).flatMap(([name, entry]): [string, Present<Key>][] => {
      if (entry === false && key !== 'switches') return [];
      if (owners.has(name))
        throw new Error(`Both ${owners.get(name)} and ${folder} declare "${name}" in their ${key}.`);
      owners.set(name, folder);
      return [[name, entry as Present<Key>]];
    }),
  );
}

export const passesIn = (declarations: readonly Declaration[], slot: Slot): Pass[] =>
  declarations.flatMap(({ folder, passes }) => inFolder(folder, passes?.[slot] ?? []));

/** The same passes, with their modules named from `gpu/` and not from `folder`. */
export function inFolder(folder: string, passes: readonly Pass[]): Pass[] {
  const path = (module: string): string => `${folder}/${module}`;
  return passes.map((pass) => {
    if (pass.kind === 'sort') return pass;
    return { ...pass, kernel: path(pass.kernel), ...(pass.kind === 'scatter' && { into: path(pass.into) }) };
  });
}

/** A constant for each name, which holds its index: `['running']` gives `const RUNNING = 0u`. */
export const enumerated = (names: readonly string[]): Record<string, string> =>
  Object.fromEntries(names.map((name, index) => [name.toUpperCase(), `${index}u`]));
