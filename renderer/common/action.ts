/** An entry of a menu. */
export interface Action {
  title: string;
  /** A shortcut or a remark, set to the right. */
  note?: string;
  disabled?: boolean;
  /** Starts a new group. */
  divided?: boolean;
  run(): unknown;
}
