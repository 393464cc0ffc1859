import { tntSlab } from '../../../model/examples/shocks.ts';
import type { Solution } from '../../solution.ts';
import { atMost, type Case, figure, type Series, within } from '../case.ts';
import { measureNamed, profilePlot, samplesOf } from '../profiles.ts';
import { detonationOf } from '../theory/detonation.ts';
import { greatest, mean, scatter } from '../theory/numerics.ts';

const SPEED = 6930;

export const tntSlabCase: Case = {
  name: 'tnt-slab',
  title: 'TNT slab',
  description:
    'A detonation runs from a fixed end. The burn is programmed at the known speed, so the speed shows only that the shock keeps pace with it; the pressures follow from the JWL constants alone.',
  source: 'Chapman-Jouguet theory and the Taylor wave; staggered grid paper, Section 6.3',
  example: 'tnt-slab',
  async examine({ small, solve }) {
    const cellSize = small ? 0.25e-3 : 0.05e-3;
    const [staggered, linear] = [await solve(tntSlab(cellSize)), await solve(tntSlab(cellSize, 'linear'))];
    const [{ equationOfState, density }] = staggered.model.materials;
    if (equationOfState?.type !== 'jwl') throw new Error('The slab has no JWL constants.');
    const theory = detonationOf(equationOfState, density);
    const { time } = staggered.frame;
    const resting = theory.wave[theory.wave.length - 1][0] * time;
    const plateauOf = (run: Solution): number[] =>
      samplesOf(run).flatMap(({ x, pressure }) => (x > 0.1 * resting && x < 0.9 * resting ? pressure : []));
    const seriesOf = (name: string, run: Solution): Series => ({
      name,
      style: 'markers',
      points: samplesOf(run).map(({ x, pressure }) => [x, pressure]),
    });
    const speed = 0.06 / (measureNamed(staggered, 'at 90 mm.arrival') - measureNamed(staggered, 'at 30 mm.arrival'));
    const peak = greatest(samplesOf(staggered).map(({ pressure }) => pressure));
    const wave = theory.wave.map(([pace, pressure]): [number, number] => [pace * time, pressure]).toReversed();
    return {
      checks: [
        within('Front speed', speed, SPEED, 0.02 * SPEED, 'velocity'),
        within('Peak pressure', peak, theory.pressure, 0.15 * theory.pressure, 'stress'),
        within('Pressure of the plateau', mean(plateauOf(staggered)), theory.plateau, 0.05 * theory.plateau, 'stress'),
        atMost(
          "Scatter on the plateau, against half of linear MPM's",
          scatter(plateauOf(staggered)),
          scatter(plateauOf(linear)) / 2,
        ),
      ],
      figures: [figure('Chapman-Jouguet speed of the JWL constants', theory.speed, 'velocity', SPEED)],
      plots: [
        profilePlot('x', 'Pressure', 'stress', [
          seriesOf('Linear MPM', linear),
          seriesOf('SGMP', staggered),
          { name: 'Taylor wave', style: 'reference', points: [[0, theory.plateau], ...wave] },
        ]),
      ],
    };
  },
};
