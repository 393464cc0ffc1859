import { InputError } from '../../model/errors.ts';
import { isActive } from '../store/ownership.ts';
import type { ProjectFile } from '../store/project.ts';

/**
 * Deletes a study and its members' runs. The runs go first and one by one, so that a nearly full disk has room for it.
 */
export function deleteStudy(file: ProjectFile, id: number, runDeleted?: (run: number) => void): void {
  file.studies.checkIdle(id);
  const runs = file.studies.members(id).flatMap(({ run }) => run ?? []);
  const active = runs.find((run) => isActive(file.run(run).status));
  if (active) throw new InputError(`Run ${active}, of study ${id}, has not ended. Cancel it first.`);
  for (const run of runs) {
    file.deleteRun(run);
    runDeleted?.(run);
  }
  file.studies.delete(id);
}
