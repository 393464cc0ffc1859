import { shallowRef } from 'vue';
import type { FileContent, FileSource, PathRequest } from '../../main/api/contract.ts';
import { bridge } from './client.ts';

export interface FileRequest extends PathRequest {
  /** Extensions of files that go with the main one. An upload must bring them along. */
  sidecars?: string[];
}

/** What the page's own file dialog is asking for, where there is no native one. */
export const fileQuestion = shallowRef<FileRequest & { answer(sources: FileSource[]): void }>();

/** None if the user backs out. Only `open` can give a file of the browser's own machine. */
export async function chooseFiles({ sidecars, ...request }: FileRequest): Promise<FileSource[]> {
  if (bridge) {
    const path = await bridge.choosePath(request);
    return path === null ? [] : [{ path }];
  }
  fileQuestion.value?.answer([]);
  const sources = await new Promise<FileSource[]>((answer) => (fileQuestion.value = { ...request, sidecars, answer }));
  fileQuestion.value = undefined;
  return sources;
}

export const chooseFile = async (request: PathRequest): Promise<FileSource | null> =>
  (await chooseFiles(request)).at(0) ?? null;

export async function choosePath(request: PathRequest): Promise<string | null> {
  const source = await chooseFile(request);
  return source && 'path' in source ? source.path : null;
}

export async function sourceOf(file: File): Promise<FileSource> {
  const path = bridge?.pathOf(file);
  return path ? { path } : { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}

export const fileNameOf = (path: string): string => path.replace(/^.*[\\/]/, '');
/** A root keeps its separator: on Windows, `C:` alone is wherever that drive was last used. */
export const folderOf = (path: string): string =>
  /^([a-z]:)?[\\/](?=[^\\/]*$)/i.exec(path)?.[0] ?? path.replace(/[\\/][^\\/]*$/, '');
export const nameOf = (source: FileSource): string => ('path' in source ? fileNameOf(source.path) : source.name);

/** Keeps letters and digits of any script, so that a user's text makes a file name on every system. */
export const fileStem = (...words: (string | number)[]): string =>
  words
    .join(' ')
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu)
    ?.join('-')
    .slice(0, 100) ?? 'talus';

/** A browser puts it among its downloads; Electron asks where to save it. */
export function download(name: string, content: Blob | string | FileContent['bytes']): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([content as BlobPart]));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export async function downloadPicture(stem: string, canvas: HTMLCanvasElement): Promise<void> {
  const picture = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!picture) throw new Error('The picture is too large to encode. Make the window smaller.');
  download(`${stem}.png`, picture);
}
