/** What a solver tells its host during a run. Every event survives a structured clone. */
import type { SavedBuffer } from './checkpoint.ts';
import type { FieldInfo, Frame, HistoryColumn, ParticleTable } from './results.ts';
import type { Vector } from './vector.ts';

export type EngineChoice = 'auto' | 'gpu' | 'cpu';

export interface EngineInfo {
  kind: 'gpu' | 'cpu';
  /** The adapter or the processor. */
  device: string;
  /** A WebGPU adapter that runs on the processor. */
  software: boolean;
  threads?: number;
  /** What the CPU engine's steps began in. It changes the speed, and no result. */
  instructions?: 'WebAssembly' | 'AVX2' | 'AVX-512';
}

export interface Progress {
  steps: number;
  time: number;
  timeStep: number;
  particlesLost: number;
  /** Only where bodies are added or removed, or particles split: how many exist now, with those that are lost. */
  particles?: number;
  /** Wall time spent stepping, without start-up and output. */
  solveSeconds: number;
  /**
   * `work` is done by gravity, loads and rigid bodies; `dissipated` goes to damping, contact and walls. `added` is what bodies have
   * brought as stages added them, less what they have taken as stages removed them, in a model that has such stages.
   */
  energy: { kinetic: number; internal: number; work: number; dissipated: number; lost: number; added?: number };
  /** How much energy is unaccounted for, as a share of the most that the model has held. Positive is a gain. */
  energyError: number;
}

export interface Instability {
  /** Names the time, the place and a remedy. */
  message: string;
  particle: number;
  position: Vector;
}

/** The state between two steps. From it, the same model on the same engine goes on to the same bits. */
export interface Checkpoint {
  engine: EngineInfo['kind'];
  /** The model's end time when it was taken. A later one extends the run. */
  end: number;
  progress: Progress;
  /** How many rows of history and how many frames came before it, and the frame that is due next. */
  rows: number;
  frames: number;
  nextFrame: number;
  stage: number;
  warnings: string[];
  /** Tells the kernels that took it from any others. Only they go on from it to the same bits. */
  build: string;
  /** Tells the units and the origin that its numbers are in, and its seeded particles and their order, from any others. */
  signature: number[];
  /** The buffers that describe the grid, which can be found afresh from the others. */
  gridBuffers: string[];
  buffers: Record<string, SavedBuffer>;
}

export type RunEvent =
  /** `table` has the particles that the model is seeded with. `build` is as in a checkpoint. */
  | {
      type: 'started';
      engine: EngineInfo;
      table: ParticleTable;
      fields: FieldInfo[];
      columns: HistoryColumn[];
      build: string;
    }
  /** `history` holds the rows since the last event, in the order of `columns`; the first column is `time`. */
  | { type: 'progress'; progress: Progress; history: number[][] }
  | { type: 'frame'; frame: Frame }
  | { type: 'checkpoint'; checkpoint: Checkpoint }
  | { type: 'finished'; progress: Progress; warnings: string[]; instability?: Instability };
