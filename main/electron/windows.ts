/** Windows that can show Talus's own pages and reach nothing else. */
import { BrowserWindow, type BrowserWindowConstructorOptions, protocol, session } from 'electron';
import { packagePath } from '../package.ts';
import { refusal, servePage } from '../pages.ts';
import { type Page, PAGES, SCHEME } from './channels.ts';

/** Call this before the application is ready. WebGPU, workers and the video encoder need a secure, standard scheme. */
export function registerScheme(): void {
  const privileges = { standard: true, secure: true, supportFetchAPI: true };
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges }]);
}

/** Call this once the application is ready. */
export function confineSession(): void {
  protocol.handle(SCHEME, ({ url }) => {
    const { host, pathname } = new URL(url);
    const page = PAGES.find((name) => name === host);
    return page ? servePage(packagePath('out', page), pathname) : refusal(404, 'There is no such page.');
  });
  const { defaultSession } = session;
  defaultSession.webRequest.onBeforeRequest(({ url }, callback) =>
    callback({ cancel: ![`${SCHEME}:`, 'blob:', 'data:'].some((scheme) => url.startsWith(scheme)) }),
  );
  defaultSession.setPermissionRequestHandler((_contents, _permission, callback) => callback(false));
  defaultSession.setPermissionCheckHandler(() => false);
  // The spelling checker downloads its dictionaries.
  defaultSession.setSpellCheckerEnabled(false);
  defaultSession.setSpellCheckerLanguages([]);
}

export const urlOf = (page: Page): string => `${SCHEME}://${page}/`;

export function confinedWindow(options: BrowserWindowConstructorOptions): BrowserWindow {
  const window = new BrowserWindow({
    ...options,
    webPreferences: {
      ...options.webPreferences,
      preload: packagePath('out/preload/preload.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  window.webContents.on('will-navigate', (event) => event.preventDefault());
  return window;
}
