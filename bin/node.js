// Plain JavaScript that Node 20 can run: it finds a Node that can run the rest.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const NODE_NEEDED = 24;

export const nodeIsTooOld = parseInt(process.versions.node) < NODE_NEEDED;

export const NO_NODE = `Talus needs Node ${NODE_NEEDED}, and this is ${process.version}. Run "npm install" again with install scripts allowed, or update Node.`;

/** The Node that npm installed with Talus. */
export function ownNode() {
  try {
    const manifest = createRequire(import.meta.url).resolve('node/package.json');
    const binary = join(dirname(manifest), JSON.parse(readFileSync(manifest, 'utf8')).bin.node);
    return [binary, `${binary}.exe`].find(existsSync);
  } catch {
    return undefined;
  }
}
