import type { Command } from '../../main/api/contract.ts';
import type { Action } from '../common/action.ts';
import { bridge } from '../host/client.ts';
import { blankModel } from '../start/blankModel.ts';
import { useProject } from '../stores/project.ts';
import { useRuns } from '../stores/runs.ts';
import { useWorkspace } from '../stores/workspace.ts';
import { type ViewName, VIEWS } from './views.ts';

/** What menus, buttons and shortcuts can ask for, as things stand. An action's note is its shortcut. */
export function currentCommands(): Record<Command, Action> {
  const [workspace, project, runs] = [useWorkspace(), useProject(), useRuns()];
  const { current } = runs;
  const disabled = !project.path;
  const paused = current?.run.status === 'paused';
  const show = (view: ViewName, note: string): Action => ({
    title: `Show ${VIEWS[view].title}`,
    note,
    disabled: disabled && VIEWS[view].needsProject,
    run: () => (workspace.view = view),
  });
  const inEditor = (step: () => void) => (): void => {
    if (workspace.view !== 'materials') workspace.view = 'model';
    step();
  };
  return {
    // A browser keeps Ctrl+N for itself.
    new: { title: 'New model', note: bridge && 'Ctrl+N', run: () => workspace.create(blankModel()) },
    open: { title: 'Open…', note: 'Ctrl+O', run: workspace.browse },
    save: { title: 'Save', note: 'Ctrl+S', disabled, divided: true, run: project.save },
    saveAs: { title: 'Save as…', note: 'Ctrl+Shift+S', disabled, run: workspace.saveAs },
    close: { title: 'Close project', disabled, divided: true, run: workspace.close },
    undo: { title: 'Undo', note: 'Ctrl+Z', disabled: !project.canUndo, run: inEditor(project.undo) },
    redo: { title: 'Redo', note: 'Ctrl+Shift+Z', disabled: !project.canRedo, run: inEditor(project.redo) },
    run: {
      title: current ? 'Queue run' : 'Run',
      note: 'Ctrl+Enter',
      disabled: disabled || workspace.view === 'start' || workspace.view === 'verification',
      run: workspace.run,
    },
    pauseOrResume: {
      title: paused ? 'Resume' : 'Pause',
      disabled: !current || current.run.status === 'queued',
      run: () => current && runs.control(current, paused ? 'resume' : 'pause'),
    },
    cancel: { title: 'Cancel run', disabled: !current, run: () => current && runs.control(current, 'cancel') },
    showModel: show('model', 'Ctrl+1'),
    showMaterials: show('materials', 'Ctrl+2'),
    showResults: show('results', 'Ctrl+3'),
    showVerification: show('verification', 'Ctrl+4'),
    showStudies: show('studies', 'Ctrl+5'),
    showShortcuts: { title: 'Keyboard and mouse', note: 'F1', run: () => (workspace.showsShortcuts = true) },
  };
}

export function perform(command: Command): unknown {
  const action = currentCommands()[command];
  return action.disabled ? undefined : action.run();
}

export function handleShortcut(event: KeyboardEvent): unknown {
  if (event.altKey || (event.target as Element).closest?.('[role=dialog]')) return undefined;
  const key = event.key.length === 1 ? event.key.toUpperCase() : event.key;
  const typed = `${event.ctrlKey || event.metaKey ? 'Ctrl+' : ''}${event.shiftKey ? 'Shift+' : ''}${key}`;
  const shortcut = typed === 'Ctrl+Y' ? 'Ctrl+Shift+Z' : typed;
  const [command] = Object.entries(currentCommands()).find(([, { note }]) => note === shortcut) ?? [];
  if (!command) return undefined;
  event.preventDefault();
  return event.repeat && command === 'run' ? undefined : perform(command as Command);
}
