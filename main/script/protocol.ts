/** What a script and its helper process say to each other. Paths are absolute. */
import type { Estimate } from '../../model/problem/estimate.ts';
import type { FieldInfo, Frame, ParticleTable } from '../../model/results.ts';
import type { EngineChoice } from '../../model/run.ts';
import type { ModelInput } from '../../model/schema/model.ts';
import type { FieldChoice, History, Reply, RunKey, RunSummary } from '../api/contract.ts';

export interface Methods {
  loadModel(input: string, options: { set?: string[]; units?: string }): Promise<ModelInput>;
  check(model: ModelInput, folder: string): Promise<Estimate & { warnings: string[] }>;
  run(
    model: ModelInput,
    folder: string,
    project: string,
    options: { engine: EngineChoice; threads?: number },
  ): Promise<RunSummary>;
  resume(project: string, options: { run?: number; until?: number | string; threads?: number }): Promise<RunSummary>;
  runs(project: string): Promise<RunSummary[]>;
  model(key: RunKey): Promise<ModelInput>;
  fields(key: RunKey): Promise<FieldInfo[]>;
  table(key: RunKey): Promise<ParticleTable>;
  particlesIn(key: RunKey, frame: number): Promise<{ table: ParticleTable; frame: Frame }>;
  frame(key: RunKey, frame: number): Promise<Frame>;
  field(key: RunKey, frame: number, choice: FieldChoice): Promise<Float32Array | Float64Array | Uint32Array>;
  history(key: RunKey): Promise<History>;
}

export type Request = { id: number } & ({ method: keyof Methods; parameters: unknown[] } | { cancel: true });
export type Response = { id: number } & (Reply | { progress: RunSummary });
