/**
 * Talus for scripts: build a model, run it and read its frames. Values are in SI units.
 * The work is done in a helper process, so this file runs on Node 20 too.
 */
import { resolve } from 'node:path';
import type { Estimate } from '../../model/problem/estimate.ts';
import type { FieldInfo, Frame, ParticleTable } from '../../model/results.ts';
import type { EngineChoice } from '../../model/run.ts';
import type { ModelInput } from '../../model/schema/model.ts';
import type { DeckUnits, History, RunSummary } from '../api/contract.ts';
import { call, type Watch } from './client.ts';

export { InputError, ModelError } from '../../model/errors.ts';
export type { Estimate, FieldInfo, Frame, History, ModelInput, ParticleTable, RunSummary, Watch };

export interface RunOptions extends Watch {
  /** The `.talus` project that the run is added to. It is made if need be. */
  out: string;
  engine?: EngineChoice;
  threads?: number;
}

export interface ResumeOptions extends Watch {
  /** Left out, the latest that is unfinished. */
  run?: number;
  /** A later end time, such as `'120 µs'`. */
  until?: number | string;
  threads?: number;
}

/** A run as it stood when it was opened. Each method reads the project again; nothing needs closing. */
export interface Run extends RunSummary {
  project: string;
  /** The frozen copy that was run. */
  model(): Promise<ModelInput>;
  /** The stored fields, then the derived ones. */
  fields(): Promise<FieldInfo[]>;
  /** Ids, bodies, masses and initial positions, of every particle that ever exists. Frames and fields have the same rows. */
  table(): Promise<ParticleTable>;
  /** Every stored field. Frames count from 0, or back from −1. */
  frame(frame: number): Promise<Frame>;
  /** The table and the stored fields of only the particles that exist in a frame. */
  particlesIn(frame: number): Promise<{ table: ParticleTable; frame: Frame }>;
  /** One stored or derived field; without a component, all of them interleaved. */
  field(frame: number, field: string, component?: string): Promise<Float32Array | Float64Array | Uint32Array>;
  history(): Promise<History>;
}

function runOf(project: string, summary: RunSummary): Run {
  const key = { project, run: summary.id };
  const numberOf = (frame: number): number => (frame < 0 ? summary.frameTimes.length + frame : frame);
  return {
    ...summary,
    project,
    model: () => call('model', [key]),
    fields: () => call('fields', [key]),
    table: () => call('table', [key]),
    frame: (frame) => call('frame', [key, numberOf(frame)]),
    particlesIn: (frame) => call('particlesIn', [key, numberOf(frame)]),
    field: (frame, field, component) => call('field', [key, numberOf(frame), { field, component }]),
    history: () => call('history', [key]),
  };
}

/** A model from a `.talus` project, a `.json` file, an `.mpm` deck or `example:<name>`, as `talus run` reads it. */
export const loadModel = (input: string, options: { set?: string[]; units?: DeckUnits } = {}): Promise<ModelInput> =>
  call('loadModel', [input.startsWith('example:') ? input : resolve(input), options]);

/** Throws a `ModelError` that lists the faults of a model, or else tells what it will cost. */
export const check = (model: ModelInput): Promise<Estimate & { warnings: string[] }> =>
  call('check', [model, process.cwd()]);

/**
 * Solves a model and stores the run. A bad model throws; a run that fails later is returned with its `status` and
 * `error`. Files that the model names are found from the working directory.
 */
export async function run(model: ModelInput, { out, engine = 'auto', threads, ...watch }: RunOptions): Promise<Run> {
  const project = resolve(out);
  return runOf(project, await call('run', [model, process.cwd(), project, { engine, threads }], watch));
}

/** Goes on with a run that stopped early, or extends one. */
export async function resume(path: string, { run, until, threads, ...watch }: ResumeOptions = {}): Promise<Run> {
  const project = resolve(path);
  return runOf(project, await call('resume', [project, { run, until, threads }], watch));
}

/** Oldest first. */
export async function readRuns(path: string): Promise<Run[]> {
  const project = resolve(path);
  return (await call('runs', [project])).map((summary) => runOf(project, summary));
}
