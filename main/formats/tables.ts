import { fail, InputError, type Path } from '../../model/errors.ts';
import { readCurve } from '../../model/tables/curves.ts';
import { readParticleList } from '../../model/tables/particles.ts';
import { decodeText, inFile, type Warn } from '../../model/text.ts';
import { parseQuantity } from '../../model/units.ts';
import { locate, readInputFile } from '../files.ts';
import { isRecord } from './json.ts';

type Fields = Record<string, unknown>;

const entriesOf = (list: unknown): unknown[] => (Array.isArray(list) ? list : []);
const isWritten = (value: unknown): value is string | number => ['string', 'number'].includes(typeof value);

/**
 * Puts the numbers of each particle list and measured curve that a model names into the model, and returns any doubts.
 * What the model gives itself is kept. As with meshes, only a user's own JSON file or option may come here.
 */
export async function embedTables(model: Fields, folder: string): Promise<string[]> {
  const warnings: string[] = [];
  async function embed(holder: Fields, path: Path, read: (text: string, warn: Warn) => object): Promise<void> {
    if (typeof holder.file !== 'string') return;
    const file = await locate(folder, holder.file);
    try {
      const { text } = decodeText(await readInputFile(file), file);
      const content = read(text, (doubt) => warnings.push(`${file}: ${doubt}`));
      for (const [key, value] of Object.entries(content)) if (value !== undefined) holder[key] ??= value;
    } catch (error) {
      const placed = inFile(file, error);
      if (placed instanceof InputError) fail([...path, 'file'], placed.message);
      throw error;
    }
  }

  const dimensions = model.space === '1d' ? 1 : model.space === 'planeStrain' ? 2 : 3;
  for (const [i, body] of entriesOf(model.bodies).entries()) {
    const shape = isRecord(body) && body.shape;
    if (!isRecord(shape) || shape.type !== 'particles' || shape.positions !== undefined) continue;
    await embed(shape, ['bodies', i, 'shape'], (text, warn) => {
      const unit = isWritten(shape.unit) ? parseQuantity(shape.unit, 'length') : undefined;
      const list = readParticleList(text, dimensions, unit, warn);
      return shape.masses || shape.volumes ? { ...list, masses: undefined, volumes: undefined } : list;
    });
  }
  for (const [i, measure] of entriesOf(model.measures).entries()) {
    if (!isRecord(measure) || measure.type !== 'curve' || measure.points !== undefined) continue;
    if (typeof measure.column === 'number') measure.column = String(measure.column);
    await embed(measure, ['measures', i], (text, warn) => {
      const curve = readCurve(text, isWritten(measure.column) ? String(measure.column) : undefined, warn);
      for (const key of ['timeUnit', 'unit'] as const) {
        if (!(measure[key] ?? curve[key])) warn(`Neither its header nor the model gives "${key}", so SI is taken.`);
      }
      return curve;
    });
  }
  return warnings;
}
