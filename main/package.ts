import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../gpu/node/sources.ts';

/** A path in the checkout or the installed package. */
export const packagePath = (...parts: string[]): string => join(packageRoot(), ...parts);

export const VERSION: string = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')).version;

/** A checkout runs the TypeScript sources; an installed package and Electron run the build. */
export const FROM_SOURCE = import.meta.url.endsWith('.ts');
