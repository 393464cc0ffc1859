import type { ProjectFile } from '../store/project.ts';
import type { HostEvent, RunSummary } from './contract.ts';

/** Follows what other windows and commands do to the runs of an open project. */
export class RunWatcher {
  readonly #file: ProjectFile;
  #mark?: number;
  #known = new Map<number, string>();
  #followsOthers = false;

  constructor(file: ProjectFile) {
    this.#file = file;
    this.changes();
  }

  /** The changes since the last call. */
  changes(): HostEvent[] {
    const project = this.#file.path;
    let runs: RunSummary[] | undefined;
    try {
      // A process that dies writes nothing, so its runs are read again in any case.
      this.#mark = this.#file.ifChanged(this.#followsOthers ? undefined : this.#mark, () => (runs = this.#file.runs()));
    } catch {
      // A lock is temporary, and any other error shows when the user next needs the file.
    }
    if (!runs) return [];
    const before = this.#known;
    this.#known = new Map(runs.map((run) => [run.id, JSON.stringify(run)]));
    this.#followsOthers = runs.some(({ elsewhere }) => elsewhere);
    const changed = runs.filter(({ id }) => before.get(id) !== this.#known.get(id));
    const deleted = [...before.keys()].filter((id) => !this.#known.has(id));
    return [
      ...changed.map((run) => ({ type: 'run', project, run }) as const),
      ...deleted.map((run) => ({ type: 'runDeleted', project, run }) as const),
    ];
  }
}
