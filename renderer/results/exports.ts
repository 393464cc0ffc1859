import type { ExportFormat, MapExport, RunKey, TableName } from '../../main/api/contract.ts';
import { api } from '../host/client.ts';
import { choosePath, download } from '../host/files.ts';
import { useLog } from '../stores/log.ts';
import { usePreferences } from '../stores/preferences.ts';
import { useWorkspace } from '../stores/workspace.ts';

/** Video encoders want even sizes. */
export function sideBySide(pictures: HTMLCanvasElement[]): HTMLCanvasElement {
  const canvas = document.createElement('canvas');
  canvas.width = pictures.reduce((sum, { width }) => sum + width, 0) & ~1;
  canvas.height = pictures[0].height & ~1;
  let left = 0;
  for (const picture of pictures) {
    canvas.getContext('2d')?.drawImage(picture, left, 0);
    left += picture.width;
  }
  return canvas;
}

export interface VideoSource {
  stem: string;
  frames: number;
  framesPerSecond: number;
  /** Undefined cancels the video. */
  renderFrame(frame: number): Promise<HTMLCanvasElement | undefined>;
}

/** Frame by frame, so that none is dropped however slowly they are drawn. MP4 where H.264 is at hand, else WebM. */
export async function exportVideo({ stem, frames, framesPerSecond, renderFrame }: VideoSource): Promise<void> {
  const {
    BufferTarget,
    CanvasSource,
    getFirstEncodableVideoCodec,
    Mp4OutputFormat,
    Output,
    QUALITY_VERY_HIGH,
    WebMOutputFormat,
  } = await import('mediabunny');
  const canvas = await renderFrame(0);
  if (!canvas) return;
  const { width, height } = canvas;
  const codec = await getFirstEncodableVideoCodec(['avc', 'vp9', 'vp8'], { width, height });
  if (!codec) throw new Error(`No video encoder here takes ${width} × ${height} pixels. Make the window smaller.`);
  const format = codec === 'avc' ? new Mp4OutputFormat({ fastStart: 'in-memory' }) : new WebMOutputFormat();
  const output = new Output({ format, target: new BufferTarget() });
  const source = new CanvasSource(canvas, { codec, bitrate: QUALITY_VERY_HIGH });
  output.addVideoTrack(source, { frameRate: framesPerSecond });
  await output.start();
  try {
    for (let frame = 0; frame < frames; frame++) {
      const picture = frame === 0 ? canvas : await renderFrame(frame);
      if (!picture) return;
      canvas.getContext('2d')?.drawImage(picture, 0, 0, width, height);
      await source.add(frame / framesPerSecond, 1 / framesPerSecond);
    }
    await output.finalize();
    download(stem + format.fileExtension, new Blob([output.target.buffer ?? '']));
  } finally {
    if (output.state === 'started') await output.cancel();
  }
}

export async function exportFrame(key: RunKey, frame: number, format: ExportFormat): Promise<void> {
  const { name, bytes } = await api.exportFrame(key, frame, format);
  download(name, bytes);
}

export async function exportTable(key: RunKey, frame: number, table: TableName): Promise<void> {
  const { name, bytes } = await api.exportTable(key, frame, table);
  download(name, bytes);
}

export async function exportMap(key: RunKey, frame: number, request: MapExport): Promise<void> {
  for (const { name, bytes } of await api.exportMap(key, frame, request)) download(name, bytes);
}

/** In the units on show. With no run, the host takes the latest. */
export async function exportReport(project: string, run?: number): Promise<void> {
  const { name, bytes } = await api.exportReport(project, { run, units: usePreferences().units });
  download(name, bytes);
}

export async function exportSeries(key: RunKey, format: ExportFormat): Promise<void> {
  const title = `Export every frame as ${format.toUpperCase()}`;
  const folder = await choosePath({ kind: 'folder', title, extensions: [], startAt: useWorkspace().folder() });
  if (!folder) return;
  useLog().add('note', `Exporting run ${key.run}…`);
  useLog().announce('note', `Run ${key.run} was written to ${await api.exportSeries(key, format, folder)}.`);
}
