import { CLOUD, gasCloud, SEDOV, sedov, SHOCK_TUBE, shockTube } from '../../../model/examples/shocks.ts';
import type { Solution } from '../../solution.ts';
import { atLeast, atMost, type Case, figure, type Series, within } from '../case.ts';
import { energyDrift, errorPlot, refine } from '../convergence.ts';
import { profilePlot, samplesOf, stripMeans } from '../profiles.ts';
import { cloudRadius, cylindricalBlast, riemann } from '../theory/gas.ts';
import { greatest, mean, scatter } from '../theory/numerics.ts';

export const shockTubeCase: Case = {
  name: 'shock-tube',
  title: 'Shock tube',
  description:
    'Two gases at a pressure ratio of 1000 meet at t = 0. At t = 0.143 the density is compared with the exact Riemann solution.',
  source: 'Hu and Chen (2006), Section 4.1.1; Gan, Chen and Montgomery-Smith, Section 3.2',
  example: 'shock-tube',
  async examine({ small, solve }) {
    const exact = riemann(SHOCK_TUBE.gamma, SHOCK_TUBE.left, SHOCK_TUBE.right);
    const exactAt = (x: number): { density: number; pressure: number } => exact.at((x - 0.5) / 0.143);
    const errorOf = (run: Solution): number =>
      mean(samplesOf(run).map(({ x, density }) => Math.abs(density - exactAt(x).density))) / SHOCK_TUBE.left.density;
    const solution = await solve(shockTube(small ? 400 : 800));
    const staggered = await solve(shockTube(small ? 400 : 800, 'sgmp'));
    const samples = samplesOf(solution);
    const [contact, shock] = exact.speeds.map((speed) => 0.5 + 0.143 * speed);
    const frontOf = (run: Solution): number =>
      greatest(samplesOf(run).flatMap(({ x, density }) => (x > (contact + shock) / 2 ? density : [])));
    const dipOf = (run: Solution): number =>
      greatest(
        samplesOf(run).flatMap(({ x, pressure }) =>
          Math.abs(x - contact) < 0.01 ? 1 - pressure / exactAt(x).pressure : [],
        ),
      );
    const runs = Object.entries({ 'B-splines': solution, SGMP: staggered });
    const { density } = exact.shocked;
    const errors = await refine('B-splines', small ? [200] : [100, 200, 400, 1600], async (cells) =>
      errorOf(await solve(shockTube(cells))),
    );
    errors.points = [...errors.points, [solution.model.grid.cellSize, errorOf(solution)] as [number, number]].sort(
      ([a], [b]) => b - a,
    );
    return {
      checks: runs.flatMap(([method, run]) => [
        atMost(`Mean density error as a share of the left state, ${method}`, errorOf(run), 0, 0.03),
        atMost(`Greatest density at the front, ${method}`, frontOf(run), density, 0.05 * density, 'density'),
      ]),
      figures: [
        ...runs.map(([method, run]) => figure(`Dip of the pressure at the contact, ${method}`, dipOf(run))),
        figure('Drift of total energy', energyDrift(solution)),
      ],
      plots: [
        ...(['density', 'pressure'] as const).map((key) =>
          profilePlot('x', key === 'density' ? 'Density' : 'Pressure', key === 'density' ? key : 'stress', [
            { name: 'Talus', style: 'markers', points: samples.map((sample) => [sample.x, sample[key]]) },
            { name: 'Exact', style: 'reference', points: samples.map(({ x }) => [x, exactAt(x)[key]]) },
          ]),
        ),
        errorPlot('Error of the density', [errors], { title: 'Mean error', dimension: 'none' }),
      ],
    };
  },
};

export const sedovCase: Case = {
  name: 'sedov',
  title: 'Sedov blast wave',
  description:
    'Gas at 1 GPa beside gas at 1 Pa drives a cylindrical blast. The shock is where the density, averaged around the axis, has made half of its rise.',
  source: "Sedov's self-similar solution; Hu and Chen (2006), Section 4.1.2",
  example: 'sedov',
  async examine({ small, solve }) {
    const { gamma, density, pressure, core } = SEDOV;
    const model = sedov(0.005, small ? SEDOV.time / 2 : SEDOV.time);
    const solution = await solve(model);
    const { alpha, profile } = cylindricalBlast(gamma);
    const energy = (pressure * (2 * core) ** 2) / (gamma - 1);
    const radius = ((energy * solution.frame.time ** 2) / (alpha * density)) ** 0.25;
    const found = stripMeans(
      samplesOf(solution).map((sample) => [sample.radius, sample.density]),
      0.00125,
    );
    const peak = greatest(found.map(([, value]) => value));
    const last = found.findLastIndex(([, value]) => value > (peak + density) / 2);
    const [[inner, high], [outer, low]] =
      last < 0
        ? [
            [NaN, NaN],
            [NaN, NaN],
          ]
        : found.slice(last);
    const reached = inner + ((outer - inner) * (high - (peak + density) / 2)) / (high - low);
    const exact: Series['points'] = [
      [1.4 * radius, density],
      [radius, density],
      ...profile.map(([xi, ratio]): [number, number] => [xi * radius, ratio * density]),
    ];
    return {
      checks: [
        within('Shock radius', reached, radius, 0.05 * radius, 'length'),
        atMost('Drift of total energy', energyDrift(solution), 0, 0.03),
      ],
      figures: [figure('Peak density', peak, 'density', profile[0][1] * density)],
      plots: [
        profilePlot('Radius', 'Density', 'density', [
          { name: 'Talus', style: 'markers', points: found },
          {
            name: 'Self-similar',
            style: 'reference',
            points: exact.toReversed().filter((_, i, all) => i % 10 === 0 || i > all.length - 4),
          },
        ]),
      ],
    };
  },
};

export const gasCloudCase: Case = {
  name: 'gas-cloud',
  title: 'Expanding gas',
  description:
    'A cylinder of gas expands into a vacuum, and should keep a uniform density. The inner half of its mass is judged; at the edge, the outer cell lags.',
  source: 'Exact, for a uniform density and a parabolic pressure',
  example: 'gas-cloud',
  async examine({ small, solve }) {
    const solution = await solve(gasCloud(small ? 0.002 : undefined));
    const radius = cloudRadius(CLOUD, solution.frame.time);
    const expansion = (radius / CLOUD.radius) ** 2;
    const samples = samplesOf(solution).sort((a, b) => a.radius - b.radius);
    const inner = samples.slice(0, samples.length / 2).map(({ density }) => density);
    const density = CLOUD.density / expansion;
    return {
      checks: [
        atLeast('Volume over the initial one', CLOUD.density / mean(inner), 500),
        within('Density', mean(inner), density, 0.1 * density, 'density'),
        atMost('Scatter of the density', scatter(inner), 0, 0.05),
      ],
      figures: [],
      plots: [
        profilePlot('Radius', 'Density', 'density', [
          { name: 'Talus', style: 'markers', points: samples.map((sample) => [sample.radius, sample.density]) },
          {
            name: 'Exact',
            style: 'reference',
            points: [
              [0, density],
              [radius, density],
            ],
          },
        ]),
      ],
    };
  },
};
