import { type Remote, wrap } from 'comlink';
import { onScopeDispose } from 'vue';
import type { Tasks } from './background.worker.ts';

export interface Background {
  run<Result>(task: (tasks: Remote<Tasks>) => Promise<Result>): Promise<Result>;
  /** Gives up what is running, whose promise then rejects. */
  abandon(): void;
}

/** A worker of the calling component's own, for work that grows with the number of particles. */
export function useBackground(): Background {
  let current: { worker: Worker; tasks: Remote<Tasks>; ended: PromiseWithResolvers<never> } | undefined;

  function end(reason: string): void {
    current?.worker.terminate();
    current?.ended.reject(new Error(reason));
    current = undefined;
  }

  function start(): NonNullable<typeof current> {
    const worker = new Worker(new URL('./background.worker.ts', import.meta.url), { type: 'module' });
    const ended = Promise.withResolvers<never>();
    worker.onerror = () => end('The work in the background stopped. Try a smaller model, or reload the page.');
    return { worker, tasks: wrap<Tasks>(worker), ended };
  }

  const abandon = (): void => end('The work was given up.');
  let disposed = false;
  onScopeDispose(() => {
    disposed = true;
    abandon();
  });
  return {
    abandon,
    run(task) {
      if (disposed) return Promise.reject(new Error('The view has been closed.'));
      current ??= start();
      return Promise.race([task(current.tasks), current.ended.promise]);
    },
  };
}
