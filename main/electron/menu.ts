import type { MenuItemConstructorOptions as Item } from 'electron';
import type { Command, HostEvent, RecentProject } from '../api/contract.ts';

const SEPARATOR: Item = { type: 'separator' };

export function menuTemplate(recent: RecentProject[], send: (event: HostEvent) => void, mac: boolean): Item[] {
  // The page handles the keys, as it must in a browser, so the menu only shows them.
  const item = (label: string, command: Command, accelerator?: string): Item => ({
    label,
    accelerator,
    registerAccelerator: false,
    click: () => send({ type: 'command', command }),
  });
  const recentItems = recent.map(({ path }): Item => ({
    // A single ampersand would mark an access key.
    label: path.replaceAll('&', '&&'),
    click: () => send({ type: 'open', path }),
  }));
  const menus: Record<string, Item[]> = {
    '&File': [
      item('New', 'new', 'CmdOrCtrl+N'),
      item('Open…', 'open', 'CmdOrCtrl+O'),
      { label: 'Open Recent', enabled: recent.length > 0, submenu: recentItems },
      SEPARATOR,
      item('Save', 'save', 'CmdOrCtrl+S'),
      item('Save As…', 'saveAs', 'CmdOrCtrl+Shift+S'),
      item('Close Project', 'close'),
      ...(mac ? [] : [SEPARATOR, { role: 'quit' } as const]),
    ],
    '&Edit': [
      item('Undo', 'undo', 'CmdOrCtrl+Z'),
      item('Redo', 'redo', 'CmdOrCtrl+Shift+Z'),
      SEPARATOR,
      ...(['cut', 'copy', 'paste', 'selectAll'] as const).map((role) => ({ role })),
    ],
    '&View': [
      item('Model', 'showModel', 'CmdOrCtrl+1'),
      item('Materials', 'showMaterials', 'CmdOrCtrl+2'),
      item('Results', 'showResults', 'CmdOrCtrl+3'),
      item('Studies', 'showStudies', 'CmdOrCtrl+5'),
      item('Verification', 'showVerification', 'CmdOrCtrl+4'),
      SEPARATOR,
      ...(['zoomIn', 'zoomOut', 'resetZoom', 'togglefullscreen'] as const).map((role) => ({ role })),
    ],
    '&Run': [item('Run', 'run', 'CmdOrCtrl+Enter'), item('Pause or Resume', 'pauseOrResume'), item('Cancel', 'cancel')],
    '&Help': [item('Keyboard Shortcuts', 'showShortcuts', 'F1'), { role: 'about' }],
  };
  const own = Object.entries(menus).map(([label, submenu]) => ({ label, submenu }));
  return mac ? [{ role: 'appMenu' }, ...own] : own;
}
