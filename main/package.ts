import { readFileSync } from 'node:fs';
import { findPackageJSON } from 'node:module';
import { dirname, join } from 'node:path';

/** A path in the checkout or the installed package. */
export const packagePath = (...parts: string[]): string => join(dirname(findPackageJSON(import.meta.url)!), ...parts);

export const VERSION: string = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')).version;

/** A checkout runs the TypeScript sources; an installed package and Electron run the build. */
export const FROM_SOURCE = import.meta.url.endsWith('.ts');
