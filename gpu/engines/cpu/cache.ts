import { createHash, randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { packageRoot } from '../../node/sources.ts';
import type { Program } from '../../wgsl/program.ts';

const ENTRY_POINTS = ['countOf', 'runRange', 'finishAll'];

function cacheFolder(): string {
  const { TALUS_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  return TALUS_CACHE ?? join(XDG_CACHE_HOME ?? LOCALAPPDATA ?? join(homedir(), '.cache'), 'talus');
}

let translatorVersion: string | undefined;

/** The text of everything that decides what a program is translated to. */
function translatorText(): string {
  // A build has no sources beside it, but names the translator's chunk, by its hash, in this one.
  if (!import.meta.url.endsWith('.ts')) return readFileSync(new URL(import.meta.url), 'utf8');
  const root = packageRoot();
  const files = ['gpu/wgsl', 'gpu/engines/cpu/translator'].flatMap((folder) =>
    readdirSync(join(root, folder)).map((file) => join(root, folder, file)),
  );
  return [join(root, 'gpu/engines/cpu/heap.ts'), ...files].map((file) => readFileSync(file, 'utf8')).join();
}

const hash = (text: string): string => createHash('sha256').update(text).digest('hex');

/** The compiled program. Translations are kept on disk by content, since a step's kernels take about a second to translate. */
export async function compiled(program: Program): Promise<WebAssembly.Module> {
  translatorVersion ??= hash(translatorText());
  const file = join(cacheFolder(), `${hash(translatorVersion + program.code).slice(0, 32)}.wasm`);
  try {
    return new WebAssembly.Module(readFileSync(file));
  } catch {
    // Missing or damaged: translate it again.
  }
  const { translate } = await import('./translator/translate.ts');
  const bytes = translate(program, ENTRY_POINTS);
  try {
    mkdirSync(cacheFolder(), { recursive: true });
    const draft = `${file}.${randomUUID()}`;
    writeFileSync(draft, bytes);
    renameSync(draft, file);
  } catch {
    // A cache that cannot be written only costs time.
  }
  return new WebAssembly.Module(bytes);
}
