import type { Progress } from '../../model/run.ts';
import type { Data, Records } from '../wgsl/records.ts';
import type { Device } from './device.ts';
import type { SettlingState } from '../steps/explicit/settling.ts';
import type { RowReader } from '../core/feature.ts';
import type { Units } from '../core/units.ts';
import { type ClockStatus, STATUSES, TIME_BLOCK } from '../core/clock.ts';

/** The host's copy of the device's clock. */
export class Clock {
  readonly #device: Device;
  readonly #units: Units;
  #records: Records;

  constructor(device: Device, units: Units) {
    this.#device = device;
    this.#units = units;
    this.#records = device.create('clock', [{}]);
  }

  async refresh(): Promise<void> {
    this.#records = await this.#device.read('clock');
  }

  set(members: Data): void {
    this.#device.write('clock', this.#records.write(0, members));
  }

  /** A member in the solver's units. The parts of a time are added up. */
  get(member: string): number {
    return this.#records.read(0, member).reduce((sum, value) => sum + value);
  }

  has(member: string): boolean {
    return this.#records.find(member) !== undefined;
  }

  /** Reads the row of history that is being filled. */
  readonly row: RowReader = (member) => this.#records.read(0, `row.${member}`);

  /** A time in seconds, as the device holds it. */
  timeOf(seconds: number): [number, number, number] {
    const time = seconds / this.#units('time');
    const rest = time % TIME_BLOCK;
    return [time - rest, Math.floor(rest), rest % 1];
  }

  get status(): ClockStatus {
    return STATUSES[this.get('status')];
  }

  /** Lets the kernels step again. */
  run(): void {
    this.set({ status: STATUSES.indexOf('running') });
  }

  get settling(): SettlingState {
    return {
      steps: this.get('stageSteps'),
      motion: this.get('motion'),
      work: this.get('row.work'),
      internal: this.get('row.internal'),
    };
  }

  /**
   * The kernels' own test of stability (timeStepping.wgsl), which they relax in the first steps of a stage, while stress
   * leads velocity. Here that lead is taken off, so it holds from the first step.
   */
  hasDoubledEnergy(energyFloor: number): boolean {
    const [kinetic, internal, lost, lead] = ['kinetic', 'internal', 'lost', 'lead'].map((name) =>
      this.get(`row.${name}`),
    );
    return kinetic + internal + lost - Math.max(0, lead) > 2 * this.get('peakEnergy') + energyFloor;
  }

  progress(energyFloor: number): Omit<Progress, 'solveSeconds'> {
    const [kinetic, internal, work, dissipated, lost] = ['kinetic', 'internal', 'work', 'dissipated', 'lost'].map(
      (name) => this.get(`row.${name}`),
    );
    const unaccounted =
      kinetic + internal + lost + dissipated - work - this.get('initialEnergy') - this.get('row.lead');
    const joules = this.#units('energy');
    return {
      steps: this.get('steps'),
      time: this.get('row.time') * this.#units('time'),
      timeStep: this.get('row.step') * this.#units('time'),
      particlesLost: this.get('particlesLost'),
      ...(this.has('particlesExisting') && { particles: this.get('particlesExisting') }),
      energy: {
        kinetic: kinetic * joules,
        internal: internal * joules,
        work: work * joules,
        dissipated: dissipated * joules,
        lost: lost * joules,
      },
      energyError: unaccounted / Math.max(this.get('peakEnergy'), energyFloor),
    };
  }
}
