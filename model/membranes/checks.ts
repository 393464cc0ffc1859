/** The errors and warnings about membranes. */
import type { Issue } from '../errors.ts';
import { lawsOf } from '../materials/catalogue.ts';
import type { Material } from '../materials/material.ts';
import type { Problem } from '../problem/problem.ts';
import type { Body, Model } from '../schema/model.ts';
import { isSurfaceShape } from '../schema/shapes.ts';
import { formatQuantity } from '../units.ts';

/** In cells. A stretched edge must still be shorter than a cell, or its ends lose touch and fluid passes between them. */
const LONGEST_EDGE = 0.8;

/** The place in the body, and what is wrong there. */
function* conflicts(model: Model, body: Body, materials: Material[]): Generator<[string[], string]> {
  if (model.space !== '3d') yield [['membrane'], 'A membrane needs three dimensions. Make "space" "3d".'];
  if (!isSurfaceShape(body.shape)) {
    yield [['shape', 'type'], 'A membrane lies on a "rectangle", a "disc", a "sphere" or a "mesh". Use one of those.'];
  }
  for (const key of ['rigid', 'regions', 'surrounding', 'pressure', 'energy', 'entrainmentSpeed'] as const) {
    const given = body[key];
    if (Array.isArray(given) ? given.length > 0 : given) yield [[key], 'A membrane cannot have this. Remove it.'];
  }
  for (const material of materials) {
    const { name, elasticity } = material;
    const bulk = lawsOf(material).find(({ bulkOnly }) => bulkOnly);
    if (!elasticity) {
      yield [['material'], `A membrane cannot be of a fluid, as "${name}" is. Use a solid.`];
    } else if (bulk) {
      yield [['material'], `A membrane cannot have the "${bulk.type}" ${bulk.part} of "${name}". Use another solid.`];
    } else if (body.membrane?.prestress && elasticity.type !== 'linear') {
      const remedy = 'Use that, or stretch the membrane with an initial "displacement"';
      yield [['membrane', 'prestress'], `A pre-stress needs "linear" elasticity. ${remedy}.`];
    }
  }
}

export function* membraneFaults(model: Model): Generator<Issue> {
  for (const [i, body] of model.bodies.entries()) {
    if (body.membrane) {
      const changes = model.stages.flatMap((stage) => stage.materials).filter((change) => change.body === body.name);
      const materials = model.materials.filter(({ name }) =>
        [body, ...changes].some(({ material }) => material === name),
      );
      for (const [path, message] of conflicts(model, body, materials)) yield { path: ['bodies', i, ...path], message };
    } else if (body.shape.type === 'rectangle' || body.shape.type === 'disc') {
      const message = `A ${body.shape.type} has no inside. Give the body a "membrane" with a thickness, or use a solid shape.`;
      yield { path: ['bodies', i, 'membrane'], message };
    }
  }
}

export function* membraneWarnings({ bodies, grid }: Problem): Generator<Issue> {
  const length = (value: number): string => formatQuantity(value, 'length', undefined, 3);
  for (const [i, { body, sheet }] of bodies.entries()) {
    if (!sheet || sheet.longestEdge <= LONGEST_EDGE * grid.cellSize) continue;
    const cause = `The triangles of "${body.name}" have edges of up to ${length(sheet.longestEdge)}, in cells of ${length(grid.cellSize)}`;
    const unrefined = body.shape.type === 'mesh' && !body.membrane?.refine;
    yield {
      path: ['bodies', i, ...(unrefined ? ['membrane', 'refine'] : ['particlesPerCell'])],
      message: `${cause}, so it may tear or leak for no physical reason. Make this ${unrefined ? 'true' : '3 or more'}, or use larger cells.`,
    };
  }
}
