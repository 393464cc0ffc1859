/** How much of an engine's memory a model takes, found without taking it. */
import type { Problem } from '../../model/problem/problem.ts';
import { frameOf } from '../core/frame.ts';
import { merged } from '../core/merge.ts';
import { declare, specialise } from '../generate/specialise.ts';
import { Library } from '../wgsl/library.ts';
import { Records } from '../wgsl/records.ts';

/** A lower bound: the particles, and the buffers of a grid that the material fills with no gap. */
export function leastEngineBytes(problem: Problem, sources: Record<string, string>, floatBytes: 4 | 8): number {
  const { model, stages, particles, bodies, dimensions } = problem;
  const context = { problem, stage: stages[0], frame: frameOf(problem), stepping: 'explicit', floatBytes } as const;
  const declared = declare(context);
  const types = new Library(sources, specialise(context, declared)).bufferTypes('generated/buffers');
  const strideOf = (name: string): number => new Records(types[name], floatBytes, 0).stride;
  const buffers = merged(declared.declarations, 'buffers');
  const lengthOf = (name: string, blocks: number): number =>
    buffers.find(([key]) => key === name)?.[1].length?.(blocks, particles.count) ?? 0;
  const cells = bodies.reduce(
    (sum, { body, count }) => sum + count / (body.particlesPerCell ?? model.grid.particlesPerCell) ** dimensions,
    0,
  );
  const blocks = Math.ceil(cells / lengthOf('nodes', 1));
  return buffers.reduce(
    (sum, [name]) => sum + (name === 'particles' ? particles.count : lengthOf(name, blocks)) * strideOf(name),
    0,
  );
}
