/** A study from the options of the command line. */
import { InputError } from '../../model/errors.ts';
import type { StudyKind } from '../../analysis/studies/schema.ts';
import { readInputFile } from '../files.ts';
import { isRecord, parseJson } from '../formats/json.ts';
import { decodeText } from '../formats/text.ts';

export interface StudyFlags {
  kind?: StudyKind;
  definition?: string;
  vary?: string[];
  fit?: string[];
  target?: string[];
  members?: number;
  seed?: number;
  ratio?: string;
  ownSize?: string;
  movement?: string;
  frames?: number;
}

type Fields = Record<string, unknown>;

const DISTRIBUTION = /^(uniform|normal|lognormal)\s*\((.*)\)$/i;
const RANGE = /^([^:]+\.\.[^:]+)(?::\s*(\d+))?(:\s*log)?$/;

/** The options that a kind of study takes, besides `frames`. */
const FLAGS_OF: Record<StudyKind, (keyof StudyFlags)[]> = {
  convergence: ['ratio', 'ownSize'],
  sweep: ['vary'],
  ensemble: ['vary', 'members', 'seed'],
  calibration: ['fit', 'target'],
  safety: ['movement'],
};

const KINDS = Object.keys(FLAGS_OF) as StudyKind[];
const NUMBER = /^[+−-]?[\d.]+(?:e[+-]?\d+)?/i;

/** Values that are written together. Those with no unit take that of the last that has one, as in 100..400MPa. */
function words(text: string, separator: string | RegExp = ','): string[] {
  const parts = text.split(separator).map((word) => word.trim());
  const unit = parts.map((word) => word.replace(NUMBER, '')).findLast(Boolean) ?? '';
  return parts.map((word) => (NUMBER.exec(word)?.[0] === word ? word + unit : word));
}

/** At the first "=" that is not within a quoted name. */
function sides(text: string): [name: string, value: string | undefined] {
  const [, name, value] = /^((?:"[^"]*"|[^=])*)(?:=(.*))?$/s.exec(text)!;
  return [name.trim(), value?.trim()];
}

function variation(text: string): Fields {
  const [path, value] = sides(text);
  if (!value)
    throw new InputError(`--vary ${text}: Give values, as in ${path || 'density'}=1,2,5 or =1..5:9 or =normal(3,0.5).`);
  const [, name, inside] = DISTRIBUTION.exec(value) ?? [];
  if (name) {
    const [type, given] = [name.toLowerCase(), words(inside)];
    const keys = type === 'uniform' ? ['min', 'max'] : ['mean', 'deviation', 'min', 'max'];
    if (given.length < 2 || given.length > keys.length) {
      throw new InputError(
        `--vary ${text}: Write ${type}(${type === 'uniform' ? 'least,greatest' : 'mean,deviation[,least,greatest]'}).`,
      );
    }
    return { type, path, ...Object.fromEntries(given.flatMap((word, i) => (word ? [[keys[i], word]] : []))) };
  }
  const [, ends, count, log] = RANGE.exec(value) ?? [];
  if (!ends) return { type: 'list', path, values: words(value) };
  const [from, to] = words(ends, '..');
  return {
    type: 'range',
    path,
    from,
    to,
    ...(count && { count: Number(count) }),
    ...(log && { logarithmic: true }),
  };
}

function constant(text: string): Fields {
  const [path, limits] = sides(text);
  if (limits === undefined) return { path };
  const [min, max, extra] = words(limits, '..');
  if (min && max && !extra) return { path, min, max };
  throw new InputError(`--fit ${text}: Write the path alone, or with limits as in ${path}=100MPa..400MPa.`);
}

function target(text: string): Fields {
  const [measure, rest] = sides(text);
  const [measured, ...others] = (rest ?? '').split('@');
  const [value, uncertainty] = words(measured, /±|\+-/);
  const conditions = others.map(sides).map(([path, value]) => ({ path, value }));
  if (value && conditions.every(({ value }) => value)) return { measure, value, uncertainty, conditions };
  throw new InputError(
    `--target ${text}: Write it like finalLength=16.2mm, or finalLength=16.2mm+-0.1mm@velocity.z=-190m/s.`,
  );
}

async function fromFile(path: string): Promise<Fields> {
  const written = parseJson(decodeText(await readInputFile(path), path).text.normalize('NFC'), path);
  if (isRecord(written)) return written;
  throw new InputError(`"${path}" is JSON, but not a study. A study is a group of fields in { }.`);
}

/** Whether any option describes a study. */
export const describesStudy = (flags: StudyFlags): boolean =>
  (['kind', 'definition', 'frames', ...Object.values(FLAGS_OF).flat()] as const).some(
    (name) => flags[name] !== undefined,
  );

/**
 * The study that the options describe, not yet validated. Options override the file, and imply the type if none is
 * given.
 */
export async function studyFrom(flags: StudyFlags): Promise<Fields> {
  const { definition, members, seed, ratio, ownSize, movement, frames } = flags;
  const written = definition === undefined ? {} : await fromFile(definition);
  const vary = flags.vary?.map(variation);
  const given = [...new Set(Object.values(FLAGS_OF).flat())].filter((name) => flags[name] !== undefined);
  const isRandom = vary?.some(({ type }) => type !== 'list' && type !== 'range');
  const implied = isRandom ? 'ensemble' : (KINDS.find((kind) => FLAGS_OF[kind].includes(given[0])) ?? 'convergence');
  const type = flags.kind ?? (definition === undefined ? implied : written.type);
  const stray = KINDS.includes(type as StudyKind) && given.find((name) => !FLAGS_OF[type as StudyKind].includes(name));
  if (stray) {
    const flag = stray.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`);
    throw new InputError(
      `--${flag} is not for a study of the kind "${type}". Leave it out, or use --kind ${KINDS.find((kind) => FLAGS_OF[kind].includes(stray))}.`,
    );
  }
  if (isRandom && vary?.some(({ type }) => type === 'list' || type === 'range')) {
    throw new InputError('--vary: A study either sweeps values or draws them. Give each a distribution, or none.');
  }
  const needed = { sweep: 'vary', ensemble: 'vary', calibration: 'fit' }[String(type)] as 'vary' | 'fit' | undefined;
  if (needed && !flags[needed] && definition === undefined) {
    throw new InputError(`Nothing is given to ${needed}. Add --${needed}; --numbers lists what the model has.`);
  }
  const fields = {
    type,
    vary,
    fit: flags.fit?.map(constant),
    targets: flags.target?.map(target),
    members,
    seed,
    ratio,
    ownSize,
    movement,
    frames,
  };
  return { ...written, ...JSON.parse(JSON.stringify(fields)) };
}
