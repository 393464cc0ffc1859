import { fail, InputError, type Path } from '../../../model/errors.ts';
import { terrainSchema } from '../../../model/schema/terrain.ts';
import { extentOf } from '../../../model/terrain/raster.ts';
import { elevationOf } from '../../../model/terrain/surface.ts';
import { parseQuantity } from '../../../model/units.ts';
import { locate } from '../../files.ts';
import { isRecord } from '../json.ts';
import { importOutline, importTerrain, type SourceFile, type TerrainOptions, withSidecars } from './read.ts';
import { systemOf } from './systems.ts';

type Fields = Record<string, unknown>;

const fieldsAt = (root: unknown, path: Path): unknown =>
  path.reduce((parent, key) => (parent instanceof Object ? (parent as Fields)[key] : undefined), root);

async function at<Result>(path: Path, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) fail(path, error.message);
    throw error;
  }
}

/**
 * Puts the content of each terrain and outline file that a model names into the model, and returns any warnings. As with
 * meshes, the model is not checked yet, and only a user's own JSON file or option may come here.
 */
export async function embedTerrain(model: Fields, terrain: Fields, folder: string): Promise<string[]> {
  const warnings: string[] = [];
  async function embed(
    path: Path,
    key: string,
    read: (files: SourceFile[], holder: Fields) => Promise<unknown>,
  ): Promise<void> {
    const holder = fieldsAt(model, path);
    if (!isRecord(holder) || typeof holder.file !== 'string' || holder[key] !== undefined) return;
    const file = await locate(folder, holder.file);
    holder[key] = await at([...path, 'file'], async () => read(await withSidecars(file), holder));
  }
  const embedSurvey = (path: Path, options: TerrainOptions): Promise<void> =>
    embed(path, 'raster', async (files, { heightUnit: written }) => {
      const given = typeof written === 'string' || typeof written === 'number';
      const heightUnit = given ? parseQuantity(written, 'length') : undefined;
      const imported = await importTerrain(files, { ...options, heightUnit });
      warnings.push(...imported.warnings);
      if (!options.into) terrain.coordinateSystem = imported.coordinateSystem;
      return imported.survey.raster;
    });
  const systemNow = (): string | undefined => terrain.coordinateSystem?.toString();

  const systemPath = ['terrain', 'coordinateSystem'];
  await at(systemPath, async () => systemOf(systemNow()));
  await embedSurvey(['terrain', 'surface'], { coordinateSystem: systemNow() });
  if (systemOf(systemNow())?.geographic) {
    fail(systemPath, "The model's coordinates are metres, and this system is in degrees. Name a projected one.");
  }
  const surface = terrainSchema.shape.surface.safeParse(terrain.surface);
  // The check of the whole model names what is wrong with it.
  if (!surface.success) return warnings;
  const into = { coordinateSystem: systemNow(), extent: extentOf(elevationOf(surface.data)) };

  const inEach = (list: Path, ...keys: string[]): Path[] => {
    const entries = fieldsAt(model, list);
    return Array.isArray(entries) ? entries.map((_, index) => [...list, index, ...keys]) : [];
  };
  for (const key of ['before', 'after']) {
    for (const path of inEach(['bodies'], 'shape', key)) await embedSurvey(path, { into });
  }
  const outlines = [...inEach(['bodies'], 'shape', 'outline'), ...inEach(['terrain', 'zones'], 'outline')];
  for (const path of [...outlines, ['terrain', 'observed']]) {
    await embed(path, 'polygons', async (files) => {
      const imported = await importOutline(files, into);
      warnings.push(...imported.warnings);
      return imported.outline.polygons;
    });
  }
  return warnings;
}
