import { BALLOON, inflatedSphere } from '../../../model/examples/membranes.ts';
import { atMost, type Case, figure, within } from '../case.ts';
import { gaugeSeries, profilePlot, samplesOf } from '../profiles.ts';
import { greatest, mean, root, scatter } from '../theory/numerics.ts';

/** The pressure at rest, with Hooke's law in logarithmic strain and a gas that expands without heat. */
function restingPressure(): number {
  const { thickness, radius, pressure, gamma, youngsModulus, poissonsRatio } = BALLOON;
  const pressureAt = (strain: number): number => pressure * Math.exp(-3 * gamma * strain);
  const held = (strain: number): number => {
    const tension = ((youngsModulus * strain) / (1 - poissonsRatio)) * thickness;
    return ((2 * tension) / radius) * Math.exp((-strain * (1 + poissonsRatio)) / (1 - poissonsRatio));
  };
  return pressureAt(root((strain) => held(strain) - pressureAt(strain), 0, 0.2));
}

export const inflatedSphereCase: Case = {
  name: 'inflated-sphere',
  title: 'Inflated sphere',
  description:
    'Gas stretches a membrane until both rest. The mean stress is set against p r / 2t, and the pressure against that of a sphere that has kept all of its gas.',
  source: 'Exact',
  example: 'inflated-sphere',
  async examine({ small, solve }) {
    const solution = await solve(inflatedSphere(small ? 0.02 : undefined));
    const { table, frame, progress } = solution;
    const [skin, gas] = [0, 1].map((body) => samplesOf(solution).filter((sample) => sample.body === body));
    const [radius, pressure] = [mean(skin.map((one) => one.radius)), mean(gas.map((one) => one.pressure))];
    const thickness = mean([...frame.fields.thickness].filter((_, p) => table.body[p] === 0));
    // In plane stress, the pressure is two thirds of the mean stress along the surface.
    const stresses = skin.map((one) => -1.5 * one.pressure);
    const [expected, resting] = [(pressure * radius) / (2 * thickness), restingPressure()];
    const outermost = greatest(skin.map((one) => one.radius));
    const history = gaugeSeries('Talus', solution, 'pressure');
    return {
      checks: [
        within('Stress', mean(stresses), expected, 0.03 * expected, 'stress'),
        within('Pressure', pressure, resting, 0.03 * resting, 'stress'),
        atMost('Gas particles outside', gas.filter((one) => one.radius > outermost).length, 0),
        atMost(
          'Kinetic energy over the energy damped out',
          progress.energy.kinetic / progress.energy.dissipated,
          0,
          0.05,
        ),
      ],
      figures: [figure('Scatter of the stress between particles', scatter(stresses))],
      plots: [
        profilePlot('Time', 'Pressure', 'stress', [
          history,
          { name: 'At rest', style: 'reference', points: [0, frame.time].map((time) => [time, resting]) },
        ]),
      ],
    };
  },
};
