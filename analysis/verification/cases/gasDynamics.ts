import { POINT_BLAST, pointBlast } from '../../../model/examples/round.ts';
import { CLOUD, gasCloud, SEDOV, sedov, SHOCK_TUBE, shockTube } from '../../../model/examples/shocks.ts';
import type { Solution } from '../../solution.ts';
import { atLeast, atMost, type Case, figure, type Series, within } from '../case.ts';
import { energyDrift, errorPlot, refine } from '../convergence.ts';
import { profilePlot, samplesOf, stripMeans } from '../profiles.ts';
import { cloudRadius, riemann, sedovBlast } from '../theory/gas.ts';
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
    const peakOf = (run: Solution): number =>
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
        atMost(`Greatest density at the front, ${method}`, peakOf(run), density, 0.05 * density, 'density'),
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

/** The peak of a blast's density against radius, and the last radius at which it has made half of its rise. */
function frontOf(profile: Series['points'], ambient: number): { peak: number; reached: number } {
  const peak = greatest(profile.map(([, value]) => value));
  const last = profile.findLastIndex(([, value]) => value > (peak + ambient) / 2);
  if (last < 0 || last === profile.length - 1) return { peak, reached: NaN };
  const [[inner, high], [outer, low]] = profile.slice(last);
  return { peak, reached: inner + ((outer - inner) * (high - (peak + ambient) / 2)) / (high - low) };
}

function selfSimilar(profile: Series['points'], radius: number, ambient: number): Series {
  const exact: Series['points'] = [
    [1.4 * radius, ambient],
    [radius, ambient],
    ...profile.map(([xi, ratio]): [number, number] => [xi * radius, ratio * ambient]),
  ];
  const points = exact.toReversed().filter((_, i, all) => i % 10 === 0 || i > all.length - 4);
  return { name: 'Self-similar', style: 'reference', points };
}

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
    const { alpha, profile } = sedovBlast(gamma, 2);
    const energy = (pressure * (2 * core) ** 2) / (gamma - 1);
    const radius = ((energy * solution.frame.time ** 2) / (alpha * density)) ** 0.25;
    const found = stripMeans(
      samplesOf(solution).map((sample) => [sample.radius, sample.density]),
      0.00125,
    );
    const { peak, reached } = frontOf(found, density);
    return {
      checks: [
        within('Shock radius', reached, radius, 0.05 * radius, 'length'),
        atMost('Drift of total energy', energyDrift(solution), 0, 0.03),
      ],
      figures: [figure('Peak density', peak, 'density', profile[0][1] * density)],
      plots: [
        profilePlot('Radius', 'Density', 'density', [
          { name: 'Talus', style: 'markers', points: found },
          selfSimilar(profile, radius, density),
        ]),
      ],
    };
  },
};

export const sphericalBlastCase: Case = {
  name: 'spherical-blast',
  title: 'Spherical blast wave',
  description:
    'A point blast in cold gas, as shells and as rings. The shock is where the density has made half of its rise. About an axis it is found on the axis, at 45° and at the equator.',
  source: "Sedov's self-similar solution",
  example: 'spherical-blast',
  async examine({ small, solve }) {
    const { gamma, density } = POINT_BLAST;
    const { alpha, profile } = sedovBlast(gamma, 3);
    // The core is followed in steps about an axis, so the energy is the one that the run starts with.
    const radiusOf = (run: Solution, share: number): number =>
      (((run.history('total')[0] / share) * run.frame.time ** 2) / (alpha * density)) ** 0.2;
    const densities = (run: Solution, [from, to] = [0, 90]): Series['points'] => {
      const within = samplesOf(run).filter(({ x, radius }) => {
        const degrees = (Math.asin(Math.min(1, x / radius)) * 180) / Math.PI;
        return degrees >= from && degrees <= to;
      });
      return stripMeans(
        within.map((sample) => [sample.radius, sample.density]),
        run.model.grid.cellSize / 4,
      );
    };
    const shells = await solve(pointBlast('spherical', small ? 0.01 : undefined));
    const rings = await solve(pointBlast('axisymmetric', small ? 0.04 : 0.02));
    const fronts = [
      ['as shells', shells, 1, [0, 90]],
      ['as rings, on the axis', rings, 0.5, [0, 10]],
      ['as rings, at 45°', rings, 0.5, [40, 50]],
      ['as rings, at the equator', rings, 0.5, [80, 90]],
    ] as const;
    return {
      checks: [
        ...fronts.map(([where, run, share, sector]) => {
          const radius = radiusOf(run, share);
          return within(
            `Shock radius, ${where}`,
            frontOf(densities(run, [...sector]), density).reached,
            radius,
            0.02 * radius,
            'length',
          );
        }),
        atMost('Drift of total energy, as shells', energyDrift(shells), 0, 0.03),
        atMost('Drift of total energy, as rings', energyDrift(rings), 0, 0.03),
      ],
      figures: [
        figure('Peak density, as shells', frontOf(densities(shells), density).peak, 'density', profile[0][1] * density),
      ],
      plots: [
        profilePlot('Radius', 'Density', 'density', [
          { name: 'Shells', style: 'markers', points: densities(shells) },
          { name: 'Rings', style: 'markers', points: densities(rings) },
          selfSimilar(profile, radiusOf(shells, 1), density),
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
