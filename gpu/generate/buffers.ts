/** Writes the bindings of the buffers that the host makes. */
import type { BufferDeclaration } from '../core/feature.ts';
import { qualified } from './structs.ts';

/** The numbers below are left to the engines, and to the results of scatters. */
const FIRST_BINDING = 40;

const SPACES = { write: 'storage, read_write', read: 'storage, read', uniform: 'uniform' };

export const buffersModule = (buffers: [string, BufferDeclaration][]): string =>
  buffers
    .map(([name, { type, access, single }], index) => {
      const content = single ? qualified(type) : `array<${qualified(type)}>`;
      return `@group(0) @binding(${FIRST_BINDING + index}) var<${SPACES[access ?? 'write']}> ${name}: ${content};`;
    })
    .join('\n');
