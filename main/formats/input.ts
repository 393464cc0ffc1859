/** From what a user names as input to a model as written. */
import { dirname, extname } from 'node:path';
import { InputError } from '../../model/errors.ts';
import { example, EXAMPLES } from '../../model/examples/index.ts';
import { respellChoices } from '../../model/schema/choices.ts';
import type { ModelInput } from '../../model/schema/model.ts';
import { readInputFile } from '../files.ts';
import { readDeck } from './deck/read.ts';
import { isRecord, parseJson, warnOfRepeatedKeys } from './json.ts';
import { embedMeshes } from './meshes.ts';
import { applySettings } from './settings.ts';
import { embedTables } from './tables.ts';
import { decodeText, GUESSED_ENCODING } from './text.ts';

export interface LoadedInput {
  /** It has not been checked: `parseModel` does that. */
  model: ModelInput;
  warnings: string[];
}

export interface InputOptions {
  /** For a deck, such as `mm-g-ms`. */
  units?: string;
  /** Changes to the model, such as `grid.cellSize=0.5mm`. */
  set?: readonly string[];
}

export type InputKind = 'example' | 'project' | 'model' | 'deck';

export const EXAMPLE_PREFIX = 'example:';
const KINDS: Record<string, InputKind> = { '.talus': 'project', '.json': 'model', '.mpm': 'deck' };

export function kindOfInput(input: string): InputKind {
  const kind = input.startsWith(EXAMPLE_PREFIX) ? 'example' : KINDS[extname(input).toLowerCase()];
  if (kind) return kind;
  throw new InputError(
    Object.hasOwn(EXAMPLES, input)
      ? `"${input}" is an example, not a file. Write ${EXAMPLE_PREFIX}${input}.`
      : `"${input}" is not an input that Talus knows. Use a .talus project, a .json model, an .mpm deck or example:<name>.`,
  );
}

/** A JSON model or a deck, by the extension of `file`. It reads no other file. */
export function readModelFile(bytes: Uint8Array, file: string, units?: string): LoadedInput {
  if (kindOfInput(file) === 'deck') return readDeck(bytes, file, units);
  const { text, guessed } = decodeText(bytes, file);
  // Names must match one another however their accents were typed.
  const model = parseJson(text.normalize('NFC'), file);
  if (!isRecord(model))
    throw new InputError(`"${file}" is JSON, but not a model. A model is a group of fields in { }.`);
  respellChoices(model);
  const warnings = guessed ? [`${file}: ${GUESSED_ENCODING}`] : [];
  warnOfRepeatedKeys(text, (warning) => warnings.push(`${file}, ${warning}`));
  return { model: model as ModelInput, warnings };
}

async function readInput(input: string, kind: InputKind, units?: string): Promise<LoadedInput> {
  if (kind === 'example') return { model: example(input.slice(EXAMPLE_PREFIX.length)), warnings: [] };
  if (kind !== 'project') return readModelFile(await readInputFile(input), input, units);
  const { readProject } = await import('../store/project.ts');
  return { model: await readProject(input, (project) => project.readModel()), warnings: [] };
}

/** Puts the content of every file that a model names, relative to `folder`, into it. It returns any warnings. */
export async function embedFiles(model: ModelInput, folder: string): Promise<string[]> {
  await embedMeshes(model, folder);
  const warnings = await embedTables(model, folder);
  if (!isRecord(model.terrain)) return warnings;
  const { embedTerrain } = await import('./terrain/embed.ts');
  return [...warnings, ...(await embedTerrain(model, model.terrain, folder))];
}

/** Loads a `.talus` project, a `.json` model, an `.mpm` deck or `example:<name>`. */
export async function loadInput(input: string, { units, set = [] }: InputOptions = {}): Promise<LoadedInput> {
  const kind = kindOfInput(input);
  const loaded = await readInput(input, kind, units);
  if (units !== undefined && kind !== 'deck') loaded.warnings.push('--units is for decks, so it has no effect here.');
  applySettings(loaded.model, set);
  if (set.length > 0) respellChoices(loaded.model);
  if (kind === 'project') return loaded;
  loaded.warnings.push(...(await embedFiles(loaded.model, kind === 'model' ? dirname(input) : '.')));
  return loaded;
}
