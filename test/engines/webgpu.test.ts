import { describe, expect, test, vi } from 'vitest';
import { dispatchesFor } from '../../gpu/engines/webgpu/dispatches.ts';
import { ownParticleEdits } from '../../gpu/engines/webgpu/ownParticle.ts';
import { edited, functionsOf } from '../../gpu/engines/webgpu/syntax.ts';
import { readSources } from '../../gpu/node/sources.ts';
import { Library } from '../../gpu/wgsl/library.ts';
import { box, largest, noGpu, rubberModel, solve } from '../solve.ts';

/** The code of the shaders that have been made. */
const codes = vi.hoisted((): string[] => []);

vi.mock('../../gpu/engines/webgpu/engine.ts', async (original) => {
  const { createWebGpuEngine } = await original<typeof import('../../gpu/engines/webgpu/engine.ts')>();
  function shrunk(device: GPUDevice): GPUDevice {
    const create = device.createShaderModule.bind(device);
    return Object.defineProperties(device, {
      limits: { value: { maxStorageBufferBindingSize: 2 ** 20, maxBufferSize: 2 ** 20 } },
      createShaderModule: { value: (given) => codes.push(given.code) && create(given) },
    });
  }
  async function requestAdapter(gpu: GPU, options: GPURequestAdapterOptions) {
    const adapter = await gpu.requestAdapter(options);
    return adapter && { info: adapter.info, limits: {}, requestDevice: () => adapter.requestDevice().then(shrunk) };
  }
  return {
    createWebGpuEngine: (gpu, sources, options) =>
      createWebGpuEngine({ requestAdapter: (given) => requestAdapter(gpu, given) } as GPU, sources, options),
  };
});

describe('a private copy of the particle', () => {
  function rewritten(body: string) {
    const source = `
      struct Particle { mass: f32, velocity: vec3f, partner: u32 }
      @group(0) @binding(2) var<storage, read_write> particles: array<Particle>;
      fn massOf(p: u32) -> f32 { return particles[p].mass; }
      fn count() -> u32 { return 1u; }
      fn run(p: u32) { ${body} }`;
    const library = new Library({ ...readSources(), 'sample.wgsl': source });
    const [{ program }] = dispatchesFor(library, { kind: 'map', kernel: 'sample', over: 'particles' });
    const edits = ownParticleEdits(program, functionsOf(program));
    return edits && edited(program.code, edits);
  }
  const stored = (code = '') => [...code.matchAll(/particles\[bound\]\.?(\w*) =/g)].map(([, member]) => member);

  test.for([
    ['_ = massOf(p);', []],
    ['particles[p].velocity.x += massOf(p);', ['velocity']],
    ['particles[p].partner++; particles[p].velocity[0] = 1.0;', ['partner', 'velocity']],
    ['let mass = &particles[p].mass; *mass = 1.0;', ['mass']],
    ['particles[p] = Particle();', ['']],
  ] as const)('stores what %s may change', ([body, members]) => {
    expect(rewritten(body)).toBeDefined();
    expect(stored(rewritten(body))).toEqual(members);
  });

  test.for([
    '_ = particles[p + 1u].mass;',
    '_ = massOf(p) + massOf(particles[p].partner);',
    '{ let p = 0u; _ = particles[p].mass; }',
    'var q = p; q++; _ = massOf(q);',
    'let all = &particles; _ = (*all)[0].mass;',
  ])('is refused for %s', (body) => {
    expect(rewritten(body)).toBeUndefined();
  });
});

describe.skipIf(noGpu)('on a device that binds 1 MiB', () => {
  const modelOf = (method: string, particlesPerCell: number, cellSize: number) =>
    rubberModel(
      { shape: box([0, 0, 0], [0.4, 0.4, 0]), velocity: ['sin(20 * X)', 'X * Y', 0], particlesPerCell },
      { space: 'planeStrain', solver: { method }, grid: { cellSize }, time: { end: cellSize / 20, frames: 1 } },
    );

  test.for([
    { name: 'particles go by windows', model: modelOf('sgmp', 12, 0.04), sign: 'particleWindow' },
    { name: 'the layers of a wide stencil go by windows', model: modelOf('cpgimp', 10, 0.05), sign: 'particleWindow' },
    {
      name: 'nodes gather where shares have no room',
      model: modelOf('bspline', 1, 0.006),
      sign: 'addShare(sum, contributions[',
    },
  ])('$name', async ({ model, sign }) => {
    codes.length = 0;
    const [precise, first, second] = [await solve(model), await solve(model, 'gpu'), await solve(model, 'gpu')];
    expect(codes.some((code) => code.includes(sign))).toBe(true);
    const [expected, found, again] = [precise, first, second].map(({ frame }) => frame.fields.stress);
    expect(largest(found.map((stress, i) => stress - expected[i])) / largest(expected)).toBeLessThan(1e-4);
    expect(found.every((stress, i) => stress === again[i])).toBe(true);
  });
});

// Each particle is at an edge of its stencil, and moves by less than its position can show in single precision.
test.skipIf(noGpu).for([
  ['sgmp', 0],
  ['bspline', 0],
  ['cpdi', 0.5],
])('%s sorts a particle into the cell that it then scatters from', async ([method, shift]) => {
  const input = rubberModel(
    { shape: box([shift, 0, 0], [16 + shift, 0, 0]), particlesPerCell: 1, velocity: ['-1e-6 * (1 + X / 16)', 0, 0] },
    { space: '1d', grid: { cellSize: 1, min: [-4, 0, 0], max: [20, 0, 0] }, solver: { method }, time: { end: 0.05 } },
  );
  const [cpu, gpu] = [await solve(input), await solve(input, 'gpu')].map(({ frame }) => frame.fields.velocity);
  expect(largest(gpu.map((value, i) => value - cpu[i])) / largest(cpu)).toBeLessThan(1e-4);
});
