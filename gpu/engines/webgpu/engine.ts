import { GpuMemoryError } from '../../../model/gpuMemory.ts';
import type { EngineInfo } from '../../../model/run.ts';
import type { Library } from '../../wgsl/library.ts';
import type { Program } from '../../wgsl/program.ts';
import { Buffers } from '../buffers.ts';
import type { Engine, Pass, Sequence } from '../engine.ts';
import { type Dispatch, dispatchesFor, workgroupsFor } from './dispatches.ts';

// WebGPU's flags, which Dawn does not make global.
const [MAP_READ, COPY_SRC, COPY_DST, UNIFORM, STORAGE] = [0x1, 0x4, 0x8, 0x40, 0x80];
const SOFTWARE = /llvmpipe|lavapipe|softpipe|swiftshader|basic render|\bwarp\b/i;
const mebibytes = (bytes: number): string => `${Math.ceil(bytes / 2 ** 20)} MiB`;

/** Runs the kernels on a WebGPU device, in single precision. */
class WebGpuEngine implements Engine {
  readonly info: EngineInfo;
  readonly floatBytes = 4;
  readonly sortBuffers = [];
  readonly sources: Readonly<Record<string, string>>;
  readonly #device: GPUDevice;
  readonly #buffers: Buffers<GPUBuffer>;
  readonly #pipelines = new Map<string, Promise<GPUComputePipeline>>();
  #failure?: string;

  constructor(device: GPUDevice, info: EngineInfo, sources: Readonly<Record<string, string>>) {
    this.info = info;
    this.sources = sources;
    this.#device = device;
    this.#buffers = new Buffers(
      (name, bytes) => this.#create(name, bytes),
      (buffer) => buffer.destroy(),
    );
    void device.lost.then(
      ({ message }) =>
        (this.#failure ??= `The GPU was lost (${message}). Resume the run, or start it again on the CPU engine.`),
    );
    this.#watch();
  }

  #create(label: string, bytes: number): GPUBuffer {
    const { maxStorageBufferBindingSize, maxBufferSize } = this.#device.limits;
    const limit = Math.min(maxStorageBufferBindingSize, maxBufferSize);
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
    this.#buffers.allocate(name, length, stride);
  }

  sizeOf(name: string): ReturnType<Engine['sizeOf']> {
    return this.#buffers.sizeOf(name);
  }

  write(name: string, offset: number, bytes: ArrayBuffer): void {
    this.#device.queue.writeBuffer(this.#buffers.get(name).handle, offset, bytes);
  }

  async read(name: string, offset: number, size: number): Promise<ArrayBuffer> {
    const staging = this.#device.createBuffer({ size, usage: MAP_READ | COPY_DST });
    try {
      const encoder = this.#device.createCommandEncoder();
      encoder.copyBufferToBuffer(this.#buffers.get(name).handle, offset, staging, 0, size);
      this.#device.queue.submit([encoder.finish()]);
      await staging.mapAsync(MAP_READ);
      return staging.getMappedRange().slice(0);
    } catch (error) {
      await this.#settle();
      throw error;
    } finally {
      staging.destroy();
    }
  }

  async #build(program: Program): Promise<GPUComputePipeline> {
    const module = this.#device.createShaderModule({ code: program.code });
    const errors = (await module.getCompilationInfo()).messages.filter(({ type }) => type === 'error');
    if (errors.length > 0)
      throw new Error(errors.map(({ offset, message }) => `${program.locate(offset)}: ${message}`).join('\n'));
    return this.#device.createComputePipelineAsync({ layout: 'auto', compute: { module, entryPoint: 'main' } });
  }

  #pipeline(program: Program): Promise<GPUComputePipeline> {
    const pipeline = this.#pipelines.get(program.code) ?? this.#build(program);
    this.#pipelines.set(program.code, pipeline);
    return pipeline;
  }

  #bindGroup({ program }: Dispatch, pipeline: GPUComputePipeline): GPUBindGroup {
    const entries = program.bindings.map(({ name, binding }) => ({
      binding,
      resource: { buffer: this.#buffers.get(name).handle },
    }));
    return this.#device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries });
  }

  async compile(library: Library, passes: readonly Pass[]): Promise<Sequence> {
    const dispatches = passes.flatMap((pass) => dispatchesFor(library, pass));
    const pipelines = await Promise.all(dispatches.map(({ program }) => this.#pipeline(program)));
    let bound = { version: -1, groups: [] as GPUBindGroup[] };
    return {
      run: async (times = 1) => {
        if (bound.version !== this.#buffers.version) {
          for (const { program, scratch } of dispatches) this.#buffers.provide(program, scratch, this.floatBytes);
          bound = {
            version: this.#buffers.version,
            groups: dispatches.map((dispatch, i) => this.#bindGroup(dispatch, pipelines[i])),
          };
        }
        const sizes = dispatches.map(({ invocations }) => workgroupsFor(invocations(this.#buffers.lengthOf)));
        const encoder = this.#device.createCommandEncoder();
        const compute = encoder.beginComputePass();
        for (let turn = 0; turn < times; turn++) {
          pipelines.forEach((pipeline, i) => {
            compute.setPipeline(pipeline);
            compute.setBindGroup(0, bound.groups[i]);
            compute.dispatchWorkgroups(...sizes[i]);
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
