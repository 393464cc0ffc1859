import { concreteAtRate, concreteTension } from '../../../model/examples/concrete.ts';
import type { Solution } from '../../solution.ts';
import { atMost, type Case, type Check, figure, type Series, within } from '../case.ts';
import { measureNamed, profilePlot } from '../profiles.ts';
import { tensileStrength } from '../theory/concrete.ts';

const OPENING = 6e-4;

/** The internal energy that is left once the bar has parted and has no stress. */
const energyOf = ({ instability, progress }: Solution): number => (instability ? NaN : progress.energy.internal);

function curveOf(name: string, solution: Solution): Series {
  const [left, right, stress] = ['left', 'right', 'stress'].map((gauge) => solution.history(`gauge.${gauge}`));
  return { name, points: stress.map((value, i) => [right[i] - left[i], value]) };
}

export const concreteTensionCase: Case = {
  name: 'concrete-tension',
  title: 'Concrete in tension',
  description:
    'The strength of a bar at several strain rates, against the peak of the damage law; and the energy that it takes to pull a bar slowly apart, against the area under the decohesion law.',
  source: 'Hu and Chen (2006), Section 2.2',
  example: 'concrete-tension',
  async examine({ small, solve }) {
    const checks: Check[] = [];
    const [found, predicted]: Series['points'][] = [[], []];
    for (const rate of small ? [10, 1000] : [10, 100, 1000, 10_000]) {
      const solution = await solve(concreteAtRate(rate));
      const [peak, strength] = [
        measureNamed(solution, 'stress.peak'),
        tensileStrength(solution.model.materials[0], rate),
      ];
      checks.push(within(`Strength at ${rate} /s`, peak, strength, 0.02 * strength, 'stress'));
      found.push([rate, peak]);
      predicted.push([rate, strength]);
    }
    const speed = small ? 0.05 : undefined;
    const [coarse, fine] = [
      await solve(concreteTension(0.01, 'sgmp', speed)),
      await solve(concreteTension(0.005, 'sgmp', speed)),
    ];
    const strength = tensileStrength(coarse.model.materials[1], 0);
    const energy = (strength * OPENING) / 2;
    checks.push(
      within('Energy of the crack, cells of 10 mm', energyOf(coarse), energy, 0.05 * energy, 'energyPerArea'),
      within('Energy of the crack, cells of 5 mm', energyOf(fine), energy, 0.05 * energy, 'energyPerArea'),
      atMost('Its change when the cells are halved', Math.abs(energyOf(fine) / energyOf(coarse) - 1), 0, 0.1),
    );
    const figures = [];
    if (!small) {
      const wide = energyOf(await solve(concreteTension(0.005, 'sgmp', undefined, 0.03)));
      figures.push(figure('Energy of the crack, with six cells equally weak', wide, 'energyPerArea', energy));
    }
    for (const method of small ? [] : (['linear', 'gimp', 'bspline', 'cpdi', 'movingMesh'] as const)) {
      figures.push(
        figure(
          `Energy of the crack, ${method}`,
          energyOf(await solve(concreteTension(0.01, method))),
          'energyPerArea',
          energy,
        ),
      );
    }
    return {
      checks,
      figures,
      plots: [
        {
          title: 'Strength',
          x: { title: 'Strain rate', dimension: 'rate', logarithmic: true },
          y: { title: 'Peak stress', dimension: 'stress', logarithmic: true },
          series: [
            { name: 'Talus', style: 'markers', points: found },
            { name: 'Damage law', style: 'reference', points: predicted },
          ],
        },
        profilePlot('Stretch of the bar', 'Stress', 'stress', [
          curveOf('Cells of 10 mm', coarse),
          curveOf('Cells of 5 mm', fine),
          {
            name: 'Decohesion law',
            style: 'reference',
            points: [
              [0, strength],
              [OPENING, 0],
            ],
          },
        ]),
      ],
    };
  },
};
