import type { MeasuredValue } from './measures/types.ts';
import { takeMeasures } from './measures/measures.ts';
import { paddedFrame, tableUpTo } from '../model/presence.ts';
import type { Frame, HistoryColumn, ParticleTable } from '../model/results.ts';
import type { EngineInfo, Instability, Progress, RunEvent } from '../model/run.ts';
import type { Model } from '../model/schema/model.ts';

/** A whole run in memory. */
export interface Solution {
  model: Model;
  engine: EngineInfo;
  /** Every particle that ever exists. Each frame has a value for all of them. */
  table: ParticleTable;
  frames: Frame[];
  /** The first and the last frame. */
  first: Frame;
  frame: Frame;
  progress: Progress;
  warnings: string[];
  instability?: Instability;
  measures: MeasuredValue[];
  /** One column of the history. */
  history(name: string): number[];
}

export async function collect(model: Model, events: AsyncIterable<RunEvent>): Promise<Solution> {
  const given: Frame[] = [];
  const rows: number[][] = [];
  let start: { engine: EngineInfo; table: ParticleTable; columns: HistoryColumn[] } | undefined;
  for await (const event of events) {
    if (event.type === 'started') start = event;
    else if (event.type === 'frame') given.push(event.frame);
    else if (event.type === 'progress') rows.push(...event.history);
    else if (event.type === 'finished' && start) {
      const { engine, columns } = start;
      const table = tableUpTo(start.table, given.at(-1) ?? {});
      const frames = given.map((frame) => paddedFrame(frame, table.id.length));
      const state = { model, table, first: frames[0], frame: frames[frames.length - 1] };
      const history = (name: string): number[] => {
        const column = columns.findIndex((candidate) => candidate.name === name);
        if (column < 0) throw new Error(`The history has no column "${name}".`);
        return rows.map((row) => row[column]);
      };
      const { progress, warnings, instability } = event;
      return {
        ...state,
        engine,
        frames,
        progress,
        warnings,
        instability,
        measures: takeMeasures({ ...state, history, columns }),
        history,
      };
    }
  }
  throw new Error('The run was stopped before it ended.');
}
