import { bisectCenter } from 'd3-array';
import { defineStore } from 'pinia';
import { computed, type ComputedRef, shallowRef } from 'vue';
import type { RunSummary } from '../../main/api/contract.ts';
import { useLatest } from '../common/latest.ts';
import { api } from '../host/client.ts';
import { RunData } from '../results/RunData.ts';
import { useProject } from './project.ts';
import { useRuns } from './runs.ts';

export interface OpenRun {
  summary: RunSummary;
  data: RunData;
}

/** Loads a run once it has started, and again only as particles are born. */
function useOpenRun(summary: ComputedRef<RunSummary | undefined>): {
  open: ComputedRef<OpenRun | undefined>;
  error: ComputedRef<string | undefined>;
} {
  const project = useProject();
  const identity = computed(() => {
    const run = summary.value;
    if (!run?.frameTimes.length) return undefined;
    // An extension changes its model, and a run that starts again may change its engine.
    return JSON.stringify([project.path, run.id, run.createdAt, run.endTime, run.engine?.kind]);
  });
  const loaded = useLatest(
    () => identity.value && `${summary.value?.tableRows} ${identity.value}`,
    async () => {
      const [wanted, { id, frameTimes, tableRows }] = [identity.value, summary.value!];
      const key = { project: project.path!, run: id };
      return { wanted, frameTimes, tableRows, data: new RunData(key, await api.readRun(key)) };
    },
  );
  const open = computed(() => {
    const [run, last] = [summary.value, loaded.value.value];
    if (!run || !last || last.wanted !== identity.value) return undefined;
    // Until a table that has grown is here, the run stays on show with the frames that the old one serves.
    return {
      summary: run.tableRows === last.tableRows ? run : { ...run, frameTimes: last.frameTimes },
      data: last.data,
    };
  });
  return { open, error: computed(() => loaded.error.value) };
}

/** Which runs are on show, and at which frame. */
export const useResults = defineStore('results', () => {
  const runs = useRuns();
  const [selectedId, comparedId] = [shallowRef<number>(), shallowRef<number>()];
  const run = computed(() => runs.list.find(({ id }) => id === selectedId.value) ?? runs.list.at(-1));
  const compared = computed(() => runs.list.find(({ id }) => id === comparedId.value && id !== run.value?.id));
  const [first, second] = [useOpenRun(run), useOpenRun(compared)];
  /** The selected run, then the one that it is compared with. */
  const open = computed(() => [first.open.value ?? [], (first.open.value && second.open.value) ?? []].flat());
  const error = computed(() => first.error.value ?? second.error.value);

  /** Without a pinned frame, the view follows the newest. */
  const pinnedFrame = shallowRef<number>();
  const lastFrame = computed(() => Math.max(0, (run.value?.frameTimes.length ?? 0) - 1));
  const frame = computed({
    get: () => Math.min(pinnedFrame.value ?? Infinity, lastFrame.value),
    set: (wanted) => (pinnedFrame.value = wanted >= lastFrame.value ? undefined : Math.max(0, Math.round(wanted))),
  });
  const time = computed(() => run.value?.frameTimes[frame.value] ?? 0);
  const seek = (to: number): void => void (frame.value = bisectCenter(run.value?.frameTimes ?? [], to));

  function select(id?: number): void {
    // Picking the other of two compared runs swaps them.
    comparedId.value = id !== undefined && id === comparedId.value ? run.value?.id : undefined;
    [selectedId.value, pinnedFrame.value] = [id, undefined];
  }

  return { run, compared, comparedId, open, error, frame, lastFrame, time, seek, select };
});
