/** The entry of Electron's main process: one window over the host. */
import { join } from 'node:path';
import { app, dialog, Menu, nativeTheme } from 'electron';
import type { HostEvent } from '../api/contract.ts';
import { Host } from '../api/host.ts';
import { makeFolder, messageOf } from '../files.ts';
import { VERSION } from '../package.ts';
import { childProcessSolver } from '../solver/childProcess.ts';
import { routedSolver } from '../solver/routing.ts';
import { userFolders } from '../store/user.ts';
import { fileAmong } from './arguments.ts';
import { CHANNELS } from './channels.ts';
import { choosePath, confirm } from './dialogs.ts';
import { menuTemplate } from './menu.ts';
import { windowSolver } from './solverWindow.ts';
import { confinedWindow, confineSession, registerScheme, urlOf } from './windows.ts';

let launchPath = fileAmong(process.argv.slice(1), process.cwd());
/** Until there is a window, a file that the system hands over is the one to open at launch. */
let handOver = (path: string | undefined): void => void (launchPath = path ?? launchPath);

async function openWindow(): Promise<void> {
  confineSession();
  const host = new Host({ solver: routedSolver({ gpu: windowSolver, cpu: childProcessSolver }), launchPath });
  const backgroundColor = nativeTheme.shouldUseDarkColors ? '#141414' : '#ffffff';
  const window = confinedWindow({
    title: 'Talus',
    width: 1440,
    height: 900,
    minWidth: 1024,
    minHeight: 640,
    backgroundColor,
  });
  const { webContents } = window;
  const send = (event: HostEvent): void => void (window.isDestroyed() || webContents.send(CHANNELS.event, event));
  const showMenu = async (): Promise<void> => {
    const template = menuTemplate(await host.api.listRecentProjects(), send, process.platform === 'darwin');
    Menu.setApplicationMenu(Menu.buildFromTemplate(template));
  };

  webContents.ipc.handle(CHANNELS.call, (_, call) => host.call(call));
  webContents.ipc.handle(CHANNELS.choosePath, (_, request) => choosePath(window, request));
  host.on('event', send);
  host.on('opened', (path) => {
    if (process.platform !== 'linux') app.addRecentDocument(path);
    void showMenu();
  });
  handOver = (path) => {
    if (window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.focus();
    if (path) send({ type: 'open', path });
  };

  window.on('close', (event) => {
    const detail = 'Closing stops it. It keeps its frames, and can be resumed.';
    if (host.activeRuns > 0 && !confirm(window, 'A run has not ended.', detail, 'Close')) event.preventDefault();
  });
  // Here, preventing the default is what lets the window close.
  webContents.on('will-prevent-unload', (event) => {
    if (confirm(window, 'The latest edits are not saved.', 'Closing loses them.', 'Close')) event.preventDefault();
  });
  // The runs belong to the host, so they outlive a crash of the page.
  webContents.on('render-process-gone', (_, { reason }) => {
    if (confirm(window, `The page ended (${reason}).`, 'Runs go on meanwhile.', 'Reload')) webContents.reload();
  });
  // The application ends only once the host has stored its runs.
  app.on('will-quit', (event) => event.preventDefault());
  window.on('closed', () => void host.close().finally(() => app.exit()));

  await showMenu();
  await window.loadURL(urlOf('renderer'));
}

app.setName('Talus');
// Chromium's own files lie beside the user's library. Electron refuses a folder that does not exist.
const profile = join(userFolders().data, 'electron');
makeFolder(profile);
app.setPath('userData', profile);
app.setAboutPanelOptions({ applicationName: 'Talus', applicationVersion: VERSION });
registerScheme();
if (app.requestSingleInstanceLock()) {
  app.on('second-instance', (_, words, folder) => handOver(fileAmong(words.slice(1), folder)));
  app.on('open-file', (event, path) => {
    event.preventDefault();
    handOver(path);
  });
  // Not awaited: Electron becomes ready only after this module has been evaluated.
  app
    .whenReady()
    .then(openWindow)
    .catch((error) => {
      dialog.showErrorBox('Talus cannot start', messageOf(error));
      app.exit(1);
    });
} else app.quit();
