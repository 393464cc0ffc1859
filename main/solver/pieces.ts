/** Zero-copy results on their way from a solver to its host. They go piece by piece, so that neither holds a whole copy. */
import { byteLengthOf, type SavedBuffer } from '../../model/checkpoint.ts';
import { type FetchedBuffer, type FetchedFrame, isZeroCopyBuffer, isZeroCopyFrame } from '../../model/zeroCopy.ts';
import type { SolverEvent } from './types.ts';

/** Rows of the last frame, or bytes of a buffer of the last checkpoint. */
export interface PieceRequest {
  buffer?: string;
  start: number;
  count: number;
}

/** A smaller buffer is sent whole, so that the solver need not wait for the host. */
const LEAST_FETCHED_BYTES = 2 ** 24;

const isLeftBehind = (buffer: SavedBuffer): boolean => buffer.bytes.byteLength < byteLengthOf(buffer);

function withBuffers(
  event: SolverEvent & { type: 'checkpoint' },
  change: (buffer: SavedBuffer, name: string) => SavedBuffer,
): SolverEvent {
  const buffers = Object.entries(event.checkpoint.buffers).map(([name, buffer]) => [name, change(buffer, name)]);
  return { ...event, checkpoint: { ...event.checkpoint, buffers: Object.fromEntries(buffers) } };
}

/** On the solver's side: an event that survives a structured clone, without what is to be fetched. */
export function withoutPieces(event: SolverEvent): SolverEvent {
  if (event.type === 'frame' && isZeroCopyFrame(event.frame)) {
    const { step, time, born } = event.frame;
    return { type: 'frame', frame: { step, time, fields: {}, ...(born && { born }) } };
  }
  if (event.type !== 'checkpoint') return event;
  return withBuffers(event, (buffer) => {
    if (!isZeroCopyBuffer(buffer)) return buffer;
    const { view, ...rest } = buffer;
    return view.length < LEAST_FETCHED_BYTES ? { ...rest, bytes: view.slice().buffer } : rest;
  });
}

/** On the solver's side. */
export function pieceOf(event: SolverEvent, { buffer = '', start, count }: PieceRequest): unknown {
  if (event.type === 'frame' && isZeroCopyFrame(event.frame)) return event.frame.rows(start, count);
  const saved = event.type === 'checkpoint' ? event.checkpoint.buffers[buffer] : undefined;
  if (saved && isZeroCopyBuffer(saved)) return saved.view.slice(start, start + count);
  throw new Error('The solver no longer holds what its host asked for.');
}

/** On the host's side: the event with the means to fetch what it lacks. Undefined if it lacks nothing. */
export function withPieces(
  event: SolverEvent,
  fetch: <Piece>(request: PieceRequest) => Promise<Piece>,
): SolverEvent | undefined {
  if (event.type === 'frame' && Object.keys(event.frame.fields).length === 0) {
    const frame: FetchedFrame = { ...event.frame, fetch: (start, count) => fetch({ start, count }) };
    return { type: 'frame', frame };
  }
  if (event.type !== 'checkpoint' || !Object.values(event.checkpoint.buffers).some(isLeftBehind)) return undefined;
  return withBuffers(event, (saved, buffer): SavedBuffer | FetchedBuffer =>
    isLeftBehind(saved) ? { ...saved, fetch: (start, count) => fetch({ buffer, start, count }) } : saved,
  );
}
