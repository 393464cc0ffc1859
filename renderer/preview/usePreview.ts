import { type ShallowRef, shallowRef, watch } from 'vue';
import { messageOf } from '../../analysis/display/text.ts';
import { useBackground } from '../common/background.ts';
import { useRuns } from '../stores/runs.ts';
import type { Checked } from './preview.ts';

export interface Check extends Checked {
  busy: boolean;
  /** The model that was checked. */
  input?: unknown;
  /** The preview is of an earlier model, since this one cannot be drawn. */
  outdated?: boolean;
}

export const UNCHECKED: Check = { errors: [], warnings: [], busy: true };

/** A check that has run this long is of a large model: starting a new worker is then quicker than waiting. */
const PATIENCE_MILLISECONDS = 700;

/** Checks a model in the background whenever it changes. */
export function usePreview(model: () => unknown): ShallowRef<Check> {
  const [background, runs] = [useBackground(), useRuns()];
  const check = shallowRef(UNCHECKED);
  let busySince: number | undefined;

  watch(
    model,
    async (input, _, onReplaced) => {
      let replaced = false;
      onReplaced(() => (replaced = true));
      if (input === undefined) return;
      if (input === check.value.input) return void (check.value = { ...check.value, busy: false });
      if (busySince !== undefined && performance.now() - busySince > PATIENCE_MILLISECONDS) background.abandon();
      busySince = performance.now();
      check.value = { ...check.value, busy: true };
      const threads = runs.engines?.find(({ kind }) => kind === 'cpu')?.threads;
      const checked = await background
        .run((tasks) => tasks.checkModel(input, threads))
        .catch((error): Checked => ({ errors: [{ path: [], message: messageOf(error) }], warnings: [] }));
      if (replaced) return;
      busySince = undefined;
      const preview = checked.preview ?? check.value.preview;
      check.value = { ...checked, input, preview, outdated: !checked.preview, busy: false };
    },
    { immediate: true },
  );
  return check;
}
