import { COLUMN, selfWeightColumn } from '../../../model/examples/statics.ts';
import type { Frame } from '../../../model/results.ts';
import type { Solution } from '../../solution.ts';
import { atMost, type Case, figure, type Series, within } from '../case.ts';
import { measureOf } from '../convergence.ts';

const { height, modulus, weight } = COLUMN;
const FOOT_STRESS = weight * height;
const SETTLEMENT = (weight * height ** 2) / (2 * modulus);

/** The stress at a height in the settled column (Bardenhagen and Kober 2004). */
const exactStress = (z: number): number =>
  modulus * (Math.sqrt(1 - (2 * weight * (height - SETTLEMENT - z)) / modulus) - 1);

/** The present height and the vertical stress of each particle, from the foot up. */
function profileOf({ table }: Solution, { fields }: Frame): Series['points'] {
  return [...table.id.keys()]
    .map((p): [number, number] => [
      table.position[3 * p + 2] + fields.displacement[3 * p + 2],
      fields.stress[6 * p + 2],
    ])
    .sort(([a], [b]) => a - b);
}

/** The largest error of any particle's stress, over the stress at the foot. Not a number if the run failed. */
export function stressError(solution: Solution, frame = solution.frame): number {
  const errors = profileOf(solution, frame).map(([z, stress]) => Math.abs(stress - exactStress(z)));
  return solution.instability ? NaN : Math.max(...errors) / FOOT_STRESS;
}

export const selfWeightColumnCase: Case = {
  name: 'self-weight-column',
  title: 'Column under its own weight',
  description:
    'The weight of an elastic column grows in implicit load steps. Its stress should follow the closed form, and fall steadily from the foot to the top.',
  source: 'Implicit landslide paper, Section 3.1',
  example: 'self-weight-column',
  async examine({ small, solve }) {
    const iterative = await solve(selfWeightColumn({ type: 'quasiStatic', steps: small ? 4 : 20 }));
    const direct = await solve(
      selfWeightColumn({ type: 'quasiStatic', steps: small ? 1 : 20, linearSolver: 'direct' }),
    );
    const profile = profileOf(iterative, iterative.frame);
    // The total variation of a monotonic stress equals the difference between its first and last values.
    const travel = profile.slice(1).reduce((sum, [, stress], i) => sum + Math.abs(stress - profile[i][1]), 0);
    const oscillation = travel / (profile[profile.length - 1][1] - profile[0][1]) - 1;
    return {
      checks: [
        atMost('Largest error of stress over that at the foot, conjugate gradients', stressError(iterative), 0, 0.01),
        atMost('Largest error of stress over that at the foot, direct solver', stressError(direct), 0, 0.01),
        within('Oscillation: total variation of stress beyond its range', oscillation, 0, 0.001),
        within('Settlement of the top', -measureOf(iterative), SETTLEMENT, 0.01 * SETTLEMENT, 'length'),
      ],
      figures: [figure('Stress in the lowest particles', profile[0][1], 'stress', exactStress(profile[0][0]))],
      plots: [
        {
          title: 'Stress along the column',
          x: { title: 'Height', dimension: 'length' },
          y: { title: 'Vertical stress', dimension: 'stress' },
          series: [
            { name: 'Talus', style: 'markers', points: profile.filter((_, i) => i % 4 === 0) },
            {
              name: 'Closed form',
              style: 'reference',
              points: profile.filter((_, i) => i % 21 === 0).map(([z]) => [z, exactStress(z)]),
            },
          ],
        },
      ],
    };
  },
};
