import type { ModelInput } from '../../model/schema/model.ts';
import type { Solution } from '../solution.ts';
import type { Dimension } from '../../model/units.ts';

/** A result set against a reference from theory, an experiment or a paper. All numbers are in SI units. */
export interface Check {
  quantity: string;
  dimension: Dimension;
  /** Null where the run that gives it went unstable. */
  value: number | null;
  reference: number;
  /** In the unit of the value. */
  tolerance: number;
  /** The value may miss the reference by the tolerance on both sides, only below it, or only above it. */
  comparison: 'within' | 'atLeast' | 'atMost';
  passed: boolean;
}

/** A result that is reported, and not judged. */
export interface Figure {
  quantity: string;
  dimension: Dimension;
  value: number | null;
  reference?: number;
}

export interface PlotAxis {
  title: string;
  dimension: Dimension;
  logarithmic?: boolean;
}

export interface Series {
  name: string;
  /** Pairs of x and y. */
  points: [number, number][];
  /** A reference is drawn dashed; `markers` are not joined. */
  style?: 'reference' | 'markers';
}

export interface Plot {
  title: string;
  x: PlotAxis;
  y: PlotAxis;
  series: Series[];
}

export interface Findings {
  checks: Check[];
  figures: Figure[];
  plots: Plot[];
}

/** Where a case runs its models. */
export interface CaseRunner {
  /** Coarser grids and fewer runs, for a quick check. */
  small: boolean;
  /** The engine has double precision, so errors can be followed down to 1e-10. */
  precise: boolean;
  /** Keeps the first and last frames, and `frames - 1` between. */
  solve(model: ModelInput, frames?: number): Promise<Solution>;
}

export interface CaseInfo {
  name: string;
  title: string;
  /** What is run, and what it is compared with. */
  description: string;
  source: string;
  /** The example that the case varies. */
  example: string;
}

export interface Case extends CaseInfo {
  examine(runner: CaseRunner): Promise<Findings>;
}

export interface CaseResult extends Findings {
  name: string;
  passed: boolean;
}

const finite = (value: number): number | null => (Number.isFinite(value) ? value : null);

type Checker = (quantity: string, value: number, reference: number, tolerance?: number, dimension?: Dimension) => Check;

function checker(comparison: Check['comparison']): Checker {
  return (quantity, value, reference, tolerance = 0, dimension = 'none') => {
    const miss = { within: Math.abs(value - reference), atLeast: reference - value, atMost: value - reference }[
      comparison
    ];
    return {
      quantity,
      dimension,
      value: finite(value),
      reference,
      tolerance,
      comparison,
      passed: Number.isFinite(value) && miss <= tolerance,
    };
  };
}

export const within = checker('within');
export const atLeast = checker('atLeast');
export const atMost = checker('atMost');

export function figure(quantity: string, value: number, dimension: Dimension = 'none', reference?: number): Figure {
  return { quantity, dimension, value: finite(value), reference };
}

export async function examine(subject: Case, runner: CaseRunner): Promise<CaseResult> {
  const { checks, figures, plots } = await subject.examine(runner);
  return { name: subject.name, passed: checks.every(({ passed }) => passed), checks, figures, plots };
}
