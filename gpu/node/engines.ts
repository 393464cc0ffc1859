import { existsSync } from 'node:fs';
import { InputError } from '../../model/errors.ts';
import type { EngineChoice } from '../../model/run.ts';
import { CpuEngine } from '../engines/cpu/engine.ts';
import type { Engine } from '../engines/engine.ts';
import { readSources } from './sources.ts';

/** Node crashes if one of these is collected while Dawn still uses it, so each is made once and kept. */
const instances = new Map<string, GPU>();

async function dawn(...flags: string[]): Promise<GPU> {
  const { create } = await import('webgpu');
  const instance = instances.get(flags.join()) ?? (create(flags) as unknown as GPU);
  instances.set(flags.join(), instance);
  return instance;
}

/** Linux shows every GPU here. Without one, Dawn need not be loaded only to complain that it has no driver. */
const mayHaveGpu = (): boolean =>
  process.platform !== 'linux' || ['/dev/dri', '/dev/nvidiactl', '/dev/dxg'].some(existsSync);

async function openGpu(allowSoftware: boolean): Promise<Engine | undefined> {
  async function attempt(...flags: string[]): Promise<Engine | undefined> {
    const { createWebGpuEngine } = await import('../engines/webgpu/engine.ts');
    return createWebGpuEngine(await dawn(...flags), readSources(), { allowSoftware });
  }
  const native = mayHaveGpu() || (allowSoftware && process.env.VK_ICD_FILENAMES) ? await attempt() : undefined;
  if (native || !allowSoftware || process.platform !== 'linux') return native;
  // Mesa's llvmpipe, which needs no display this way.
  process.env.EGL_PLATFORM ??= 'surfaceless';
  return attempt('backend=opengles');
}

/** `auto` takes a hardware GPU where there is one, and the CPU engine otherwise. One engine serves one run. */
export async function openEngine({ engine, threads }: { engine: EngineChoice; threads?: number }): Promise<Engine> {
  if (engine === 'gpu') {
    const opened = await openGpu(true);
    if (opened) return opened;
    throw new InputError(
      'WebGPU found no adapter. Use the CPU engine, or install a driver; on Debian, ' +
        '"apt-get install libegl1 libgles2 libegl-mesa0 libgl1-mesa-dri" gives a software one.',
    );
  }
  const hardware = engine === 'auto' ? await openGpu(false).catch(() => undefined) : undefined;
  return hardware ?? new CpuEngine(readSources(), threads);
}
