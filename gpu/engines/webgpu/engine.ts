import { GpuMemoryError } from '../../../model/gpuMemory.ts';
import type { EngineInfo } from '../../../model/run.ts';
import { Library } from '../../wgsl/library.ts';
import { Records } from '../../wgsl/records.ts';
import { layoutOf } from '../../wgsl/types.ts';
import { Buffers } from '../buffers.ts';
import type { Engine, Pass, Sequence } from '../engine.ts';
import { dispatchesFor, orderedByWindow } from './dispatches.ts';
import { type Dispatch, workgroupsFor } from './maps.ts';
import { shaderOf } from './shader.ts';

// WebGPU's flags, which Dawn does not make global.
const [MAP_READ, COPY_SRC, COPY_DST, UNIFORM, STORAGE] = [0x1, 0x4, 0x8, 0x40, 0x80];
/** The faster scatter may take this much memory in any model, however small its particles' buffer. */
const SPARE_BYTES = 2 ** 27;
const SOFTWARE = /llvmpipe|lavapipe|softpipe|swiftshader|basic render|\bwarp\b/i;
const mebibytes = (bytes: number): string => `${Math.ceil(bytes / 2 ** 20)} MiB`;

/** A dispatch, for one window of the particles. */
interface Launch {
  dispatch: Dispatch;
  window: number;
  pipeline: GPUComputePipeline;
}

/** Runs the kernels on a WebGPU device, in single precision. */
class WebGpuEngine implements Engine {
  readonly info: EngineInfo;
  readonly floatBytes = 4;
  readonly sortBuffers = [];
  readonly sources: Readonly<Record<string, string>>;
  readonly #device: GPUDevice;
  /** Only the particles, and the windows on them, are in more than one part. */
  readonly #buffers: Buffers<GPUBuffer[]>;
  /** How many particles are bound at a time, where that is not all, and the bytes in each part of those two buffers. */
  #window?: { particles: number; partBytes: Record<string, number> };
  readonly #pipelines = new Map<string, Promise<GPUComputePipeline>>();
  #failure?: string;

  constructor(device: GPUDevice, info: EngineInfo, sources: Readonly<Record<string, string>>) {
    this.info = info;
    this.sources = sources;
    this.#device = device;
    this.#buffers = new Buffers(
      (name, bytes) => this.#spans(name, 0, bytes).map(({ size }) => this.#create(name, size)),
      (parts) => parts.forEach((part) => part.destroy()),
    );
    void device.lost.then(
      ({ message }) =>
        (this.#failure ??= `The GPU was lost (${message}). Resume the run, or start it again on the CPU engine.`),
    );
    this.#watch();
  }

  get #limit(): number {
    const { maxStorageBufferBindingSize, maxBufferSize } = this.#device.limits;
    return Math.min(maxStorageBufferBindingSize, maxBufferSize);
  }

  /** The pieces of a range of bytes: in which part of the buffer, where in that, and where in the range. */
  #spans(name: string, offset: number, bytes: number): { part: number; at: number; done: number; size: number }[] {
    const partBytes = this.#window?.partBytes[name] ?? Number.MAX_SAFE_INTEGER;
    const spans = [];
    for (let done = 0; done < bytes; done += spans[spans.length - 1].size) {
      const [part, at] = [Math.floor((offset + done) / partBytes), (offset + done) % partBytes];
      spans.push({ part, at, done, size: Math.min(bytes - done, partBytes - at) });
    }
    return spans;
  }

  #create(label: string, bytes: number): GPUBuffer {
    const limit = this.#limit;
    if (bytes > limit) {
      throw new GpuMemoryError(
        `The model needs ${mebibytes(bytes)} for its ${label}, but this GPU binds ${mebibytes(limit)} at most. Use the CPU engine or larger cells.`,
      );
    }
    return this.#device.createBuffer({
      label,
      size: Math.ceil(bytes / 16) * 16,
      usage: STORAGE | UNIFORM | COPY_SRC | COPY_DST,
    });
  }

  #watch(): void {
    this.#device.pushErrorScope('validation');
    this.#device.pushErrorScope('out-of-memory');
  }

  /** Waits for all submitted work, and throws if any of it failed. */
  async #settle(): Promise<void> {
    const checks = [this.#device.popErrorScope(), this.#device.popErrorScope()];
    this.#watch();
    const [memory, invalid] = await Promise.all([...checks, this.#device.queue.onSubmittedWorkDone()]);
    if (memory)
      throw new GpuMemoryError('The GPU has too little memory for this model. Use the CPU engine or larger cells.');
    if (this.#failure ?? invalid) throw new Error(this.#failure ?? invalid?.message);
  }

  allocate(name: string, length: number, stride: number): void {
    // Passes are planned for the windows that there are, so a buffer that grows gets none, and must fit in one binding.
    if (name === 'particles' && length * stride > this.#limit && !this.sizeOf(name)) {
      // A particle's contribution can be the larger of the two.
      const count = Math.ceil((2 * length * stride) / this.#limit);
      const particles = Math.ceil(length / count);
      const { particleWindow } = new Library(this.sources).bufferTypes('engines/webgpu/window');
      const windows = new Records(particleWindow, this.floatBytes, count);
      for (let i = 0; i < count; i++) windows.write(i, { first: i * particles, end: (i + 1) * particles });
      this.#window = { particles, partBytes: { particles: particles * stride, particleWindow: windows.stride } };
      this.#buffers.allocate('particleWindow', count, windows.stride);
      this.write('particleWindow', 0, windows.bytes);
    }
    this.#buffers.allocate(name, length, stride);
  }

  sizeOf(name: string): ReturnType<Engine['sizeOf']> {
    return this.#buffers.sizeOf(name);
  }

  write(name: string, offset: number, bytes: ArrayBuffer): void {
    for (const { part, at, done, size } of this.#spans(name, offset, bytes.byteLength))
      this.#device.queue.writeBuffer(this.#buffers.get(name).handle[part], at, bytes, done, size);
  }

  async read(name: string, offset: number, byteLength: number): Promise<ArrayBuffer> {
    const bytes = new Uint8Array(byteLength);
    for (const { part, at, done, size } of this.#spans(name, offset, byteLength))
      await this.#copy(this.#buffers.get(name).handle[part], at, bytes.subarray(done, done + size));
    return bytes.buffer;
  }

  async #copy(buffer: GPUBuffer, offset: number, into: Uint8Array): Promise<void> {
    const size = into.length;
    const staging = this.#device.createBuffer({ size, usage: MAP_READ | COPY_DST });
    try {
      const encoder = this.#device.createCommandEncoder();
      encoder.copyBufferToBuffer(buffer, offset, staging, 0, size);
      this.#device.queue.submit([encoder.finish()]);
      await staging.mapAsync(MAP_READ);
      into.set(new Uint8Array(staging.getMappedRange()));
    } catch (error) {
      await this.#settle();
      throw error;
    } finally {
      staging.destroy();
    }
  }

  #codeOf({ program, windows }: Dispatch): string {
    const { code, ownParticleOnly } = shaderOf(program);
    const bindsParticles = program.bindings.some(({ name }) => name === 'particles');
    if (!this.#window || (windows && ownParticleOnly) || !bindsParticles) return code;
    // It reaches particles that may lie in other windows.
    throw new GpuMemoryError(
      `With these features, this GPU has room for ${mebibytes(this.#limit)} of particles. Use the CPU engine or larger cells.`,
    );
  }

  async #build({ label, program, constants }: Dispatch, code: string): Promise<GPUComputePipeline> {
    const errorsIn = async (module: GPUShaderModule): Promise<GPUCompilationMessage[]> =>
      (await module.getCompilationInfo()).messages.filter(({ type }) => type === 'error');
    const module = this.#device.createShaderModule({ label, code });
    if ((await errorsIn(module)).length > 0) {
      // Only places in the code as it was linked lead back to a file and line.
      const errors = await errorsIn(this.#device.createShaderModule({ label, code: program.code }));
      if (errors.length > 0)
        throw new Error(errors.map(({ offset, message }) => `${program.locate(offset)}: ${message}`).join('\n'));
    }
    const compute = { module, entryPoint: 'main', constants };
    return this.#device.createComputePipelineAsync({ label, layout: 'auto', compute });
  }

  #pipeline(dispatch: Dispatch): Promise<GPUComputePipeline> {
    const code = this.#codeOf(dispatch);
    const key = JSON.stringify(dispatch.constants) + code;
    const pipeline = this.#pipelines.get(key) ?? this.#build(dispatch, code);
    this.#pipelines.set(key, pipeline);
    return pipeline;
  }

  #bindGroup({ dispatch, pipeline, window }: Launch): GPUBindGroup {
    const entries = dispatch.program.bindings.map(({ name, binding }) => {
      const parts = this.#buffers.get(name).handle;
      return { binding, resource: { buffer: parts[window] ?? parts[0] } };
    });
    return this.#device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries });
  }

  async #plan(library: Library, passes: readonly Pass[], lowMemory: boolean): Promise<Launch[]> {
    const windowCount = this.sizeOf('particleWindow')?.length ?? 1;
    const launches = passes.flatMap((pass) =>
      orderedByWindow(dispatchesFor(library, pass, this.#window?.particles, lowMemory), windowCount),
    );
    const pipelines = await Promise.all(launches.map(([dispatch]) => this.#pipeline(dispatch)));
    return launches.map(([dispatch, window], i) => ({ dispatch, window, pipeline: pipelines[i] }));
  }

  /** The faster scatter is not worth more memory than the particles themselves take, unless that is little. */
  #hasRoomForShares({ dispatch: { program, scratch } }: Launch): boolean {
    const type = program.bindings.find(({ name }) => name === 'shares')?.type;
    if (!scratch.shares || type?.kind !== 'array') return true;
    const bytes = scratch.shares(this.#buffers.lengthOf) * layoutOf(type.element, this.floatBytes).stride;
    return bytes <= Math.min(this.#limit, Math.max(SPARE_BYTES, this.#buffers.get('particles').bytes));
  }

  async compile(library: Library, passes: readonly Pass[]): Promise<Sequence> {
    let launches = await this.#plan(library, passes, false);
    let bound = { version: -1, groups: [] as GPUBindGroup[] };
    return {
      run: async (times = 1) => {
        if (bound.version !== this.#buffers.version) {
          if (!launches.every((launch) => this.#hasRoomForShares(launch)))
            launches = await this.#plan(library, passes, true);
          for (const { dispatch } of launches)
            this.#buffers.provide(dispatch.program, dispatch.scratch, this.floatBytes);
          bound = { version: this.#buffers.version, groups: launches.map((launch) => this.#bindGroup(launch)) };
        }
        const sizes = launches.map(({ dispatch: { invocations, workgroupSize, noStriding } }) =>
          workgroupsFor(invocations(this.#buffers.lengthOf), workgroupSize, this.info.software && !noStriding),
        );
        const encoder = this.#device.createCommandEncoder();
        const compute = encoder.beginComputePass();
        for (let time = 0; time < times; time++) {
          launches.forEach(({ pipeline }, i) => {
            compute.setPipeline(pipeline);
            compute.setBindGroup(0, bound.groups[i]);
            compute.dispatchWorkgroups(sizes[i]);
          });
        }
        compute.end();
        this.#device.queue.submit([encoder.finish()]);
        await this.#settle();
      },
    };
  }

  async dispose(): Promise<void> {
    this.#device.destroy();
  }
}

/** An engine on any standard `GPU` object, or undefined if it has no acceptable adapter. */
export async function createWebGpuEngine(
  gpu: GPU,
  sources: Readonly<Record<string, string>>,
  { allowSoftware }: { allowSoftware: boolean },
): Promise<Engine | undefined> {
  // The kernels need no more than the compatibility level, which OpenGL ES drivers offer too.
  const options = { powerPreference: 'high-performance', featureLevel: 'compatibility' } as const;
  const adapter = await gpu.requestAdapter(options);
  if (!adapter) return undefined;
  const { vendor, architecture, device, description, isFallbackAdapter } = adapter.info;
  const software = isFallbackAdapter || SOFTWARE.test([vendor, architecture, device, description].join(' '));
  if (software && !allowSoftware) return undefined;
  const { maxStorageBufferBindingSize, maxBufferSize } = adapter.limits;
  const opened = await adapter.requestDevice({ requiredLimits: { maxStorageBufferBindingSize, maxBufferSize } });
  return new WebGpuEngine(
    opened,
    { kind: 'gpu', device: device || description || `${vendor} ${architecture}`.trim(), software },
    sources,
  );
}
