/** Puts the problem's particles, which are in SI units, into the solver's buffer. */
import { stateVariables } from '../../model/materials/material.ts';
import type { FilledBody } from '../../model/problem/types.ts';
import type { Problem } from '../../model/problem/problem.ts';
import { type Matrix, norm, scale } from '../../model/vector.ts';
import type { Records, Strand } from '../wgsl/records.ts';
import type { Device } from './device.ts';
import type { SolverFrame } from './frame.ts';
import { initialState } from './materials.ts';
import { uploadTriangles } from './triangles.ts';

/** Particles move in batches, so that the host never holds a second copy of them all. */
const BATCH = 32_768;
/** On the way to the device they are filled member by member, so a batch should stay in the processor's cache. */
const FILLED_BATCH = 2048;

/** The problem's particles in order of block, so that neighbours in space are neighbours in memory. */
function orderByBlock(
  { particles, grid }: Problem,
  { origin, firstNode, tableSize, blockEdges }: SolverFrame,
): Uint32Array {
  const keys = new Float64Array(particles.count);
  for (let p = 0; p < particles.count; p++) {
    let key = 0;
    for (let axis = 2; axis >= 0; axis--) {
      const node = (particles.position[3 * p + axis] - origin[axis]) / grid.cellSize - firstNode[axis];
      key = key * tableSize[axis] + Math.max(0, Math.floor((node - 1) / blockEdges[axis]));
    }
    keys[p] = key * particles.count + p;
  }
  keys.sort();
  const order = new Uint32Array(particles.count);
  for (let i = 0; i < order.length; i++) order[i] = keys[i] % particles.count;
  return order;
}

function copyTo(
  { array, first, step }: Strand,
  batch: Uint32Array,
  values: Float64Array,
  width: number,
  component: number,
  shift: number,
  unit: number,
): void {
  for (let i = 0; i < batch.length; i++)
    array[first + i * step] = (values[width * batch[i] + component] - shift) / unit;
}

function lookUp({ array, first, step }: Strand, batch: Uint32Array, keys: Uint32Array, values: Float64Array): void {
  for (let i = 0; i < batch.length; i++) array[first + i * step] = values[keys[batch[i]]];
}

export class ParticleBuffer {
  /** For each particle of the buffer, its index in the problem. */
  readonly order: Uint32Array;
  readonly #problem: Problem;
  readonly #frame: SolverFrame;
  readonly #device: Device;

  constructor(problem: Problem, frame: SolverFrame, device: Device) {
    this.#problem = problem;
    this.#frame = frame;
    this.#device = device;
    this.order = orderByBlock(problem, frame);
  }

  upload(): void {
    const { count, triangles } = this.#problem.particles;
    const fans = triangles && uploadTriangles(triangles, this.order, this.#device);
    const attachments = this.#uploadAttachments();
    this.#device.allocate('particles', count);
    let records: Records | undefined;
    for (let first = 0; first < count; first += FILLED_BATCH) {
      const batch = this.order.subarray(first, first + FILLED_BATCH);
      // Every batch fills the same members, so the records can be used again.
      if (!records || batch.length < FILLED_BATCH) records = this.#device.records('particles', batch.length);
      this.#fill(records, batch, attachments, fans);
      this.#device.write('particles', records, first);
    }
  }

  /** Returns the first attachment and their number, for each particle that has any. */
  #uploadAttachments(): Map<number, [number, number]> {
    const { attachments, model } = this.#problem;
    const { units } = this.#frame;
    const spans = new Map<number, [number, number]>();
    const sorted = attachments.toSorted((a, b) => a.particle - b.particle);
    const contents = sorted.map(({ particle, load, offset, vector }, i) => {
      const [first, count] = spans.get(particle) ?? [i, 0];
      spans.set(particle, [first, count + 1]);
      const unit = model.loads[load].type === 'particleForces' ? units('force') : units('length') ** 2;
      return { load, offset: scale(offset, 1 / units('length')), vector: scale(vector, 1 / unit) };
    });
    if (contents.length > 0) this.#device.create('attachments', contents);
    return spans;
  }

  #fill(records: Records, batch: Uint32Array, attachments: Map<number, [number, number]>, fans?: Uint32Array): void {
    const { particles, bodies, stages, velocityFields } = this.#problem;
    const { units, origin } = this.#frame;
    const length = units('length');
    /** Members that this model's kernels lack are passed over. */
    const fill = (path: string, value: (p: number, component: number) => number): void => {
      records.find(path)?.strands.forEach(({ array, first, step }, component) => {
        for (let i = 0; i < batch.length; i++) array[first + i * step] = value(batch[i], component);
      });
    };
    const copy = (path: string, values: Float64Array | undefined, unit: number, shifts?: readonly number[]): void => {
      if (!values) return;
      records.find(path)?.strands.forEach((strand, component) => {
        copyTo(strand, batch, values, values.length / particles.count, component, shifts?.[component] ?? 0, unit);
      });
    };
    const byBody = (path: string, values: number[]): void => {
      for (const strand of records.find(path)?.strands ?? [])
        lookUp(strand, batch, particles.body, Float64Array.from(values));
    };
    const edgesOf = (p: number): Matrix => bodies[particles.body[p]].edges(p - bodies[particles.body[p]].first);
    const fields = bodies.map((_, body) => velocityFields.findIndex((members) => members.includes(body)));
    const states = bodies.map((_, body): Record<string, number> =>
      Object.assign(
        {},
        ...stages.toReversed().map(({ materials }) => materials[body] && initialState(materials[body], units)),
      ),
    );
    const [mass, volume] = [units('mass'), units('volume')];

    copy('origin', particles.position, length, origin);
    if (bodies.every(({ material }) => material)) copy('mass', particles.mass, mass);
    // A rigid body has no mass, but needs a weight with which to give the grid its velocity.
    else fill('mass', (p) => particles.mass[p] / mass || particles.volume[p] / volume);
    byBody('body', [...bodies.keys()]);
    byBody('field', fields);
    fill('radius', (p) => Math.max(...edgesOf(p).slice(0, this.#problem.dimensions).map(norm)) / length / 2);
    fill('halfEdges', (p, k) => edgesOf(p)[Math.floor(k / 3)][k % 3] / length / 2);
    fill('entrainmentSpeed', (p) => (bodies[particles.body[p]].body.entrainmentSpeed ?? 0) / units('velocity'));
    fill('firstAttachment', (p) => attachments.get(p)?.[0] ?? 0);
    fill('attachmentCount', (p) => attachments.get(p)?.[1] ?? 0);
    copy('initialVolume', particles.volume, volume);
    copy('velocity', particles.velocity, units('velocity'));
    copy('velocityGradient', particles.velocityGradient, units('rate'));
    copy('displacement', particles.displacement, length);
    copy('matter.displacementGradient', particles.displacementGradient, 1);
    for (const name of new Set(states.flatMap(Object.keys)))
      byBody(
        `matter.state.${name}`,
        states.map((state) => state[name] ?? 0),
      );
    for (const { name, dimension } of stateVariables(this.#problem.model.materials))
      copy(`matter.state.${name}`, particles.state[name], units(dimension));
    copy('matter.energy', particles.energy, units('specificEnergy'));
    const bodyOf = (p: number): FilledBody => bodies[particles.body[p]];
    if (particles.pressure || fans) {
      const stressOf = (p: number): number => bodyOf(p).body.membrane?.prestress ?? -(particles.pressure?.[p] ?? 0);
      fill('matter.stress.normal', (p) => stressOf(p) / units('stress'));
    }
    if (!fans) return;
    fill('skin.normal', (p, axis) => bodyOf(p).sheet?.normals[p - bodyOf(p).first][axis] ?? 0);
    fill('skin.clampedLength', (p) => (bodyOf(p).sheet?.clamped.get(p - bodyOf(p).first) ?? 0) / length);
    fill('skin.thickness', (p) => (bodyOf(p).body.membrane?.thickness ?? 0) / length);
    fill('skin.firstTriangle', (p) => fans[p]);
    fill('skin.triangleCount', (p) => fans[p + 1] - fans[p]);
  }

  /** Brings every particle to rest, or gives it its initial velocity. */
  async setVelocities(initial: boolean): Promise<void> {
    const { velocity, velocityGradient } = this.#problem.particles;
    for await (const { records, batch, first } of this.#batches()) {
      for (const [member, values, dimension] of [
        ['velocity', velocity, 'velocity'],
        ['velocityGradient', velocityGradient, 'rate'],
      ] as const) {
        const [column, factor] = [records.find(member), Number(initial) / this.#frame.units(dimension)];
        for (let i = 0; column && values && i < batch.length * column.width; i++) {
          const [row, component] = [Math.floor(i / column.width), i % column.width];
          column.set(row, component, factor * values[column.width * batch[row] + component]);
        }
      }
      this.#device.write('particles', records, first);
    }
  }

  async *#batches(): AsyncGenerator<{ records: Records; batch: Uint32Array; first: number }> {
    for (let first = 0; first < this.order.length; first += BATCH) {
      const batch = this.order.subarray(first, first + BATCH);
      yield { records: await this.#device.read('particles', first, batch.length), batch, first };
    }
  }
}
