/** A test of a material at one point, and its outcome, in SI units. */

export interface MaterialTest {
  loading: 'uniaxialStress' | 'uniaxialStrain' | 'shear';
  /** The final true strain along x, negative in compression; in shear, the engineering shear strain. */
  strain: number;
  strainRate: number;
  steps?: number;
  /** A crack is smeared over a cell of this size. Left out, 1 mm. */
  cellSize?: number;
}

export interface MaterialResponse {
  strain: number[];
  /** The component that the loading drives: xx, or xy in shear. */
  stress: number[];
  pressure: number[];
  vonMises: number[];
  state: Record<string, number[]>;
}
