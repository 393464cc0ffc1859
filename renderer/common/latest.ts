import { onScopeDispose, type ShallowRef, shallowRef, watch } from 'vue';
import { messageOf } from '../../analysis/display/text.ts';

export interface Latest<Value> {
  /** The last result. It stays while the next is on its way, so that nothing flickers. */
  value: ShallowRef<Value | undefined>;
  error: ShallowRef<string | undefined>;
  busy: ShallowRef<boolean>;
  /** Resolves once the result matches the present request. */
  settled(): Promise<void>;
}

/**
 * Loads what `request` asks for, whenever that changes. One load runs at a time and only the newest request waits, so
 * dragging a slider never builds up a queue. An undefined request clears the result.
 */
export function useLatest<Request, Value>(
  request: () => Request | undefined,
  load: (request: Request) => Promise<Value>,
): Latest<Value> {
  const [value, error, busy] = [shallowRef<Value>(), shallowRef<string>(), shallowRef(false)];
  let wanted: Request | undefined;
  let working = Promise.resolve();

  async function catchUp(): Promise<void> {
    busy.value = true;
    for (let taken: Request | undefined; wanted !== undefined && taken !== wanted;) {
      taken = wanted;
      try {
        const loaded = await load(taken);
        if (wanted !== undefined) [value.value, error.value] = [loaded, undefined];
      } catch (reason) {
        if (taken === wanted) [value.value, error.value] = [undefined, messageOf(reason)];
      }
    }
    busy.value = false;
  }

  watch(
    request,
    (next) => {
      wanted = next;
      if (next === undefined) value.value = error.value = undefined;
      else if (!busy.value) working = catchUp();
    },
    { immediate: true },
  );
  onScopeDispose(() => (wanted = undefined));
  return { value, error, busy, settled: () => working };
}
