import { InputError } from '../../model/errors.ts';
import { ProjectFile } from '../store/project.ts';
import type { HostEvent } from './contract.ts';
import { RunWatcher } from './watcher.ts';

interface Entry {
  file?: ProjectFile;
  watcher?: RunWatcher;
  /** Calls and runs that are using the file. */
  users: number;
  /** A page has it open. */
  held: boolean;
}

/**
 * The projects that the user has opened since launch, by real path. A file stays open while a page holds it or work is
 * using it. A closed one can still be used, since a second page may be showing it.
 */
export class OpenFiles {
  readonly #entries = new Map<string, Entry>();

  hold(path: string): void {
    const entry = this.#entries.get(path) ?? { users: 0, held: true };
    // Another program may have replaced the file since it was last opened.
    if (entry.users === 0) this.#close(entry);
    entry.file ??= new ProjectFile(path);
    entry.watcher ??= new RunWatcher(entry.file);
    entry.held = true;
    this.#entries.set(path, entry);
  }

  release(path: string): void {
    const entry = this.#entries.get(path);
    if (!entry) return;
    entry.held = false;
    if (entry.users === 0) this.#close(entry);
  }

  isInUse(path: string): boolean {
    return (this.#entries.get(path)?.users ?? 0) > 0;
  }

  async use<Result>(path: string, work: (file: ProjectFile) => Result | Promise<Result>): Promise<Result> {
    const entry = this.#entries.get(path);
    if (!entry) throw new InputError(`"${path}" is not open. Open the project first.`);
    entry.users++;
    try {
      return await work((entry.file ??= new ProjectFile(path)));
    } finally {
      if (--entry.users === 0 && !entry.held) this.#close(entry);
    }
  }

  /** What other processes have done to the runs of the open projects since the last call. */
  changes(): HostEvent[] {
    return [...this.#entries.values()].flatMap(({ watcher }) => watcher?.changes() ?? []);
  }

  releaseAll(): void {
    for (const path of this.#entries.keys()) this.release(path);
  }

  #close(entry: Entry): void {
    entry.file?.close();
    entry.file = entry.watcher = undefined;
  }
}
