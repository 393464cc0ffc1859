/** Which particle each slot of the device's buffer holds. It follows the device's log of births. */
import { InputError } from '../../model/errors.ts';
import { MAX_PARTICLES } from '../../model/limits.ts';
import { tableUpTo } from '../../model/presence.ts';
import { isInOrderOfId, orderById, particleTable } from '../../model/problem/particles.ts';
import type { Problem } from '../../model/problem/problem.ts';
import type { Frame, ParticleTable } from '../../model/results.ts';
import { formatNumber } from '../../model/units.ts';
import type { Units } from '../core/units.ts';
import type { Clock } from './clock.ts';
import type { Device } from './device.ts';

const LAST_ID = 2 ** 32 - 1;

export function inverseOf(order: Uint32Array): Uint32Array {
  const inverse = new Uint32Array(order.length);
  for (let i = 0; i < order.length; i++) inverse[order[i]] = i;
  return inverse;
}

function lengthened<Numbers extends Uint32Array | Float64Array>(values: Numbers, length: number): Numbers {
  const longer = new (values.constructor as new (length: number) => Numbers)(length);
  longer.set(values);
  return longer;
}

export class Population {
  /** For each slot in use, the problem's index of the particle that was seeded there, or that this one comes from. */
  seeds: Uint32Array;
  /** For each slot in use, its row in the results. */
  rows: Uint32Array;
  /** Whether particles can be born. */
  readonly grows: boolean;
  readonly #problem: Problem;
  readonly #units: Units;
  readonly #device: Device;
  #table?: ParticleTable;

  /** `order` holds the problem's index of each particle as it was uploaded. */
  constructor(problem: Problem, units: Units, device: Device, order: Uint32Array) {
    this.#problem = problem;
    this.#units = units;
    this.#device = device;
    this.grows = device.has('births');
    const rowOf = isInOrderOfId(problem.particles) ? undefined : inverseOf(orderById(problem.particles));
    [this.seeds, this.rows] = [order, rowOf ? order.map((p) => rowOf[p]) : order];
  }

  /** The particles that the run begins with. */
  get seeded(): ParticleTable {
    const table = particleTable(this.#problem.particles);
    return this.grows ? { ...table, parent: new Uint32Array(table.id.length) } : table;
  }

  /** Those, and all that had been born by the last `refresh`. */
  get table(): ParticleTable {
    return this.#table ?? this.seeded;
  }

  get rowCount(): number {
    return this.#table?.id.length ?? this.#problem.particles.count;
  }

  /** As a frame carries them. */
  get born(): Frame['born'] {
    if (!this.#table) return undefined;
    const [{ id, body, position, mass, parent }, { count }] = [this.#table, this.#problem.particles];
    return {
      id: id.slice(count),
      body: body.slice(count),
      position: position.slice(3 * count),
      mass: mass.slice(count),
      parent: parent!.slice(count),
    };
  }

  /** Throws if the results cannot number so many births. */
  checkRoomFor(births: number): void {
    const { id, count } = this.#problem.particles;
    if (count + births > MAX_PARTICLES) {
      throw new InputError(
        `More than ${formatNumber(MAX_PARTICLES)} particles would have existed, which is the limit. Split fewer, or use larger cells.`,
      );
    }
    if (id.reduce((a, b) => Math.max(a, b)) + births > LAST_ID) {
      throw new InputError(`New particles would need numbers above ${LAST_ID}. Give the listed particles lower ones.`);
    }
  }

  /** Takes in the births since the last call. Positions and masses are worked out here, in double precision. */
  async refresh(clock: Clock): Promise<void> {
    const known = this.rowCount - this.#problem.particles.count;
    const count = this.grows ? clock.get('birthCount') - known : 0;
    if (count === 0) return;
    const records = await this.#device.read('births', known, count);
    const [slot, source, share, offset] = ['slot', 'source', 'share', 'offset'].map((name) => records.column(name).get);
    const blank = (): Uint32Array => new Uint32Array(count);
    const [position, mass] = [new Float64Array(3 * count), new Float64Array(count)];
    const first = this.rowCount;
    const table = tableUpTo(this.table, { born: { id: blank(), body: blank(), parent: blank(), position, mass } });
    const [rows, seeds] = [this.rows, this.seeds].map((values) => lengthened(values, clock.get('slotsInUse')));
    const length = this.#units('length');
    for (let i = 0, row = first; i < count; i++, row++) {
      const parent = rows[source(i)];
      table.id[row] = table.id[row - 1] + 1;
      table.parent![row] = table.id[parent];
      table.body[row] = table.body[parent];
      table.mass[row] = table.mass[parent] * share(i);
      for (let axis = 0; axis < 3; axis++)
        table.position[3 * row + axis] = table.position[3 * parent + axis] + offset(i, axis) * length;
      [rows[slot(i)], seeds[slot(i)]] = [row, seeds[source(i)]];
    }
    [this.#table, this.rows, this.seeds] = [table, rows, seeds];
  }
}
