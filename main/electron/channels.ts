/** What the main process and the preload script agree on. */
import type { SolverReply, SolverRequest } from '../solver/remote.ts';

export const SCHEME = 'talus';

/** Each page is served at `talus://<name>/` from `out/<name>/`. */
export const PAGES = ['renderer', 'solver'] as const;
export type Page = (typeof PAGES)[number];

export const CHANNELS = { call: 'call', event: 'event', choosePath: 'choosePath', solver: 'solver' } as const;

/** `window.talusSolver` in the solver page. */
export interface SolverBridge {
  /** Call it once, when the page is ready for its job. */
  serve(answer: (request: SolverRequest) => Promise<SolverReply>): void;
}
