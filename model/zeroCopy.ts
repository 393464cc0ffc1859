/**
 * Zero-copy results stay in the solver's memory while they are stored, so that a large model needs no room for a copy.
 * They leave the solver's thread only piece by piece, and are valid only until its next event is asked for.
 */
import type { SavedBuffer } from './checkpoint.ts';
import type { Frame } from './results.ts';

/** From so many particles on, a frame is read in pieces, and no copy of it is kept in full precision. */
export const ZERO_COPY_FROM = 100_000;

/**
 * From so many particles on, a frame is stored as it is compressed: saving memory then matters more than stepping
 * meanwhile.
 */
export const STREAMS_FROM = 1_500_000;

/** Its `fields` is empty. */
export interface ZeroCopyFrame extends Frame {
  /** The stored fields of `count` particles from row `start` on. They are valid until the next call. */
  rows(start: number, count: number): Frame['fields'];
}

/** Its `bytes` is empty. */
export interface ZeroCopyBuffer extends SavedBuffer {
  view: Uint8Array;
}

export const isZeroCopyFrame = (frame: Frame): frame is ZeroCopyFrame => 'rows' in frame;
export const isZeroCopyBuffer = (buffer: SavedBuffer): buffer is ZeroCopyBuffer => 'view' in buffer;

/** A zero-copy frame of a solver in another process. Its `fields` is empty. */
export interface FetchedFrame extends Frame {
  fetch(start: number, count: number): Promise<Frame['fields']>;
}

/** A zero-copy buffer of a solver in another process. Its `bytes` is empty. */
export interface FetchedBuffer extends SavedBuffer {
  fetch(start: number, byteLength: number): Promise<Uint8Array>;
}

export const isFetchedFrame = (frame: Frame): frame is FetchedFrame => 'fetch' in frame;
export const isFetchedBuffer = (buffer: SavedBuffer): buffer is FetchedBuffer => 'fetch' in buffer;
