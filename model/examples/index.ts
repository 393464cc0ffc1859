import { InputError, suggest } from '../errors.ts';
import type { ModelInput } from '../schema/model.ts';
import { copperJet, trench } from './changingParticles.ts';
import { chargeInBox, concreteTension, flyerOnWall } from './concrete.ts';
import { rollingSphere, slidingBlock } from './contact.ts';
import { damBreak, pistonContainer, pistonGas } from './fluids.ts';
import { cooledBall, heatStep, quenchedBillet } from './heat.ts';
import { landslide, xinmoSize } from './landslide.ts';
import { indenter, plateWithHole, taperedCantilever, thickTube } from './loading.ts';
import { stretchedSquare, vortex } from './manufactured.ts';
import { burstingDisc, gasBox, inflatedSphere, netImpact, tautMembrane } from './membranes.ts';
import { oocyte } from './oocyte.ts';
import { coneIndenter, pointBlast, thickWall } from './round.ts';
import { gasCloud, plateImpact, sedov, shockTube, tntSlab } from './shocks.ts';
import { slope } from './slope.ts';
import { blockOnIncline, limitSlope, sandColumn } from './soilTests.ts';
import { elastica, selfWeightColumn } from './statics.ts';
import { TAYLOR_TEST, taylorBar } from './taylorBar.ts';
import { fixedBar, freeBeam, periodicBar, ringingBar } from './vibration.ts';

/** By the name that follows `example:` on the command line. Each model has a name and a description. */
export const EXAMPLES: Record<string, () => ModelInput> = {
  'taylor-bar': () => taylorBar(),
  'taylor-bar-axisymmetric': () => taylorBar({ ...TAYLOR_TEST, space: 'axisymmetric' }),
  landslide: () => landslide(),
  'xinmo-size': () => xinmoSize(),
  slope: () => slope(),
  'sand-column': () => sandColumn(),
  'limit-slope': () => limitSlope(),
  incline: () => blockOnIncline(),
  'flyer-on-wall': flyerOnWall,
  'cased-charge': () => chargeInBox(true),
  'bare-charge': () => chargeInBox(false),
  'dam-break': damBreak,
  'net-impact': () => netImpact(),
  'gas-box': () => gasBox(),
  'bursting-disc': () => burstingDisc(),
  oocyte,
  'inflated-sphere': () => inflatedSphere(),
  'taut-membrane': () => tautMembrane(),
  'rolling-sphere': () => rollingSphere(),
  'sliding-block': () => slidingBlock(),
  'plate-with-hole': plateWithHole,
  'thick-tube': thickTube,
  'thick-tube-axisymmetric': () => thickWall('axisymmetric'),
  'thick-sphere': () => thickWall('spherical'),
  cantilever: taperedCantilever,
  indenter,
  'cone-indenter': coneIndenter,
  trench,
  'copper-jet': () => copperJet(),
  'self-weight-column': () => selfWeightColumn(),
  elastica: () => elastica(),
  beam: () => freeBeam(),
  'fixed-bar': () => fixedBar(),
  'ringing-bar': () => ringingBar({ cfl: 2 }),
  'periodic-bar': () => periodicBar(),
  vortex: () => vortex(),
  traction: () => stretchedSquare(),
  'shock-tube': () => shockTube(),
  sedov: () => sedov(),
  'spherical-blast': () => pointBlast('spherical'),
  'tnt-slab': () => tntSlab(),
  'gas-cloud': () => gasCloud(),
  'plate-impact': () => plateImpact(),
  'piston-container': () => pistonContainer(),
  'piston-gas': () => pistonGas(),
  'concrete-tension': () => concreteTension(),
  'quenched-billet': quenchedBillet,
  'cooled-ball': () => cooledBall(),
  'heat-step': () => heatStep(),
};

export function example(name: string): ModelInput {
  if (!Object.hasOwn(EXAMPLES, name)) {
    throw new InputError(`There is no example "${name}". ${suggest(name, Object.keys(EXAMPLES))}`);
  }
  return structuredClone(EXAMPLES[name]());
}
