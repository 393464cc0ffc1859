import { expect } from 'vitest';
import { readProject } from '../../main/store/project.ts';
import type { Window } from './Window.ts';

/** From a project of `smallBar` that the application opened at launch, to a stored result on the screen. */
export async function runAndDraw(window: Window, project: string): Promise<void> {
  await window.viewport().waitFor();
  await window.press('Run');
  await window.role('button', /^Run 1 Completed/).waitFor();
  await window.sees('Mean error');
  expect((await window.drawn()).area).toBeGreaterThan(1000);
  expect(await readProject(project, (file) => file.run(1).frameTimes)).toHaveLength(9);
  expect(window.mishaps).toEqual([]);
}
