/** Decides when a settling model is at rest, from step counts alone, so that the answer does not depend on timing. */

const FIRST_LOOK = 40;
/** Each look comes this many times later than the last, so a slow swing is not taken for rest at its turning point. */
const GROWTH = 1.25;
/** The share by which the energies may change between two looks. Motion would not do: it goes on in modes without any. */
const AT_REST = 0.01;
const MOST_STEPS = 50_000;
/** In cells. */
const MOST_MOTION = 20;

export interface SettlingState {
  /** Since the stage began. */
  steps: number;
  /** The longest move of each step, added up. */
  motion: number;
  work: number;
  internal: number;
}

export class Settling {
  #steps = 0;
  #nextLook = FIRST_LOOK;
  #last: SettlingState;
  #scale = 0;
  readonly #first: SettlingState;

  constructor(first: SettlingState) {
    this.#first = this.#last = first;
  }

  get stepsToNextLook(): number {
    return this.#nextLook - this.#steps;
  }

  judge(state: SettlingState): 'moving' | 'atRest' | 'restless' {
    this.#steps = state.steps;
    if (this.stepsToNextLook > 0) return 'moving';
    const changeFrom = ({ work, internal }: SettlingState): number =>
      Math.abs(state.work - work) + Math.abs(state.internal - internal);
    this.#scale = Math.max(this.#scale, changeFrom(this.#first));
    if (changeFrom(this.#last) <= AT_REST * this.#scale) return 'atRest';
    this.#last = state;
    this.#nextLook = Math.ceil(GROWTH * this.#nextLook);
    return state.steps >= MOST_STEPS || state.motion > MOST_MOTION ? 'restless' : 'moving';
  }
}
