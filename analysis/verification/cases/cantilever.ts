import { BEAM, elastica } from '../../../model/examples/statics.ts';
import type { Frame } from '../../../model/results.ts';
import type { Solution } from '../../solution.ts';
import { type Case, type Check, figure, type Series, within } from '../case.ts';
import { errorPlot, sweep } from '../convergence.ts';

const LOAD = 3.6;
const GREATEST_LOAD = 10;
const INTERVALS = 400;
const METHODS = [
  ['bspline', 'B-splines'],
  ['sgmp', 'SGMP'],
  ['movingMesh', 'Moving mesh'],
] as const;

/**
 * The tip deflection over the length, by Euler's elastica. With θ the slope and α its value at the tip,
 * θ'² = 2 k (sin α − sin θ); putting θ = α (1 − s²) takes the singularity out of the integrals.
 */
export function elasticaDeflection(load: number): number {
  const integral = (tip: number, weight: (slope: number) => number): number => {
    let sum = 0;
    for (let s = 0.5 / INTERVALS; s < 1; s += 1 / INTERVALS) {
      const slope = tip * (1 - s * s);
      sum += (weight(slope) * 2 * tip * s) / Math.sqrt(2 * load * (Math.sin(tip) - Math.sin(slope)));
    }
    return sum / INTERVALS;
  };
  let [low, high] = [0, Math.PI / 2];
  while (high - low > 1e-10) {
    const middle = (low + high) / 2;
    [low, high] = integral(middle, () => 1) < 1 ? [middle, high] : [low, middle];
  }
  return load > 0 ? integral(low, Math.sin) : 0;
}

/** The tip deflection divided by the length. The end face is extrapolated half a particle beyond the last layer. */
function tipDeflection({ table, instability }: Solution, { fields }: Frame): number {
  const layers = Map.groupBy(table.id.keys(), (p) => Math.round(1e6 * table.position[3 * p]));
  const [last, before] = [...layers]
    .sort(([a], [b]) => b - a)
    .map(([, members]) => members.reduce((sum, p) => sum - fields.displacement[3 * p + 1], 0) / members.length);
  return instability ? NaN : (1.5 * last - 0.5 * before) / BEAM.length;
}

export const cantileverCase: Case = {
  name: 'cantilever',
  title: 'Cantilever at large deflection',
  description:
    'An end load P bends a beam ten times as long as deep, in implicit load steps with B-splines, up to k = P L² / E I = 10. The elastica leaves out shear and stretch, which add 1% to 2% to the deflection of such a beam.',
  source: 'Implicit landslide paper, Section 3.2; Euler’s elastica',
  example: 'elastica',
  async examine({ small, solve }) {
    const [greatest, steps] = small ? [LOAD, 3] : [GREATEST_LOAD, 25];
    const range = await solve(elastica({ load: greatest, steps }), steps);
    const curve = range.frames.map((frame): [number, number] => [greatest * frame.time, tipDeflection(range, frame)]);
    const checkAt = (load: number): Check => {
      const found = curve.find(([k]) => Math.abs(k - load) < 1e-3)?.[1] ?? NaN;
      return within(
        `Deflection over length at k = ${load}`,
        found,
        elasticaDeflection(load),
        0.02 * elasticaDeflection(load),
      );
    };
    const checks = (small ? [1.2, 2.4, LOAD] : [0.4, 1.2, 2, LOAD, 5.2, 7.2, GREATEST_LOAD]).map(checkAt);
    const series: Series[] = [
      { name: 'Talus', style: 'markers', points: curve },
      { name: 'Elastica', style: 'reference', points: curve.map(([k]) => [k, elasticaDeflection(k)]) },
    ];
    const plot = {
      title: 'Deflection of the tip',
      x: { title: 'Load k', dimension: 'none' },
      y: { title: 'Deflection over length', dimension: 'none' },
      series,
    } as const;
    if (small) return { checks, figures: [], plots: [plot] };

    const errors: Series[] = [];
    for (const [method, name] of METHODS) {
      const errorWith = async (cellSize: number): Promise<number> => {
        const solution = await solve(elastica({ method, cellSize, steps: 9 }));
        return Math.abs(tipDeflection(solution, solution.frame) / elasticaDeflection(LOAD) - 1);
      };
      errors.push(await sweep(name, [0.5, 0.25, 0.2, 0.125], errorWith));
    }
    return {
      checks,
      figures: errors.map(({ name, points }) =>
        figure(`Relative error at k = ${LOAD} with cells of 0.2 m, ${name}`, points[2][1]),
      ),
      plots: [plot, errorPlot(`Error at k = ${LOAD}`, errors, { title: 'Relative error', dimension: 'none' })],
    };
  },
};
