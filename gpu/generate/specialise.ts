/** Derives a stage's kernels from what the core, the step and the features declare. */
import { coreDeclaration } from '../core/declaration.ts';
import type { Context, Declaration, Feature } from '../core/feature.ts';
import { merged } from '../core/merge.ts';
import { kernelsOf } from '../core/methods.ts';
import { type CoreSwitches, coreSwitches } from '../core/switches.ts';
import { FEATURES } from '../features/index.ts';
import { explicitDeclaration } from '../steps/explicit/declaration.ts';
import { implicitDeclaration, iterationHistory } from '../steps/implicit/declaration.ts';
import type { Specialisation } from '../wgsl/library.ts';
import { buffersModule } from './buffers.ts';
import { hooksModule } from './hooks.ts';
import { mappingModule } from './mapping.ts';
import { structsModule } from './structs.ts';

/** All that is declared for one kind of step in one stage. The core comes first, and the features last. */
export interface Declared {
  switches: CoreSwitches;
  declarations: Declaration[];
}

export function declare(context: Context, candidates: readonly Feature[] = FEATURES): Declared {
  const features = candidates.flatMap((feature) => feature(context) ?? []);
  const switches = coreSwitches(context, features);
  const step =
    context.stepping === 'explicit' ? explicitDeclaration(switches) : implicitDeclaration(context, features, switches);
  return { switches, declarations: [coreDeclaration(context, switches), step, iterationHistory(context), ...features] };
}

export function specialise(context: Context, { declarations } = declare(context)): Required<Specialisation> {
  const { basis, staggered } = kernelsOf(context.problem, context.stepping);
  const modules = {
    model: merged(declarations, 'constants')
      .map(([name, value]) => `const ${name} = ${value};`)
      .join('\n'),
    structs: structsModule(declarations),
    mapping: mappingModule(merged(declarations, 'mapped'), merged(declarations.slice(0, 1), 'mapped')),
    hooks: hooksModule(declarations),
    buffers: buffersModule(merged(declarations, 'buffers')),
    ...Object.fromEntries(merged(declarations, 'modules')),
  };
  return {
    conditions: Object.fromEntries(merged(declarations, 'switches')),
    chosen: { basis: `core/basis/${basis}`, transfer: `core/transfer/${staggered ? 'staggered' : 'direct'}` },
    generated: Object.fromEntries(Object.entries(modules).map(([name, text]) => [`generated/${name}.wgsl`, text])),
  };
}
