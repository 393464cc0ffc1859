import { fail, suggest } from '../errors.ts';
import type { Material } from '../materials/material.ts';
import { SIDES } from '../schema/loads.ts';
import type { Model } from '../schema/model.ts';
import { presentIn } from '../schema/presence.ts';
import type { ImplicitSolver } from '../schema/stepping.ts';
import { formatQuantity } from '../units.ts';
import type { FilledBody } from './types.ts';
import type { Boundary, Grid } from './grid.ts';
import { checkImplicit } from './checkImplicit.ts';

/** A stretch of a run through which bodies, walls and materials stay the same. */
export interface Stage {
  /** Index into the model's stages, if it stands there. */
  index?: number;
  /** It lasts until the model is at rest, and takes no model time. */
  settles: boolean;
  /** Left out where its steps are explicit. */
  implicit?: ImplicitSolver;
  /** The model time at which it ends. */
  until: number;
  /** In the order of `SIDES`. */
  boundaries: Boundary[];
  wallFriction: number[];
  /** For each body, whether it is part of the model. */
  present: boolean[];
  /** Of each body; none for a rigid one. */
  materials: (Material | undefined)[];
}

function changedMaterials(model: Model, before: Stage['materials'], index: number): Stage['materials'] {
  const materials = [...before];
  model.stages[index].materials.forEach((change, i) => {
    const path = ['stages', index, 'materials', i];
    const find = (list: readonly { name: string }[], key: 'body' | 'material'): number => {
      const names = list.map(({ name }) => name);
      if (names.includes(change[key])) return names.indexOf(change[key]);
      return fail([...path, key], `There is no ${key} "${change[key]}". ${suggest(change[key], names)}`);
    };
    const [body, material] = [find(model.bodies, 'body'), model.materials[find(model.materials, 'material')]];
    const old =
      materials[body] ??
      fail([...path, 'body'], `"${change.body}" is rigid, and has no material to change. Remove this change.`);
    if (old.density !== material.density) {
      fail(
        [...path, 'material'],
        `A change of density would make or destroy mass. Give "${material.name}" a density of ${formatQuantity(old.density, 'density')}.`,
      );
    }
    materials[body] = material;
  });
  return materials;
}

/** An explosive that is added after it has been lit would go off all at once, and not behind a front. */
function checkLighting({ stages, bodies, materials, detonations }: Model, index: number, begins: number): void {
  stages[index].add.forEach((name, i) => {
    const body = bodies.find((one) => one.name === name)!;
    if (body.rigid || !materials.some((material) => material.name === body.material && material.burn)) return;
    if (!detonations.some((point) => (point.body ?? name) === name && point.time < begins)) return;
    fail(
      ['stages', index, 'add', i],
      `The explosive "${name}" is lit before it is added, at ${formatQuantity(begins, 'time')}. Light it then or later.`,
    );
  });
}

/** The model's stages, and a last one that runs to the end time if they stop short of it. */
export function stagesOf(model: Model, bodies: readonly FilledBody[], grid: Grid): Stage[] {
  const { end } = model.time;
  const stages: Stage[] = [];
  let state: Stage = {
    settles: false,
    until: 0,
    boundaries: grid.boundaries,
    wallFriction: SIDES.map((side) => model.walls.find((wall) => wall.side === side)?.friction ?? 0),
    present: bodies.map(() => true),
    materials: bodies.map(({ material }) => material),
  };
  model.stages.forEach((stage, index) => {
    if (state.until >= end)
      fail(['stages', index], 'The run has ended before this stage. Give the one before an earlier "until".');
    const until = stage.type === 'settle' ? state.until : Math.min(stage.until ?? end, end);
    if (stage.type === 'run' && until <= state.until) {
      fail(
        ['stages', index, 'until'],
        `The stage begins at ${formatQuantity(state.until, 'time')}. Make it later than that.`,
      );
    }
    checkLighting(model, index, state.until);
    state = {
      ...state,
      until,
      present: presentIn(model, index),
      boundaries: [...state.boundaries],
      wallFriction: [...state.wallFriction],
      materials: changedMaterials(model, state.materials, index),
    };
    stage.walls.forEach(({ side, type, friction = 0 }, i) => {
      const face = SIDES.indexOf(side);
      if (['open', 'periodic'].includes(state.boundaries[face])) {
        fail(
          ['stages', index, 'walls', i, 'side'],
          `There is no wall at "${side}" by this stage. Add it to the model's walls, or remove this change.`,
        );
      }
      state.boundaries[face] = type === 'removed' ? 'open' : type;
      state.wallFriction[face] = friction;
    });
    const elastic = stage.type === 'settle' && stage.elastic;
    const withoutStrength = new Map(
      state.materials.map((material) => [material, material && { ...material, strength: undefined }]),
    );
    stages.push({
      ...state,
      index,
      settles: stage.type === 'settle',
      ...(stage.solver && stage.solver.type !== 'explicit' && { implicit: stage.solver }),
      materials: elastic ? state.materials.map((material) => withoutStrength.get(material)) : state.materials,
    });
  });
  stages.forEach(({ implicit, materials }, index) => implicit && checkImplicit(model, index, materials));
  return state.until < end ? [...stages, { ...state, until: end }] : stages;
}
