import { InputError, suggest } from '../../model/errors.ts';
import type { Case } from './case.ts';
import { barConvergenceCase } from './cases/barConvergence.ts';
import { beamCase } from './cases/beam.ts';
import { cantileverCase } from './cases/cantilever.ts';
import { concreteTensionCase } from './cases/concreteTension.ts';
import { gasCloudCase, sedovCase, shockTubeCase, sphericalBlastCase } from './cases/gasDynamics.ts';
import { cooledBallCase, heatStepCase } from './cases/heat.ts';
import { inflatedSphereCase } from './cases/inflatedSphere.ts';
import { gasBoxCase, netImpactCase } from './cases/membraneLoads.ts';
import { tautMembraneCase } from './cases/tautMembrane.ts';
import { pistonContainerCase, pistonGasCase } from './cases/pistons.ts';
import { plateImpactCase } from './cases/plateImpact.ts';
import { tntSlabCase } from './cases/tntSlab.ts';
import { periodicBarCase } from './cases/periodicBar.ts';
import { rollingSphereCase } from './cases/rollingSphere.ts';
import { inclineCase } from './cases/incline.ts';
import { sandColumnCase } from './cases/sandColumn.ts';
import { selfWeightColumnCase } from './cases/selfWeightColumn.ts';
import { slopeFailureCase } from './cases/slopeFailure.ts';
import { stabilityCase } from './cases/stability.ts';
import { axisymmetricTaylorCase, taylorBarCase } from './cases/taylorBar.ts';
import { thickSphereCase, thickTubeCase } from './cases/thickWalls.ts';
import { tractionCase } from './cases/traction.ts';
import { vortexCase } from './cases/vortex.ts';

export const CASES: readonly Case[] = [
  taylorBarCase,
  axisymmetricTaylorCase,
  beamCase,
  barConvergenceCase,
  stabilityCase,
  periodicBarCase,
  vortexCase,
  tractionCase,
  rollingSphereCase,
  selfWeightColumnCase,
  cantileverCase,
  thickTubeCase,
  thickSphereCase,
  sandColumnCase,
  slopeFailureCase,
  inclineCase,
  shockTubeCase,
  sedovCase,
  sphericalBlastCase,
  gasCloudCase,
  tntSlabCase,
  pistonContainerCase,
  pistonGasCase,
  plateImpactCase,
  concreteTensionCase,
  inflatedSphereCase,
  tautMembraneCase,
  netImpactCase,
  gasBoxCase,
  heatStepCase,
  cooledBallCase,
];

export function caseNamed(name: string): Case {
  const found = CASES.find((candidate) => candidate.name === name);
  if (!found)
    throw new InputError(
      `There is no verification case "${name}". ${suggest(
        name,
        CASES.map((known) => known.name),
      )}`,
    );
  return found;
}
