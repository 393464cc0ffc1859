import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The folder of `package.json`, from the sources and from a build alike. */
export function packageRoot(): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, 'gpu', 'wgsl')) && dirname(folder) !== folder) folder = dirname(folder);
  return folder;
}

/** Every WGSL file, by its path from `gpu/`. */
export function readSources(): Record<string, string> {
  const folder = join(packageRoot(), 'gpu');
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.wgsl'));
  return Object.fromEntries(files.map((file) => [file.replaceAll(sep, '/'), readFileSync(join(folder, file), 'utf8')]));
}
