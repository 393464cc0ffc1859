import { defineStore } from 'pinia';
import { computed, shallowReactive, shallowRef } from 'vue';
import type { Project, RunRequest, RunSummary } from '../../main/api/contract.ts';
import type { EngineInfo } from '../../model/run.ts';
import { api } from '../host/client.ts';
import { fileNameOf } from '../host/files.ts';
import { describeChange, isActive } from '../runs/status.ts';
import { useLog } from './log.ts';
import { usePreferences } from './preferences.ts';
import { useProject } from './project.ts';

export interface ProjectRun {
  project: string;
  run: RunSummary;
}

/** The runs of the open project, and those of other projects that the host is still working on. */
export const useRuns = defineStore('runs', () => {
  const [project, log, preferences] = [useProject(), useLog(), usePreferences()];
  const known = shallowReactive(new Map<string, ProjectRun>());
  const keyOf = (path: string, id: number): string => `${id} ${path}`;

  const engines = shallowRef<EngineInfo[]>();
  const list = computed(() =>
    [...known.values()].flatMap((entry) => (entry.project === project.path ? entry.run : [])),
  );
  const active = computed(() => [...known.values()].filter(({ run }) => isActive(run) && !run.elsewhere));
  /** The run that holds the solver. */
  const current = computed(() => active.value.find(({ run }) => run.status !== 'queued') ?? active.value.at(0));

  function adopt({ path, runs }: Project): void {
    for (const [key, entry] of known) if (entry.project === path || !active.value.includes(entry)) known.delete(key);
    for (const run of runs) known.set(keyOf(path, run.id), { project: path, run });
  }

  function receive(path: string, run: RunSummary): void {
    const before = known.get(keyOf(path, run.id))?.run;
    known.set(keyOf(path, run.id), { project: path, run });
    const title = path === project.path ? `Run ${run.id}` : `Run ${run.id} of ${fileNameOf(path)}`;
    for (const { level, text } of describeChange(before, run)) {
      (level === 'error' ? log.announce : log.add)(level, `${title} ${text}`);
    }
  }

  async function start(request: RunRequest = { engine: preferences.engine }): Promise<number | undefined> {
    const { path } = project;
    if (!path) return undefined;
    if (request.modelOf === undefined) await project.save();
    const run = await api.startRun(path, request);
    // Events may have overtaken the reply.
    if (!known.has(keyOf(path, run.id))) receive(path, run);
    return run.id;
  }

  /** A run of the open project. The host's events tell how it goes. */
  async function resume({ id }: RunSummary, until?: number): Promise<void> {
    if (project.path) await api.resumeRun({ project: project.path, run: id }, { until });
    log.dismiss();
  }

  const control = ({ project, run }: ProjectRun, action: 'pause' | 'resume' | 'cancel'): Promise<void> =>
    api.controlRun({ project, run: run.id }, action);

  const remove = ({ project, run }: ProjectRun): Promise<void> => api.deleteRun({ project, run: run.id });

  function forget(path: string, id: number): void {
    if (known.delete(keyOf(path, id)) && path === project.path) log.add('note', `Run ${id} was deleted.`);
  }

  async function findEngines(): Promise<void> {
    engines.value = await api.listEngines();
  }

  return { engines, list, active, current, adopt, receive, forget, start, resume, control, remove, findEngines };
});
