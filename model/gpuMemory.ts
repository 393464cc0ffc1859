import { InputError } from './errors.ts';

/** The model does not fit on the GPU. Hosts know it by its class, and offer the CPU engine. */
export class GpuMemoryError extends InputError {
  override name = 'GpuMemoryError';
}
