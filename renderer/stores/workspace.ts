import { defineStore } from 'pinia';
import { shallowRef, watch } from 'vue';
import type { DeckUnits, FileSource, Project, RunSummary } from '../../main/api/contract.ts';
import type { Issue } from '../../model/errors.ts';
import type { ModelInput } from '../../model/schema/model.ts';
import { confirm } from '../common/confirm.ts';
import { api, bridge, failureOf } from '../host/client.ts';
import { chooseFile, choosePath, fileNameOf, folderOf, nameOf } from '../host/files.ts';
import type { ViewName } from '../shell/views.ts';
import { useEditor } from './editor.ts';
import { useLog } from './log.ts';
import { usePreferences } from './preferences.ts';
import { useProject } from './project.ts';
import { useResults } from './results.ts';
import { useRuns } from './runs.ts';

/** Which project and view are open, and the ways from one to another. */
export const useWorkspace = defineStore('workspace', () => {
  const [project, runs, results, log] = [useProject(), useRuns(), useResults(), useLog()];
  const preferences = usePreferences();
  const view = shallowRef<ViewName>('start');
  /** The guided setup that the start view shows, if any. */
  const guide = shallowRef<string>();
  const deckWithoutUnits = shallowRef<FileSource>();
  const showsShortcuts = shallowRef(false);

  const folder = (): string => (project.path ? folderOf(project.path) : (preferences.host?.projectsFolder ?? '.'));

  // A reload of the page comes back to the same project.
  watch(
    () => project.path,
    (path) => sessionStorage.setItem('project', path ?? ''),
  );

  async function mayLeave(): Promise<boolean> {
    try {
      await project.save();
      return true;
    } catch {
      if (project.conflict) return false;
      const question = `${project.saveError} Go back and use "Save as" to keep them.`;
      return confirm('The last edits are not saved', question, 'Discard the edits');
    }
  }

  /** The present project stays open if the next one cannot be had. */
  async function switchTo(next: () => Promise<Project | undefined>, shown?: ViewName): Promise<boolean> {
    if (!(await mayLeave())) return false;
    const [before, opened] = [project.path, await next()];
    log.dismiss();
    project.adopt(opened);
    if (opened) runs.adopt(opened);
    results.select(opened?.runs.at(-1)?.id);
    guide.value = undefined;
    view.value = shown ?? (!opened ? 'start' : opened.runs.length > 0 ? 'results' : 'model');
    if (opened) log.add('note', `Opened ${fileNameOf(opened.path)}.`);
    if (opened?.warnings.length) log.announce('warning', opened.warnings.join('\n'));
    if (before && before !== opened?.path) await api.closeProject(before);
    return true;
  }

  async function create(model: ModelInput, thenRun = false): Promise<void> {
    const created = await switchTo(() => api.createProject(model), thenRun ? 'results' : 'model');
    if (created && thenRun) await run();
  }

  const close = (): Promise<boolean> => switchTo(async () => undefined);

  async function open(source: FileSource, deckUnits?: DeckUnits): Promise<void> {
    deckWithoutUnits.value = undefined;
    try {
      await switchTo(() => api.openProject(source, deckUnits));
    } catch (error) {
      if (failureOf(error)?.code === 'deckUnits') deckWithoutUnits.value = source;
      else log.announce('error', `${nameOf(source)} was not opened.\n${failureOf(error)?.message ?? error}`);
    }
  }

  async function browse(): Promise<void> {
    const extensions = ['talus', 'json', 'mpm'];
    const source = await chooseFile({ kind: 'open', title: 'Open', extensions, startAt: folder() });
    if (source) await open(source);
  }

  async function saveAs(): Promise<void> {
    const from = project.path;
    const chosen = from && (await choosePath({ kind: 'save', title: 'Save as', extensions: ['talus'], startAt: from }));
    if (!from || !chosen) return;
    const to = /\.talus$/i.test(chosen) ? chosen : `${chosen}.talus`;
    if (to === from) return project.save();
    const copy = await api.copyProject(from, to, bridge !== undefined && to === chosen).catch(async (error) => {
      if (failureOf(error)?.code !== 'exists') throw error;
      const question = `${fileNameOf(to)} exists. Replacing it deletes its model and its runs.`;
      return (await confirm('Replace the file?', question, 'Replace')) && api.copyProject(from, to, true);
    });
    if (!copy) return;
    project.moveTo(copy);
    runs.adopt(copy);
    await project.save();
    await api.closeProject(from);
    log.announce('note', `Saved as ${fileNameOf(copy.path)}.`);
  }

  function showFault({ path, message }: Issue): void {
    [view.value, project.selection] = ['model', path];
    log.announce('warning', `The model cannot run yet. ${message}`);
  }

  async function run(): Promise<void> {
    const [fault] = useEditor().faults;
    if (fault) return showFault(fault);
    try {
      const id = await runs.start();
      log.dismiss();
      // A run that has to wait does not take the view from the one that is being watched.
      if (runs.active.length <= 1 || !results.run) results.select(id);
      view.value = 'results';
    } catch (error) {
      const [issue] = failureOf(error)?.issues ?? [];
      if (!issue) throw error;
      showFault(issue);
    }
  }

  const runOnCpu = async ({ id }: RunSummary): Promise<void> =>
    results.select(await runs.start({ engine: 'cpu', modelOf: id }));

  async function launch(): Promise<void> {
    await preferences.load();
    const path = sessionStorage.getItem('project') ?? preferences.host?.launchPath;
    if (path) await open({ path });
    await runs.findEngines();
  }

  /** After a lost connection: catches up with the runs, and saves what was edited meanwhile. */
  async function reconnect(): Promise<void> {
    if (!preferences.host) return launch();
    if (project.path) runs.adopt(await api.openProject({ path: project.path }));
    await project.save();
    log.dismiss();
  }

  const actions = { folder, create, close, open, browse, saveAs, run, runOnCpu, launch, reconnect };
  return { view, guide, deckWithoutUnits, showsShortcuts, ...actions };
});
