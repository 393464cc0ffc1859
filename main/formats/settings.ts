/** Changes to a model, written as `grid.cellSize=0.5mm`, `bodies[0].velocity[2]=-200` or `bodies.bar.velocity.z=-200`. */
import { formatPath, InputError, suggest } from '../../model/errors.ts';
import { parseModel } from '../../model/schema/parse.ts';
import { AXES } from '../../model/vector.ts';
import { isRecord } from './json.ts';

type Key = string | number;
type Container = Record<Key, unknown>;

const STEP = /\.?([^.[\]=]+)|\[\s*(?:"([^"]*)"|'([^']*)'|([^\]]*?))\s*\]/y;

/** The keys that hold a file's content. They are removed when a part of the model is given another file. */
const FROM_FILES = 'vertices triangles raster polygons positions masses volumes velocities ids points'.split(' ');

function split(setting: string): { steps: string[]; text: string } {
  const steps: string[] = [];
  let end = 0;
  STEP.lastIndex = 0;
  for (let match; (match = STEP.exec(setting)); end = STEP.lastIndex) {
    steps.push(match[1]?.trim() ?? match[2] ?? match[3] ?? match[4]);
  }
  if (steps.length === 0 || setting[end] !== '=') {
    throw new InputError('Write a path, "=" and a value, like grid.cellSize=0.5mm.');
  }
  return { steps, text: setting.slice(end + 1).trim() };
}

/** JSON where it is JSON, and otherwise text. In a list such as `[0, 0, -200 m/s]`, the quotes may be left out. */
function valueOf(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const items = /^\[([^[\]{}]*)\]$/.exec(text)?.[1].split(/,(?![^(]*\))/);
    return items?.map((item) => valueOf(item.trim())) ?? text;
  }
}

/** An entry goes by its index, or its name; a wall by its side; a component by its axis. One past the end adds one. */
function indexIn(list: unknown[], step: string, path: Key[], last: boolean): number {
  const names = list.map((entry, i) => (isRecord(entry) ? (entry.name ?? entry.side ?? entry.type) : AXES[i]));
  if (names.includes(step)) return names.indexOf(step);
  if (/^\d+$/.test(step)) {
    if (Number(step) < list.length + (last ? 1 : 0)) return Number(step);
    throw new InputError(`${formatPath(path)} has no entry ${step}. It has ${list.length}, counted from 0.`);
  }
  const known = names.filter((name) => typeof name === 'string');
  throw new InputError(`${formatPath(path)} has no entry "${step}". ${suggest(step, known)}`);
}

/** A list that the model leaves to its default, such as a velocity of zeros. */
function defaultList(model: unknown, path: Key[]): unknown {
  try {
    const value = path.reduce<unknown>((parent, key) => (parent as Container | undefined)?.[key], parseModel(model));
    return Array.isArray(value) ? value : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function apply(model: unknown, setting: string): void {
  const { steps, text } = split(setting);
  const path: Key[] = [];
  let container = model;
  for (const [i, step] of steps.entries()) {
    const last = i === steps.length - 1;
    if (typeof container !== 'object' || container === null || step in Object.prototype) {
      throw new InputError(`${formatPath(path) || 'The model'} has no field "${step}". Check the path.`);
    }
    const key = Array.isArray(container) ? indexIn(container, step, path, last) : step;
    const parent = container as Container;
    path.push(key);
    if (!last) {
      parent[key] ??= defaultList(model, path);
      if (parent[key] === undefined && /^(\d+|[xyz])$/.test(steps[i + 1])) {
        throw new InputError(`The model has no ${formatPath(path)}. Set the whole list, like [0,0,1mm].`);
      }
      container = parent[key] ??= {};
    } else if (text !== '') {
      parent[key] = valueOf(text);
      if (key === 'file') for (const stale of FROM_FILES) delete parent[stale];
    } else if (Array.isArray(container)) container.splice(Number(key), 1);
    else delete parent[key];
  }
}

/** Changes a model in place. An empty value removes the field or the entry. */
export function applySettings(model: unknown, settings: readonly string[]): void {
  for (const setting of settings) {
    try {
      apply(model, setting);
    } catch (error) {
      if (error instanceof InputError) throw new InputError(`--set ${setting}: ${error.message}`);
      throw error;
    }
  }
}
