import type { Program } from '../../wgsl/program.ts';
import { ownParticleEdits } from './ownParticle.ts';
import { readOnceEdits } from './readOnce.ts';
import { edited, functionsOf } from './syntax.ts';

/** The code that the GPU is given for a program, and whether that reaches no particle but the one that it is run for. */
export function shaderOf(program: Program): { code: string; ownParticleOnly: boolean } {
  const functions = functionsOf(program);
  const own = ownParticleEdits(program, functions);
  const code = edited(program.code, [...(own ?? []), ...readOnceEdits(program, functions)]);
  return { code, ownParticleOnly: own !== undefined };
}
