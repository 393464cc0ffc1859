/** The demonstrations of Gan, Chen and Montgomery-Smith. Their curves are not in the text, so convergence is judged. */
import { gasBox, netImpact, PAPER } from '../../../model/examples/membranes.ts';
import type { ModelInput } from '../../../model/schema/model.ts';
import { formatQuantity } from '../../../model/units.ts';
import { atMost, type Case, figure, type Findings, type CaseRunner, within } from '../case.ts';
import { energyDrift } from '../convergence.ts';
import { gaugeSeries, measureNamed, profilePlot } from '../profiles.ts';
import { greatest } from '../theory/numerics.ts';

/** Over three cell sizes, from the largest. `share` bounds the last change of the gauge's peak. */
async function convergence(
  { solve }: CaseRunner,
  modelAt: (cellSize: number) => ModelInput,
  sizes: number[],
  gauge: string,
  share: number,
): Promise<Findings & { peak: number }> {
  const runs = [];
  for (const size of sizes) runs.push(await solve(modelAt(size)));
  const names = sizes.map((size) => `cells of ${formatQuantity(size, 'length')}`);
  const peaks = runs.map((run) => Math.abs(measureNamed(run, `${gauge}.peak`)));
  const [first, last] = [1, 2].map((i) => Math.abs(peaks[i] - peaks[i - 1]));
  return {
    peak: peaks[2],
    checks: [
      atMost('Last change of the displacement, against the one before', last, first, 0, 'length'),
      atMost('That change as a share of the displacement', last / peaks[2], 0, share),
      atMost('Drift of total energy', greatest(runs.map(energyDrift)), 0, 0.05),
    ],
    figures: peaks.map((peak, i) => figure(`Greatest displacement, ${names[i]}`, peak, 'length')),
    plots: [
      profilePlot(
        'Time',
        'Displacement',
        'length',
        runs.map((run, i) => gaugeSeries(`With ${names[i]}`, run, gauge)),
      ),
    ],
  };
}

/** A rigid mass that sticks to a strip, whose two free parts stay straight and move with a third of their mass. */
function estimatedSag(): number {
  const [mass, stuck, free, length, stiffness] = [16, 1, 4, 0.4, 2e7 * 0.2 * 0.0125];
  const energy = (0.5 * mass ** 2) / (mass + stuck + free / 3);
  return length * Math.sqrt((1 + Math.sqrt(energy / (stiffness * length))) ** 2 - 1);
}

export const netImpactCase: Case = {
  name: 'net-impact',
  title: 'Cuboid on a net',
  description:
    "The greatest displacement of the cuboid at the paper's three cell sizes, and against an energy balance for a rigid mass on straight strips.",
  source: `${PAPER}, Section 3.1`,
  example: 'net-impact',
  async examine(runner) {
    const { peak, checks, ...rest } = await convergence(runner, netImpact, [0.05, 0.025, 0.02], 'cuboid', 0.01);
    const sag = estimatedSag();
    return { ...rest, checks: [within('Greatest displacement', peak, sag, 0.05 * sag, 'length'), ...checks] };
  },
};

export const gasBoxCase: Case = {
  name: 'gas-box',
  title: 'Gas box that lifts a cube',
  description: "The greatest displacement of the cube at the paper's three cell sizes.",
  source: `${PAPER}, Section 3.3`,
  example: 'gas-box',
  async examine(runner) {
    const { checks, figures, plots } = await convergence(runner, gasBox, [0.04, 0.02, 0.01], 'cube', 0.1);
    return { checks, figures, plots };
  },
};
