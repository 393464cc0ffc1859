/** Errors, to and from the form in which they cross between processes. */
import { CheckpointError } from '../../model/checkpoint.ts';
import { InputError, ModelError } from '../../model/errors.ts';
import { GpuMemoryError } from '../../model/gpuMemory.ts';
import type { Failure } from './contract.ts';

/** Bad input that the application can resolve by asking a question and trying again. */
export class AnswerableError extends InputError {
  readonly code: Extract<Failure['code'], 'exists' | 'changed' | 'deckUnits'>;

  constructor(code: AnswerableError['code'], message: string) {
    super(message);
    this.code = code;
  }
}

export function failureOf(error: unknown): Failure {
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof ModelError) return { code: 'input', message, issues: error.issues };
  if (error instanceof GpuMemoryError) return { code: 'gpuMemory', message };
  if (error instanceof CheckpointError) return { code: 'checkpoint', message };
  if (error instanceof AnswerableError) return { code: error.code, message };
  return { code: error instanceof InputError ? 'input' : 'internal', message };
}

export function errorOf({ code, message, issues }: Failure): Error {
  if (issues) return new ModelError(issues);
  if (code === 'gpuMemory') return new GpuMemoryError(message);
  if (code === 'checkpoint') return new CheckpointError(message);
  return code === 'internal' ? new Error(message) : new InputError(message);
}
