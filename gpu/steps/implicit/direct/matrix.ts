/** A square matrix in compressed sparse rows. Its pattern is symmetric, whether or not its values are. */
export interface SparseMatrix {
  size: number;
  /** Where each row begins, and where the last one ends. */
  starts: Int32Array;
  columns: Int32Array;
  values: Float64Array;
  /** The x, y and z of each row's node, which guide the order of elimination. */
  places: Int32Array;
}
