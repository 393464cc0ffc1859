import { fail, InputError, type Path } from '../../model/errors.ts';
import { locate, readInputFile } from '../files.ts';
import { MAX_SHAPE_NESTING } from '../limits.ts';
import { isRecord } from './json.ts';
import { readStl } from './stl.ts';

function* meshesIn(shape: unknown, path: Path): Generator<[Record<string, unknown>, Path]> {
  if (!isRecord(shape)) return;
  if (path.length > 2 * MAX_SHAPE_NESTING)
    fail(path.slice(0, 3), `Shapes nest more than ${MAX_SHAPE_NESTING} deep. Flatten them.`);
  if (shape.type === 'mesh') yield [shape, path];
  if (!Array.isArray(shape.shapes)) return;
  for (const [i, part] of shape.shapes.entries()) yield* meshesIn(part, [...path, 'shapes', i]);
}

/**
 * Puts the triangles of each STL file that a model names into the model. The model has not been checked yet, since a
 * mesh is not whole until this is done. Only a user's own JSON file or option may come here, never a project's model.
 */
export async function embedMeshes(model: unknown, folder: string): Promise<void> {
  if (!isRecord(model) || !Array.isArray(model.bodies)) return;
  for (const [i, body] of model.bodies.entries()) {
    for (const [shape, path] of meshesIn(isRecord(body) && body.shape, ['bodies', i, 'shape'])) {
      if (typeof shape.file !== 'string' || shape.triangles !== undefined) continue;
      const file = await locate(folder, shape.file);
      try {
        Object.assign(shape, readStl(await readInputFile(file), file));
      } catch (error) {
        if (error instanceof InputError) fail([...path, 'file'], error.message);
        throw error;
      }
    }
  }
}
