import { type RoundSpace, THICK_WALL, thickWall } from '../../../model/examples/round.ts';
import { hoopAxesOf } from '../../../model/schema/model.ts';
import type { Solution } from '../../solution.ts';
import { atMost, type Case, type Findings, type CaseRunner, type Series } from '../case.ts';
import { profilePlot } from '../profiles.ts';
import { lame, type WallState } from '../theory/lame.ts';
import { greatest } from '../theory/numerics.ts';

const TITLES = { displacement: 'Displacement', radialStress: 'Radial stress', hoopStress: 'Hoop stress' };

function profileOf({ table, frame: { fields } }: Solution, key: keyof WallState): Series['points'] {
  const valueOf = (p: number): number =>
    key === 'displacement' ? fields.displacement[3 * p] : fields.stress[6 * p + (key === 'hoopStress' ? 2 : 0)];
  return [...table.id.keys()]
    .map((p): [number, number] => [table.position[3 * p], valueOf(p)])
    .sort(([a], [b]) => a - b);
}

async function examine(space: RoundSpace, { solve }: CaseRunner): Promise<Findings> {
  const exactAt = (radius: number): WallState => lame(THICK_WALL, hoopAxesOf({ space }), radius);
  const runs = Object.entries({
    explicit: await solve(thickWall(space)),
    implicit: await solve(thickWall(space, undefined, { type: 'quasiStatic', steps: 3 })),
  });
  const errorOf = (run: Solution, key: keyof WallState): number =>
    run.instability
      ? NaN
      : greatest(profileOf(run, key).map(([radius, value]) => Math.abs(value - exactAt(radius)[key]))) /
        Math.abs(exactAt(THICK_WALL.inner)[key]);
  const keys = ['displacement', 'hoopStress', 'radialStress'] as const;
  return {
    checks: runs.flatMap(([steps, run]) =>
      keys.map((key) => atMost(`${TITLES[key]}, greatest error, ${steps}`, errorOf(run, key), 0, 0.01)),
    ),
    figures: [],
    plots: keys.map((key) =>
      profilePlot('Radius', TITLES[key], key === 'displacement' ? 'length' : 'stress', [
        ...runs.map(([steps, run]): Series => ({
          name: `Talus, ${steps}`,
          style: 'markers',
          points: profileOf(run, key),
        })),
        {
          name: 'Exact',
          style: 'reference',
          points: profileOf(runs[0][1], key).map(([radius]) => [radius, exactAt(radius)[key]]),
        },
      ]),
    ),
  };
}

const METHOD =
  'Damped explicit steps and quasi-static ones bring it to rest. Each error is the greatest of any particle, over the exact value at the bore.';

export const thickTubeCase: Case = {
  name: 'thick-tube',
  title: 'Thick tube',
  description: `A pressure acts inside an axisymmetric slice of a long tube. ${METHOD}`,
  source: "Lamé's solution, in plane strain",
  example: 'thick-tube-axisymmetric',
  examine: (lab) => examine('axisymmetric', lab),
};

export const thickSphereCase: Case = {
  name: 'thick-sphere',
  title: 'Thick sphere',
  description: `A pressure acts inside a hollow sphere. ${METHOD}`,
  source: "Lamé's solution",
  example: 'thick-sphere',
  examine: (lab) => examine('spherical', lab),
};
