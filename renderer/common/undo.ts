import { computed, type ComputedRef, shallowRef } from 'vue';

const MOST_STEPS = 200;

export interface Undoable<State> {
  present: ComputedRef<State>;
  canUndo: ComputedRef<boolean>;
  canRedo: ComputedRef<boolean>;
  commit(state: State): void;
  reset(state: State): void;
  undo(): void;
  redo(): void;
}

/** States are immutable and share what did not change, so a step costs little even beside a large mesh. */
export function useUndoable<State>(initial: State): Undoable<State> {
  const timeline = shallowRef({ states: [initial], at: 0 });
  const canUndo = computed(() => timeline.value.at > 0);
  const canRedo = computed(() => timeline.value.at < timeline.value.states.length - 1);
  const move = (by: number): void => void (timeline.value = { ...timeline.value, at: timeline.value.at + by });
  return {
    present: computed(() => timeline.value.states[timeline.value.at]),
    canUndo,
    canRedo,
    commit(state) {
      const states = [...timeline.value.states.slice(0, timeline.value.at + 1).slice(-MOST_STEPS), state];
      timeline.value = { states, at: states.length - 1 };
    },
    reset: (state) => void (timeline.value = { states: [state], at: 0 }),
    undo: () => move(-Number(canUndo.value)),
    redo: () => move(Number(canRedo.value)),
  };
}
