import { stretchedSquare } from '../../../model/examples/manufactured.ts';
import type { SolverInput } from '../../../model/examples/vibration.ts';
import { atLeast, atMost, type Case, figure, type Series } from '../case.ts';
import { displacementPlot, errorPlot, type Exact, lastOf, orderOf, refine, rmsError } from '../convergence.ts';

const exact: Exact = ([x], time) => [x * time, 0, 0];

/** Table 1 of the paper. */
const PUBLISHED: Series = {
  name: 'The paper',
  style: 'reference',
  points: [
    [1 / 2, 0.0733],
    [1 / 4, 0.0724],
    [1 / 8, 0.0724],
  ],
};

export const tractionCase: Case = {
  name: 'traction',
  title: 'Traction',
  description:
    'Tractions keep a square stretching uniformly to twice its length. With CPDI the error should fall with the cell size, and with the affine transfer it should be round-off.',
  source: 'Brannon, Kamojjala and Sadeghirad (2011), Section 3',
  example: 'traction',
  async examine({ precise, solve }) {
    const study = (name: string, solver: SolverInput): Promise<Series> =>
      refine(name, [2, 4, 8], async (cells) => rmsError(await solve(stretchedSquare(cells, solver)), exact));
    const plain = await study('CPDI, USL', { method: 'cpdi', scheme: 'usl' });
    const affine = await study('CPDI, affine', { method: 'cpdi', affine: true });
    const moving = await study('Moving mesh, affine', { method: 'movingMesh', affine: true });
    // Round-off in each of several hundred steps, which this loading amplifies.
    const roundOff = precise ? 1e-11 : 1e-3;
    return {
      checks: [
        atMost('CPDI with USL: error on 8 x 8 cells', lastOf(plain), 0, 0.005, 'length'),
        atLeast('CPDI with USL: order', orderOf(plain), 2, 0.1),
        atMost('CPDI, affine: error on 8 x 8 cells', lastOf(affine), 0, roundOff, 'length'),
        atMost('Moving mesh, affine: error on 8 x 8 cells', lastOf(moving), 0, roundOff, 'length'),
      ],
      figures: [
        figure("CPDI with USL: error on 8 x 8 cells, beside the paper's", lastOf(plain), 'length', lastOf(PUBLISHED)),
      ],
      plots: [
        displacementPlot('CPDI, affine, at 1 s', await solve(stretchedSquare()), exact),
        errorPlot('Error at 1 s', [plain, affine, moving, PUBLISHED]),
      ],
    };
  },
};
