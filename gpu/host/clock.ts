import type { Progress } from '../../model/run.ts';
import type { Data, Records } from '../wgsl/records.ts';
import type { Device } from './device.ts';
import type { SettlingState } from './settling.ts';
import type { Units } from './units.ts';

/** In the order of their codes in state/clock.wgsl. */
const STATUSES = ['running', 'paused', 'finished', 'unstable', 'full'] as const;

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

  /** A member in the solver's units. The two parts of a time are added up. */
  get(member: string): number {
    return this.#records.read(0, member).reduce((sum, value) => sum + value);
  }

  /** A time in seconds, as the device holds it. */
  timeOf(seconds: number): [number, number] {
    const time = seconds / this.#units('time');
    return [Math.floor(time), time % 1];
  }

  get status(): (typeof STATUSES)[number] {
    return STATUSES[this.get('status')];
  }

  get settling(): SettlingState {
    return {
      steps: this.get('stageSteps'),
      motion: this.get('motion'),
      work: this.get('ledger.work'),
      internal: this.get('ledger.internal'),
    };
  }

  progress(energyFloor: number): Omit<Progress, 'solveSeconds'> {
    const [kinetic, internal, work, dissipated, lost] = ['kinetic', 'internal', 'work', 'dissipated', 'lost'].map(
      (name) => this.get(`ledger.${name}`),
    );
    const unaccounted =
      kinetic + internal + lost + dissipated - work - this.get('initialEnergy') - this.get('ledger.lead');
    const joules = this.#units('energy');
    return {
      steps: this.get('steps'),
      time: this.get('ledger.time') * this.#units('time'),
      timeStep: this.get('ledger.step') * this.#units('time'),
      particlesLost: this.get('particlesLost'),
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
