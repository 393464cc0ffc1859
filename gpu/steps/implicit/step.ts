/** The passes of an implicit step, as in Fig. 1 of the implicit landslide paper. The host decides which come next. */
import { passesIn } from '../../core/merge.ts';
import { map, reduce, scatter, when } from '../../core/passes.ts';
import type { Pass } from '../../engines/engine.ts';
import type { Declared } from '../../generate/specialise.ts';
import { IMPLICIT_FOLDER, type ImplicitSwitches } from './declaration.ts';

const own = (module: string): string => `${IMPLICIT_FOLDER}/${module}`;
const toNodes = (kernel: string): Pass => scatter(own(kernel), own('forces'));

export type Phase = 'begin' | 'evaluate' | 'linearise' | 'iterate' | 'respond' | 'adopt' | 'end';

export function implicitStep(
  { switches: { dynamic, ghosts }, declarations }: Declared,
  { symmetric, scalars }: ImplicitSwitches,
): Record<Phase, Pass[]> {
  const fillGhosts = when(ghosts, map(own('fillGhosts'), 'nodes'));
  const multiply = [...fillGhosts, toNodes('krylov/multiply')];
  return {
    begin: [
      scatter(own('begin/particlesToGrid'), 'core/transfer/mapped'),
      reduce(own('begin/nodes'), 'nodes'),
      ...when(!dynamic || scalars, map(own('begin/ties'), 'nodes')),
      ...passesIn(declarations, 'beforeIteration'),
    ],
    evaluate: [
      map(own('newton/advance'), 'nodes'),
      ...fillGhosts,
      reduce(own('newton/evaluate'), 'particles'),
      toNodes('newton/mapForces'),
      reduce(own('newton/balance'), 'nodes'),
    ],
    linearise: [toNodes('newton/linearise'), reduce(own('krylov/open'), 'nodes')],
    iterate: [
      ...multiply,
      reduce(own('krylov/measure'), 'nodes'),
      ...when(!symmetric, map(own('krylov/halve'), 'nodes'), ...multiply, reduce(own('krylov/stabilise'), 'nodes')),
      reduce(own('krylov/descend'), 'nodes'),
      map(own('krylov/turn'), 'nodes'),
    ],
    respond: [...multiply, map(own('direct/respond'), 'nodes')],
    adopt: [map(own('direct/adopt'), 'nodes')],
    end: [
      reduce(own('end/nodes'), 'nodes'),
      ...when(dynamic && ghosts, ...fillGhosts, map('core/grid/fillGhosts', 'nodes')),
      ...when(dynamic, map(own('end/accelerate'), 'particles')),
      reduce(own('end/account'), 'particles'),
      reduce(own('end/finish'), 'particles'),
      ...passesIn(declarations, 'record'),
    ],
  };
}
