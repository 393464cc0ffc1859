import { freeBeam } from '../../../model/examples/vibration.ts';
import { atLeast, atMost, type Case } from '../case.ts';
import { energyDrift, energyPlot, energySeries, errorPlot, sweep } from '../convergence.ts';

const DEPTH = 0.01;

export const beamCase: Case = {
  name: 'beam',
  title: 'Free beam',
  description:
    'An elastic beam rings for 50 µs with SGMP. MUSL and USF should keep its energy; USL should lose more than they do.',
  source: 'Staggered grid paper, Section 6.1',
  example: 'beam',
  async examine({ small, solve }) {
    const cells = small ? 10 : 16;
    const musl = await solve(freeBeam({ scheme: 'musl' }, cells));
    const usf = await solve(freeBeam({ scheme: 'usf' }, cells));
    const usl = await solve(freeBeam({ scheme: 'usl' }, cells));
    const sizes = (small ? [4, 8] : [4, 8, 16, 32]).map((count) => DEPTH / count);
    const drifts = await sweep('MUSL', sizes, async (size) =>
      energyDrift(await solve(freeBeam({}, Math.round(DEPTH / size)))),
    );
    return {
      checks: [
        atMost('Drift of total energy, MUSL', energyDrift(musl), 0, 0.02),
        atMost('Drift of total energy, USF', energyDrift(usf), 0, 0.02),
        atLeast(
          'Energy lost by USL, beside the drift of those two',
          -usl.progress.energyError,
          Math.max(energyDrift(musl), energyDrift(usf)),
        ),
      ],
      figures: [],
      plots: [
        energyPlot('Energy', [energySeries('MUSL', musl), energySeries('USF', usf), energySeries('USL', usl)]),
        errorPlot('Drift of total energy', [drifts], { title: 'Greatest relative drift', dimension: 'none' }),
      ],
    };
  },
};
