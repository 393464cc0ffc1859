import { fail, InputError, type Path } from '../../model/errors.ts';
import { dimensionsOf, modelSchema } from '../../model/schema/model.ts';
import { type ReadCurve, readCurve } from '../../model/tables/curves.ts';
import { type ListedParticles, readParticleList } from '../../model/tables/particles.ts';
import { decodeText, inFile, type Warn } from '../../model/text.ts';
import { parseQuantity } from '../../model/units.ts';
import type { ImportedTable, TableUse } from '../api/contract.ts';
import { locate, readInputFile } from '../files.ts';
import { isRecord } from './json.ts';

type Fields = Record<string, unknown>;

const entriesOf = (list: unknown): unknown[] => (Array.isArray(list) ? list : []);
const isWritten = (value: unknown): value is string | number => ['string', 'number'].includes(typeof value);

function particlesIn(text: string, { holder, space }: TableUse, warn: Warn): ListedParticles {
  const unit = isWritten(holder.unit) ? parseQuantity(holder.unit, 'length') : undefined;
  const known = modelSchema.shape.space.safeParse(space).data ?? '3d';
  return readParticleList(text, dimensionsOf({ space: known }), unit, warn);
}

function curveIn(text: string, { holder }: TableUse, warn: Warn): ReadCurve {
  const curve = readCurve(text, isWritten(holder.column) ? String(holder.column) : undefined, warn);
  for (const key of ['timeUnit', 'unit'] as const) {
    if (!(holder[key] ?? curve[key])) warn(`Neither its header nor the model gives "${key}", so SI is taken.`);
  }
  return curve;
}

export function importTable(bytes: Uint8Array, file: string, use: TableUse): ImportedTable {
  const warnings: string[] = [];
  const read = use.holder.type === 'curve' ? curveIn : particlesIn;
  try {
    const content = read(decodeText(bytes, file).text, use, (warning) => warnings.push(`${file}: ${warning}`));
    return { content, warnings };
  } catch (error) {
    throw inFile(file, error);
  }
}

/**
 * Puts the numbers of each particle list and measured curve that a model names into the model, and returns any warnings.
 * What the model gives itself is kept. As with meshes, only a user's own JSON file or option may come here.
 */
export async function embedTables(model: Fields, folder: string): Promise<string[]> {
  const warnings: string[] = [];
  async function embed(holder: Fields, path: Path): Promise<void> {
    if (typeof holder.file !== 'string') return;
    const file = await locate(folder, holder.file);
    try {
      const imported = importTable(await readInputFile(file), file, { holder, space: model.space });
      const unwanted = holder.masses || holder.volumes ? ['masses', 'volumes'] : [];
      for (const [key, value] of Object.entries(imported.content)) {
        if (value !== undefined && !unwanted.includes(key)) holder[key] ??= value;
      }
      warnings.push(...imported.warnings);
    } catch (error) {
      if (error instanceof InputError) fail([...path, 'file'], error.message);
      throw error;
    }
  }

  for (const [i, body] of entriesOf(model.bodies).entries()) {
    const shape = isRecord(body) && body.shape;
    if (!isRecord(shape) || shape.type !== 'particles' || shape.positions !== undefined) continue;
    await embed(shape, ['bodies', i, 'shape']);
  }
  for (const [i, measure] of entriesOf(model.measures).entries()) {
    if (!isRecord(measure) || measure.type !== 'curve' || measure.points !== undefined) continue;
    if (typeof measure.column === 'number') measure.column = String(measure.column);
    await embed(measure, ['measures', i]);
  }
  return warnings;
}
