import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { assembled, cacheFile, hash, keep, kept } from '../../node/diskCache.ts';
import { packageRoot } from '../../node/sources.ts';
import { keepOutlines } from '../../wgsl/library.ts';
import type { Outline, Program } from '../../wgsl/program.ts';
import type { Routine } from './translator/code.ts';

let translatorVersion: string | undefined;

/** The text of everything that decides what a program is translated to. */
function translatorText(): string {
  // A bundle has no sources beside it. Its own text serves, since that imports the translator by a hash of its content.
  if (!import.meta.url.endsWith('.ts')) return readFileSync(new URL(import.meta.url), 'utf8');
  const root = packageRoot();
  const files = ['gpu/wgsl', 'gpu/wgsl/checker', 'gpu/engines/cpu/translator', 'gpu/engines/cpu/targets'].flatMap(
    (folder) =>
      readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) =>
        entry.isFile() ? join(root, folder, entry.name) : [],
      ),
  );
  return [join(root, 'gpu/engines/cpu/heap.ts'), ...files].map((file) => readFileSync(file, 'utf8')).join();
}

export function fileFor(key: string, extension: string): string {
  translatorVersion ??= hash(translatorText());
  return cacheFile(translatorVersion + key, extension);
}

/** Keeps the outlines of these sources' programs on disk, since linking takes longer than the rest of a run's start. */
export function cacheOutlines(sources: Readonly<Record<string, string>>): void {
  const version = hash(JSON.stringify(sources));
  keepOutlines(sources, {
    get(recipe) {
      const text = kept(fileFor(version + recipe, 'outline'));
      return text && (JSON.parse(String(text)) as Outline);
    },
    set(recipe, { code, bindings }) {
      const text = JSON.stringify({ digest: hash(code), bindings } satisfies Outline);
      keep(fileFor(version + recipe, 'outline'), text);
    },
  });
}

export const digestOf = (program: Program): string => program.digest ?? hash(program.code);

const TRANSLATIONS = new WeakMap<Program, Routine[]>();

export async function routinesOf(program: Program): Promise<Routine[]> {
  const { translate } = await import('./translator/translate.ts');
  const routines = TRANSLATIONS.get(program) ?? translate(program, ['countOf', 'runRange', 'finishAll']);
  TRANSLATIONS.set(program, routines);
  return routines;
}

/** The compiled program. Translations are kept on disk by content, since a step's kernels take about a second to translate. */
export const compiled = (program: Program): Promise<WebAssembly.Module> =>
  assembled(fileFor(digestOf(program), 'wasm'), async () =>
    (await import('./targets/wasm.ts')).toWasm(await routinesOf(program)),
  );
