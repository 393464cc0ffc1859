import { BALL, cooledBall, heatStep, HOT_STEEL } from '../../../model/examples/heat.ts';
import type { ModelInput } from '../../../model/schema/model.ts';
import type { Solution } from '../../solution.ts';
import { type Case, type Check, type Series, within } from '../case.ts';
import { profilePlot } from '../profiles.ts';
import { coolingBall, erf } from '../theory/conduction.ts';

type Points = Series['points'];

/** One number of a field against the starting x. A run that failed has none. */
function profileOf({ table, frame, instability }: Solution, field: string, component = 0): Points {
  const values = frame.fields[field];
  const width = values.length / table.id.length;
  return instability ? [] : [...table.id.keys()].map((p) => [table.position[3 * p], values[width * p + component]]);
}

const worstError = (points: Points, exact: (x: number) => number): number =>
  points.length > 0 ? Math.max(...points.map(([x, value]) => Math.abs(value - exact(x)))) : NaN;

const exactSeries = (name: string, points: Points, exact: (x: number) => number): Series => ({
  name,
  style: 'reference',
  points: points.map(([x]) => [x, exact(x)]),
});

/** The half of the bar at x > 0, with its end held at the temperature that the middle of the whole bar keeps. */
function withHeldEnd(model: ModelInput, depth: number): ModelInput {
  return {
    ...model,
    bodies: [{ ...model.bodies[0], shape: { type: 'box', min: [0, 0, 0], max: [6 * depth, 0, 0] }, temperature: 300 }],
    loads: [{ type: 'temperature', body: 'bar', facing: 'xMin', temperature: 350 }],
  };
}

export const heatStepCase: Case = {
  name: 'heat-step',
  title: 'Step in temperature',
  description:
    'A step of 100 K spreads along a steel bar, and then half of the bar has its end held at the mean temperature. Every particle is set against the error function, and the heat that the bar gains against its integral. Explicit steps follow a bar a few micrometres long, and implicit ones a bar of 120 mm.',
  source: 'The error-function solution of the heat equation',
  example: 'heat-step',
  async examine({ small, solve }) {
    const [checks, series]: [Check[], Series[]] = [[], []];
    const { density, specificHeat } = HOT_STEEL;
    for (const implicit of [false, true]) {
      const [steps, depth] = implicit ? ['implicit', 0.01] : ['explicit', small ? 2e-7 : 2e-6];
      const model = heatStep({ depth, implicit });
      const exact = (x: number): number => 350 - 50 * erf(x / (2 * depth));
      const crossed = (100 * density * specificHeat * depth) / Math.sqrt(Math.PI);
      const [whole, half] = [await solve(model), await solve(withHeldEnd(model, depth))];
      const [profile, halfProfile] = [whole, half].map((solution) => profileOf(solution, 'temperature'));
      const last = (solution: Solution, column: string): number => solution.history(`heat.${column}`).at(-1) ?? NaN;
      checks.push(
        within(`Greatest error over the step, ${steps}`, worstError(profile, exact) / 100, 0, 0.01),
        within(
          `Heat gained by the insulated bar over that which crosses, ${steps}`,
          last(whole, 'stored') / crossed,
          0,
          0.001,
        ),
        within(`Greatest error over the step with a held end, ${steps}`, worstError(halfProfile, exact) / 50, 0, 0.01),
        within(`Heat through the held end, ${steps}`, last(half, 'supplied'), crossed, 0.01 * crossed, 'energy'),
        within(`Heat stored over heat supplied, ${steps}`, last(half, 'stored') / last(half, 'supplied'), 1, 0.001),
      );
      if (implicit) series.push({ name: 'Talus', points: profile }, exactSeries('Exact', profile, exact));
    }
    return { checks, figures: [], plots: [profilePlot('Position', 'Temperature', 'temperature', series)] };
  },
};

export const cooledBallCase: Case = {
  name: 'cooled-ball',
  title: 'Cooled ball',
  description:
    'The surface of an elastic steel ball is suddenly cooled by 100 K. After 4 s, the temperature of every particle is set against the Fourier series, and its stresses against those that this temperature gives.',
  source: 'The series solution for a sphere, with the equilibrium of a sphere under a radial temperature',
  example: 'cooled-ball',
  async examine({ solve }) {
    const { youngsModulus, poissonsRatio, expansion, diffusivity } = HOT_STEEL;
    const [drop, time] = [BALL.start - BALL.surface, (diffusivity * BALL.end) / BALL.radius ** 2];
    const at = (x: number): ReturnType<typeof coolingBall> => coolingBall(x / BALL.radius, time);
    const [scale, overall] = [(youngsModulus * expansion * drop) / (1 - poissonsRatio), at(BALL.radius).mean];
    const temperature = (x: number): number => BALL.surface + drop * at(x).temperature;
    const radial = (x: number): number => (2 / 3) * scale * (overall - at(x).mean);
    const hoop = (x: number): number => scale * ((2 * overall + at(x).mean) / 3 - at(x).temperature);

    const solution = await solve(cooledBall());
    const found = [profileOf(solution, 'temperature'), profileOf(solution, 'stress'), profileOf(solution, 'stress', 2)];
    const peak = Math.abs(radial(BALL.radius / 1000));
    return {
      checks: [
        within('Greatest error of temperature over the drop', worstError(found[0], temperature) / drop, 0, 0.01),
        within('Greatest error of radial stress over the peak stress', worstError(found[1], radial) / peak, 0, 0.02),
        within('Greatest error of hoop stress over the peak stress', worstError(found[2], hoop) / peak, 0, 0.02),
      ],
      figures: [],
      plots: [
        profilePlot('Radius', 'Temperature', 'temperature', [
          { name: 'Talus', points: found[0] },
          exactSeries('Exact', found[0], temperature),
        ]),
        profilePlot('Radius', 'Stress', 'stress', [
          { name: 'Radial', points: found[1] },
          exactSeries('Radial, exact', found[1], radial),
          { name: 'Hoop', points: found[2] },
          exactSeries('Hoop, exact', found[2], hoop),
        ]),
      ],
    };
  },
};
