/** The explicit time step, as in Fig. 2 of the staggered grid paper. */
import type { Slot } from '../../core/feature.ts';
import { passesIn } from '../../core/merge.ts';
import { map, reduce, regrid, scatter, when } from '../../core/passes.ts';
import type { Pass } from '../../engines/engine.ts';
import type { Declared } from '../../generate/specialise.ts';

export const particlesToGrid = (updatesStress: boolean): Pass =>
  scatter('steps/explicit/particlesToGrid', 'core/transfer/mapped', updatesStress);

export function explicitStep({ switches, declarations }: Declared): Pass[] {
  const { musl, usf, staggered, ghosts, cornersListed } = switches;
  const features = (slot: Slot): Pass[] => passesIn(declarations, slot);
  const fillGhosts = when(ghosts, map('core/grid/fillGhosts', 'nodes'));
  const remap: Pass[] = [
    scatter('steps/explicit/remapMomentum', 'core/transfer/remapped'),
    map('steps/explicit/remapNodes', 'nodes'),
    ...features('afterRemap'),
    ...fillGhosts,
    ...when(staggered, map('core/transfer/remappedCentres', 'nodes')),
  ];
  return [
    ...regrid(declarations),
    ...when(cornersListed, map('core/grid/regrid/corners', 'nodes')),
    ...when(usf, ...remap),

    particlesToGrid(usf),
    ...features('afterMapping'),
    ...features('observeGrid'),

    map('steps/explicit/updateNodes', 'nodes'),
    ...features('afterNodes'),
    ...fillGhosts,
    ...when(staggered, map('core/transfer/updatedCentres', 'nodes')),

    ...when(musl, ...remap),
    reduce('steps/explicit/account', 'nodes'),

    ...features('beforeParticles'),
    reduce('steps/explicit/gridToParticles', 'particles'),
    ...features('record'),
  ];
}
