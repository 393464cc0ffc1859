import type { Frame, HistoryColumn, ParticleTable } from '../../model/results.ts';
import type { Measure } from '../../model/schema/measures.ts';
import type { Model } from '../../model/schema/model.ts';
import type { Dimension } from '../../model/units.ts';

export interface MeasuredQuantity {
  /** The key in results. */
  name: string;
  title: string;
  dimension: Dimension;
}

export interface MeasuredValue extends MeasuredQuantity {
  value: number;
  /** From an experiment, where the model gives one. */
  reference?: number;
}

/** A state to measure: a run's particles, its first frame and the frame in question. */
export interface Measurable {
  model: Model;
  table: ParticleTable;
  first: Frame;
  frame: Frame;
  /** One column of the history. Without it, gauges are left out. */
  history?(name: string): ArrayLike<number>;
  /** The columns of the history. Without them, measured curves are left out. */
  columns?: readonly HistoryColumn[];
}

export type MeasureOf<Type extends Measure['type']> = Extract<Measure, { type: Type }>;

/** How one type of measure is taken. */
export interface MeasureKind<Type extends Measure['type']> {
  /** The fields that it reads of the first frame and of the one in question. With no `frame`, that is read whole. */
  fields: { first: string[]; frame?: string[] };
  /** Its values come from the history, and are listed after those of the gauges. */
  readsHistory?: boolean;
  take(state: Measurable, measure: MeasureOf<Type>): MeasuredValue[];
  /** Those of its values that an experiment can give too, so that a calibration can match them. */
  targets(measure: MeasureOf<Type>): MeasuredQuantity[];
}
