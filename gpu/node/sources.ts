import { readdirSync, readFileSync } from 'node:fs';
import { findPackageJSON } from 'node:module';
import { dirname, join, relative, sep } from 'node:path';

/** The folder of `package.json`, from the sources and from a build alike. */
export const packageRoot = (): string => dirname(findPackageJSON(import.meta.url) ?? '');

/** Every WGSL file, by its path from `gpu/`. */
export function readSources(): Record<string, string> {
  const folder = join(packageRoot(), 'gpu');
  const files = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter(({ name }) => name.endsWith('.wgsl'))
    .map(({ parentPath, name }) => join(parentPath, name));
  return Object.fromEntries(
    files.map((file) => [relative(folder, file).replaceAll(sep, '/'), readFileSync(file, 'utf8')]),
  );
}
