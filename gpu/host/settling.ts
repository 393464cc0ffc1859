/** Decides when a settling model is at rest, from step counts alone, so that the answer does not depend on timing. */

const FIRST_LOOK = 40;
/** Each look comes this many times later than the last, so a slow swing is not taken for rest at its turning point. */
const GROWTH = 1.25;
/** Of all the motion so far, the share that may fall between the last two looks. A body on the bed creeps by 1%. */
const AT_REST = 0.02;
const MOST_STEPS = 50_000;
/** In cells. */
const MOST_MOTION = 20;

export class Settling {
  #steps = 0;
  #nextLook = FIRST_LOOK;
  #motionAtLastLook = 0;

  get stepsToNextLook(): number {
    return this.#nextLook - this.#steps;
  }

  /** `motion` is the mean length of the particles' paths in the stage's `steps` so far. */
  judge(steps: number, motion: number): 'moving' | 'atRest' | 'restless' {
    this.#steps = steps;
    if (this.stepsToNextLook > 0) return 'moving';
    if (motion - this.#motionAtLastLook <= AT_REST * motion) return 'atRest';
    this.#motionAtLastLook = motion;
    this.#nextLook = Math.ceil(GROWTH * this.#nextLook);
    return this.#steps >= MOST_STEPS || motion > MOST_MOTION ? 'restless' : 'moving';
  }
}
