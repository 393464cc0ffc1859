import { existsSync } from 'node:fs';
import { extname } from 'node:path';
import { type BrowserWindow, dialog } from 'electron';
import { z } from 'zod';
import type { PathRequest } from '../api/contract.ts';

const requestSchema: z.ZodType<PathRequest> = z.strictObject({
  kind: z.enum(['open', 'save', 'folder']),
  title: z.string().max(200),
  extensions: z.array(z.string().regex(/^\w{1,16}$/)).max(20),
  startAt: z.string().max(4096),
});

export function confirm(window: BrowserWindow, message: string, detail: string, yes: string): boolean {
  const buttons = [yes, 'Go Back'];
  return (
    dialog.showMessageBoxSync(window, { type: 'warning', message, detail, buttons, defaultId: 1, cancelId: 1 }) === 0
  );
}

export async function choosePath(window: BrowserWindow, request: unknown): Promise<string | null> {
  const { kind, title, extensions, startAt } = requestSchema.parse(request);
  const filters = extensions.length > 0 ? [{ name: extensions.map((end) => `.${end}`).join(', '), extensions }] : [];
  const options = { title, defaultPath: startAt, filters };
  if (kind !== 'save') {
    const { filePaths } = await dialog.showOpenDialog(window, {
      ...options,
      properties: kind === 'folder' ? ['openDirectory', 'createDirectory'] : ['openFile'],
    });
    return filePaths[0] ?? null;
  }
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    ...options,
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  });
  if (canceled) return null;
  if (extensions.length === 0 || extensions.includes(extname(filePath).slice(1).toLowerCase())) return filePath;
  // On Linux the dialog adds no extension, so it has not asked about the file that is really in the way.
  const path = `${filePath}.${extensions[0]}`;
  return !existsSync(path) || confirm(window, 'Replace the file?', path, 'Replace') ? path : null;
}
