import type { Model } from '../../model/schema/model.ts';
import type { Study } from '../../analysis/studies/results.ts';
import type { RunSummary } from '../api/contract.ts';
import type { Part } from './describe.ts';
import type { ReportedRun } from './ReportedRun.ts';
import type { FrameRenderer } from './FrameRenderer.ts';
import type { Units } from './units.ts';

/** What a report is about. */
export interface Subject {
  /** The name of the project's file. */
  file: string;
  model: Model;
  described: Part;
  units: Units;
  studies: Study[];
  /** Absent if the project holds only studies. */
  summary?: RunSummary;
  /** The version of Talus that started the run. */
  version?: string;
  /** These two are absent if the run has no frame, and the second also for a model of one dimension. */
  run?: ReportedRun;
  renderer?: FrameRenderer;
}
