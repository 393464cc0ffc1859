import { isThermalLoad } from '../../model/heat/loads.ts';
import { givesTemperature } from '../../model/heat/temperatures.ts';
import type { FieldChoice, FieldInfo } from '../../model/results.ts';
import { isFluid } from './bodies.ts';
import type { Axis } from './plot.ts';
import type { RunView } from './runView.ts';
import type { ParticleSet } from './scene.ts';

/** A vector has only the components that the model moves along, and its magnitude. */
export function componentsOf({ components }: FieldInfo, dimensions: number): string[] {
  if (components.length !== 3) return [...components];
  return dimensions === 1 ? ['x'] : ['magnitude', ...components.slice(0, dimensions)];
}

/** Where x is a radius, by the number of hoop axes. */
const RADIAL_NAMES: Record<string, string>[] = [
  {},
  { x: 'radial', y: 'axial', xx: 'radial', yy: 'axial', zz: 'hoop', xy: 'shear' },
  { x: 'radial', xx: 'radial', yy: 'hoop', zz: 'hoop' },
];

/** Such as "zz, hoop". It keeps the component's own name, which exports and gauges use. */
export function componentTitle(component: string, { hoopAxes = 0 }: Pick<ParticleSet, 'hoopAxes'>): string {
  const meaning = RADIAL_NAMES[hoopAxes][component];
  return meaning ? `${component}, ${meaning}` : component;
}

/** `wanted`, if the run has it, or else the field that tells most about such a model. */
export function choiceIn(data: RunView, wanted?: FieldChoice): FieldChoice {
  const { dimensions } = data.particles;
  const { model } = data;
  const fluids = model.bodies.filter((body) => isFluid(model, body)).length;
  const names = [
    wanted?.field,
    data.ground && 'displacement',
    (model.loads.some(isThermalLoad) || model.bodies.some(givesTemperature)) && 'temperature',
    fluids > 0 && (dimensions === 1 || fluids === model.bodies.filter(({ rigid }) => !rigid).length) && 'pressure',
    dimensions > 1 && 'decohesion',
    dimensions === 1 ? 'stress' : 'plasticStrain',
    'vonMises',
  ];
  const [field = data.fields[0]] = names.flatMap((name) => data.fields.filter((candidate) => candidate.name === name));
  const components = componentsOf(field, dimensions);
  const component = components.find((name) => name === wanted?.component) ?? components.at(0);
  return component ? { field: field.name, component } : { field: field.name };
}

export function axisFor(data: RunView, { field, component }: FieldChoice): Axis {
  const { title = field, dimension = 'none' } = data.fields.find(({ name }) => name === field) ?? {};
  return { title: component ? `${title} ${componentTitle(component, data.particles)}` : title, dimension };
}
