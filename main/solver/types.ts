import type { EngineChoice, RunEvent } from '../../model/run.ts';

export interface EngineOptions {
  engine: EngineChoice;
  threads?: number;
}

/** The warnings about the model come first, once it has proved valid. */
export type SolverEvent = RunEvent | { type: 'warnings'; warnings: string[] };
