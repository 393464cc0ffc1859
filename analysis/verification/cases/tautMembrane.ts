import { DRUM, tautMembrane, turningSheet } from '../../../model/examples/membranes.ts';
import type { Solution } from '../../solution.ts';
import { atMost, type Case, figure, type Series, within } from '../case.ts';
import { errorPlot } from '../convergence.ts';
import { gaugeSeries, periodOf, profilePlot } from '../profiles.ts';
import { greatest } from '../theory/numerics.ts';

const BESSEL_ZERO = 2.404826;

const periodIn = (solution: Solution): number =>
  solution.instability ? NaN : periodOf(gaugeSeries('', solution, 'centre'));

export const tautMembraneCase: Case = {
  name: 'taut-membrane',
  title: 'Taut membrane',
  description:
    'The first frequency of a pre-stressed square and disc, and the stress in a free sheet that turns through 90°.',
  source: 'Exact',
  example: 'taut-membrane',
  async examine({ small, solve }) {
    const speed = Math.sqrt(DRUM.prestress / DRUM.density);
    const [square, round] = [speed / (Math.SQRT2 * DRUM.side), (BESSEL_ZERO * speed) / (Math.PI * DRUM.side)];
    const errors: Series = { name: 'Square', points: [] };
    const runs: Solution[] = [];
    for (const cells of small ? [30] : [10, 20, 40, 80]) {
      runs.push(await solve(tautMembrane(cells)));
      errors.points.push([DRUM.side / cells, Math.abs(1 / periodIn(runs.at(-1)!) / square - 1)]);
    }
    const finest = runs.at(-1)!;
    const disc = await solve(tautMembrane(small ? 30 : 80, true));
    const turned = await solve(turningSheet());
    const { displacement, stress } = turned.frame.fields;
    const tip = turned.table.id.length - 1;
    const angle = Math.atan2(displacement[3 * tip + 2], turned.table.position[3 * tip] + displacement[3 * tip]);
    const modulus = turned.model.materials[0].elasticity!.youngsModulus;
    const swing = gaugeSeries('Talus', finest, 'centre');
    const rate = 2 * Math.PI * square;
    return {
      checks: [
        within('Frequency of the square', 1 / periodIn(finest), square, 0.03 * square, 'rate'),
        within('Frequency of the disc', 1 / periodIn(disc), round, 0.03 * round, 'rate'),
        within('Angle that the sheet turns through', angle, Math.PI / 2, Math.PI / 90, 'angle'),
        atMost('Its greatest stress over its modulus', greatest([...stress].map(Math.abs)) / modulus, 0, 1e-4),
      ],
      figures: [figure('Energy unaccounted for', finest.progress.energyError)],
      plots: [
        profilePlot('Time', 'Displacement of the centre', 'length', [
          swing,
          {
            name: 'Exact',
            style: 'reference',
            points: swing.points.map(([t]) => [t, (DRUM.speed / rate) * Math.sin(rate * t)]),
          },
        ]),
        ...(small ? [] : [errorPlot('Convergence', [errors], { title: 'Error of the frequency', dimension: 'none' })]),
      ],
    };
  },
};
