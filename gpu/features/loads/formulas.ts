/** The loads' formulas, as the functions that loads.wgsl calls. */
import type { Expression } from '../../../model/expressions/parse.ts';
import type { Load } from '../../../model/schema/loads.ts';
import type { Model } from '../../../model/schema/model.ts';
import { assignment, formulaModule, ramped, selector } from '../../generate/formulas.ts';

type Formulas = Record<string, readonly Expression[]>;
type Table = { [Type in Load['type']]?: (load: Extract<Load, { type: Type }>) => Formulas };

/** The members of `LoadValue` that each kind of load sets. A body force sets the value as a whole. */
const FORMULAS: Table = {
  bodyForce: ({ acceleration }) => ({ value: acceleration }),
  pressure: ({ pressure }) => ({ 'value.pressure': [pressure] }),
  traction: ({ traction }) => ({ 'value.traction': traction }),
  pointLoad: ({ force }) => ({ 'value.force': force }),
  particleForces: () => ({ 'value.listed': [1] }),
  velocity: ({ velocity }) => ({ 'value.velocity': velocity.map((component) => component ?? 0) }),
};

/** Loads of other kinds belong to other features. */
export const isMechanical = ({ type }: Load): boolean => type in FORMULAS;

function statementsOf(load: Load, index: number, { definitions }: Model): string {
  const path = ['loads', index];
  const formulas = (FORMULAS[load.type] as (load: Load) => Formulas)(load);
  const statements = Object.entries(formulas).map(([target, expressions]) =>
    assignment(target, ramped(expressions, load), definitions, path),
  );
  if (load.type === 'velocity') {
    const held = load.velocity.map((component) => Number(component !== null));
    statements.push(assignment('value.held', held, [], path));
  }
  return statements.join('');
}

export function loadsModule(model: Model): string {
  const [bodyForces, attached]: [number, string][][] = [[], []];
  model.loads.forEach((load, index) => {
    if (!isMechanical(load)) return;
    const statements = statementsOf(load, index, model);
    if (load.type === 'bodyForce')
      bodyForces.push([model.bodies.findIndex(({ name }) => name === load.body), statements]);
    else attached.push([index, statements]);
  });
  return formulaModule(
    selector('bodyForce', 'vec3f', bodyForces),
    selector('loadValue', 'package::features::loads::loads::LoadValue', attached),
  );
}
