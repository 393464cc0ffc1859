import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Bridge } from '../api/contract.ts';
import { CHANNELS, type SolverBridge } from './channels.ts';

const application: Bridge = {
  call: (call) => ipcRenderer.invoke(CHANNELS.call, call),
  listen: (listener) => void ipcRenderer.on(CHANNELS.event, (_, event) => listener(event)),
  choosePath: (request) => ipcRenderer.invoke(CHANNELS.choosePath, request),
  pathOf: (file) => webUtils.getPathForFile(file),
};

const solver: SolverBridge = {
  serve(answer) {
    ipcRenderer.on(CHANNELS.solver, async (_, request) => ipcRenderer.send(CHANNELS.solver, await answer(request)));
    ipcRenderer.send(CHANNELS.solver, 'ready');
  },
};

// A sandboxed preload script cannot load other files, so one script serves both pages.
if (location.host === 'solver') contextBridge.exposeInMainWorld('talusSolver', solver);
else contextBridge.exposeInMainWorld('talus', application);
