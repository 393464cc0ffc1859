/** Every kernel that a model asks an engine for, as each engine would link it. */
import { expect } from 'vitest';
import { plan } from '../../gpu/engines/cpu/plan.ts';
import { dispatchesFor } from '../../gpu/engines/webgpu/dispatches.ts';
import { shaderOf } from '../../gpu/engines/webgpu/shader.ts';
import { edited, functionsOf } from '../../gpu/engines/webgpu/syntax.ts';
import { readSources } from '../../gpu/node/sources.ts';
import { Simulation } from '../../gpu/simulation.ts';
import { nameOf } from '../../gpu/wgsl/program.ts';
import { dawnErrors } from './dawn.ts';

export const SOURCES = readSources();

/** The passes that `work` compiles, each with its library. The engine holds buffers, and runs nothing. */
export async function passesOf(floatBytes, work) {
  const [passes, buffers] = [[], new Map()];
  await work({
    info: { kind: floatBytes === 4 ? 'gpu' : 'cpu' },
    floatBytes,
    sources: SOURCES,
    sortBuffers: [],
    allocate: (name, length, stride) => buffers.set(name, { length, byteLength: length * stride }),
    sizeOf: (name) => buffers.get(name),
    write() {},
    read: async (_name, _offset, bytes) => new ArrayBuffer(bytes),
    async compile(library, list) {
      passes.push(...list.map((pass) => ({ library, pass })));
      return { async run() {} };
    },
  });
  return passes;
}

/** Begins a problem at this stage. */
export const beginning = (problem, stage) => (engine) =>
  Simulation.create({ ...problem, stages: [stage, ...problem.stages.filter((other) => other !== stage)] }, engine);

/** WGSL cannot declare the lane functions that take any type, so their calls become what they mean for a single lane. */
const FOR_ONE_LANE = {
  ofLane: ['(', ')'],
  scatterAdd: ['*(', ') = ', ''],
  prefetch: ['_ = ', ''],
};

function forOneLane(program) {
  const calls = [...functionsOf(program).values()].flatMap(({ elems }) =>
    elems.filter(({ kind }) => kind === 'call-expression'),
  );
  const edits = calls.flatMap(({ function: callee, arguments: given, start, end }) => {
    const texts = FOR_ONE_LANE[nameOf(callee)] ?? [];
    return texts.map((text, i) => ({
      start: given[i - 1]?.end ?? start,
      end: i + 1 < texts.length ? given[i].start : end,
      text,
    }));
  });
  return edited(program.code, edits);
}

/** WebGPU's default limit. */
const MOST_STORAGE_BUFFERS = 8;

/** Has Dawn validate kernels, and keeps count of the files and the switches' values that they were made from. */
export class Validator {
  files = new Set();
  /** As `affine=true`, for a switch in a file that was linked. */
  switches = new Set();
  codes = new Set();

  /** The library, as one that notes what it links. */
  #watched(library) {
    const link = (root, roles, switches) => {
      const program = library.link(root, roles, switches);
      const conditions = { ...library.conditions, ...switches };
      const places = [...program.declarations.values()].map(({ start }) => program.locate(start));
      for (const file of new Set(places.map((place) => /^gpu\/(.*):/.exec(place)[1]))) {
        this.files.add(file);
        for (const name of switchesIn(file)) this.switches.add(`${name}=${conditions[name] ?? false}`);
      }
      return program;
    };
    return { link, bufferTypes: (module) => library.bufferTypes(module) };
  }

  async #validate(code, label) {
    if (this.codes.has(code)) return;
    this.codes.add(code);
    const errors = (await dawnErrors(code)).map(
      ({ message, lineNum }) => `${message}: ${code.split('\n')[lineNum - 1]}`,
    );
    expect.soft(errors, label).toEqual([]);
  }

  /** With `constrained`, also as on a GPU that binds the particles by windows and has no room for the faster scatter. */
  async check(label, work, constrained = false) {
    for (const { library, pass } of await passesOf(4, work)) {
      const ways = [[], ...(constrained ? [[1000], ...(pass.kind === 'scatter' ? [[1000, true]] : [])] : [])];
      for (const dispatch of ways.flatMap((way) => dispatchesFor(this.#watched(library), pass, ...way))) {
        const [where, storage] = [
          `${dispatch.label} for ${label}`,
          dispatch.program.bindings.filter(({ uniform }) => !uniform),
        ];
        await this.#validate(shaderOf(dispatch.program).code, where);
        expect.soft(storage.length, `storage buffers of ${where}`).toBeLessThanOrEqual(MOST_STORAGE_BUFFERS);
      }
    }
    for (const { library, pass } of await passesOf(8, work)) {
      for (const { program } of plan(this.#watched(library), pass)) {
        const where = `${pass.kernel ?? pass.kind} on the CPU for ${label}`;
        expect.soft(() => program.module.checkAll(), where).not.toThrow();
        await this.#validate(forOneLane(program), where);
      }
    }
  }
}

const SWITCHES = new Map(
  Object.entries(SOURCES).map(([file, text]) => [
    file,
    [
      ...new Set(
        [...text.matchAll(/@(?:el)?if\(((?:[^()]|\([^()]*\))*)\)/g)].flatMap(([, test]) => test.match(/\w+/g)),
      ),
    ],
  ]),
);

/** The names that the `@if`s of a file test. */
export const switchesIn = (file) => SWITCHES.get(file) ?? [];
