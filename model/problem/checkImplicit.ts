import { fail, formatPath, type Path } from '../errors.ts';
import { lawsOf, lawsThat, PARTS } from '../materials/catalogue.ts';
import type { Material } from '../materials/material.ts';
import type { Model } from '../schema/model.ts';

/** Refuses what implicit steps cannot solve in the model's stage `index`, where the bodies have these `materials`. */
export function checkImplicit(model: Model, index: number, materials: readonly (Material | undefined)[]): void {
  const refuse = (path: Path, what: string, remedy: string): never =>
    fail(
      ['stages', index, 'solver'],
      `Implicit steps do not support ${what} (${formatPath(path)}). ${remedy}, or make this stage explicit.`,
    );
  model.bodies.forEach((body, i) => {
    if (body.rigid) {
      refuse(['bodies', i, 'rigid'], `the rigid body "${body.name}"`, 'Use a wall or a prescribed velocity');
    }
    if (body.membrane) {
      refuse(['bodies', i, 'membrane'], `the membrane "${body.name}"`, 'Model it as a solid');
    }
  });
  if (model.contact && new Set(model.bodies.map(({ group }, body) => group ?? body)).size > 1) {
    refuse(['contact'], 'contact between bodies', 'Remove it, so that the bodies stick together');
  }
  for (const material of materials) {
    if (!material) continue;
    const path = ['materials', model.materials.findIndex(({ name }) => name === material.name)];
    if (!material.elasticity) refuse(path, `the fluid "${material.name}"`, 'Use a solid');
    for (const { part, type, implicit } of lawsOf(material)) {
      if (implicit) continue;
      const supported = lawsThat(part, 'implicit').map((law) => `"${law.type}"`);
      refuse(
        [...path, part],
        `the "${type}" ${PARTS[part].meta()?.title?.toLowerCase()} of "${material.name}"`,
        supported.length > 0 ? `Use one of ${supported.join(', ')}` : 'Remove it',
      );
    }
  }
}
