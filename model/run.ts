/** What a solver tells its host during a run. Every event survives a structured clone. */
import type { Frame, HistoryColumn, ParticleTable } from './results.ts';
import type { Vector } from './vector.ts';

export type EngineChoice = 'auto' | 'gpu' | 'cpu';

export interface EngineInfo {
  kind: 'gpu' | 'cpu';
  /** The adapter or the processor. */
  device: string;
  /** A WebGPU adapter that runs on the processor. */
  software: boolean;
  threads?: number;
}

export interface Progress {
  steps: number;
  time: number;
  timeStep: number;
  particlesLost: number;
  /** Wall time spent stepping, without start-up and output. */
  solveSeconds: number;
  /** `work` is done by gravity, loads and rigid bodies; `dissipated` goes to damping, contact and walls. */
  energy: { kinetic: number; internal: number; work: number; dissipated: number; lost: number };
  /** How much energy is unaccounted for, as a share of the most that the model has held. Positive is a gain. */
  energyError: number;
}

export interface Instability {
  /** Names the time, the place and a remedy. */
  message: string;
  particle: number;
  position: Vector;
}

export type RunEvent =
  | { type: 'started'; engine: EngineInfo; table: ParticleTable; columns: HistoryColumn[] }
  /** `history` holds the rows since the last event, in the order of `columns`; the first column is `time`. */
  | { type: 'progress'; progress: Progress; history: number[][] }
  | { type: 'frame'; frame: Frame }
  | { type: 'finished'; progress: Progress; warnings: string[]; instability?: Instability };
