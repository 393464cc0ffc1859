/** The real Electron application: the checkout's, or the packaged one that `TALUS_APPLICATION` names. */
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { _electron as electron } from 'playwright-core';
import { expect, it, onTestFinished } from 'vitest';
import { ensureDesktop } from '../../main/build.ts';
import { ProjectFile } from '../../main/store/project.ts';
import { smallBar } from '../e2e/models.ts';
import { runAndDraw } from '../e2e/smoke.ts';
import { Window } from '../e2e/Window.ts';
import { ROOT, scratchFolder } from '../main/support.ts';

const { TALUS_APPLICATION, CI } = process.env;
/** `npx install-electron` downloads the runtime, and leaves this file. */
const hasRuntime = existsSync(join(ROOT, 'node_modules/electron/path.txt'));

it.runIf(TALUS_APPLICATION || hasRuntime || CI)(
  'opens the project that it is given, runs it and draws it',
  async () => {
    const home = scratchFolder();
    const project = join(home, 'bar.talus');
    ProjectFile.openOrCreate(project, smallBar()).close();
    if (!TALUS_APPLICATION) await ensureDesktop(() => undefined);
    // It would turn the runtime into plain Node.
    delete process.env.ELECTRON_RUN_AS_NODE;
    const application = await electron.launch({
      executablePath: TALUS_APPLICATION ? resolve(TALUS_APPLICATION) : createRequire(import.meta.url)('electron'),
      // A build machine has no GPU.
      args: [...(TALUS_APPLICATION ? [] : [ROOT]), '--use-angle=swiftshader', '--enable-unsafe-swiftshader', project],
      env: { ...process.env, TALUS_HOME: home },
    });
    onTestFinished(() => application.close());
    const page = await application.firstWindow();
    await runAndDraw(new Window(page), project);
    expect(await page.title()).toMatch(/ – Talus$/);
  },
);
