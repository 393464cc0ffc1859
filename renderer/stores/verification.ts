import { defineStore } from 'pinia';
import { shallowReactive, shallowRef } from 'vue';
import type { Verification, VerificationProgress } from '../../main/api/contract.ts';
import { formatDuration, messageOf } from '../../analysis/display/text.ts';
import { api } from '../host/client.ts';
import { useLog } from './log.ts';
import { usePreferences } from './preferences.ts';

/** The verification cases that have been run since the page was loaded. They go on while other views are on show. */
export const useVerification = defineStore('verification', () => {
  const [preferences, log] = [usePreferences(), useLog()];
  const selected = shallowRef<string>();
  const small = shallowRef(true);
  /** By the name of the case: its result, or why it has none. */
  const outcomes = shallowReactive(new Map<string, Verification | { error: string }>());
  const waiting = shallowRef<string[]>([]);
  const progress = shallowRef<VerificationProgress>();

  async function runOne(name: string, options: Parameters<typeof api.verifyCase>[1]): Promise<void> {
    progress.value = { name, runs: 0, share: 0 };
    try {
      const outcome = await api.verifyCase(name, options);
      if (!outcome) return void (waiting.value = []);
      outcomes.set(name, outcome);
      const { passed } = outcome.result;
      log.add(
        passed ? 'note' : 'warning',
        `Case ${name} ${passed ? 'passed' : 'failed'} in ${formatDuration(outcome.seconds)}.`,
      );
    } catch (error) {
      outcomes.set(name, { error: messageOf(error) });
    }
  }

  async function run(names: string[]): Promise<void> {
    const options = { engine: preferences.engine, small: small.value };
    for (waiting.value = names; waiting.value.length > 0;) {
      const [name, ...rest] = waiting.value;
      waiting.value = rest;
      await runOne(name, options);
    }
    progress.value = undefined;
  }

  function cancel(): Promise<void> {
    waiting.value = [];
    return api.cancelVerification();
  }

  function receive(report: VerificationProgress): void {
    if (report.name === progress.value?.name) progress.value = report;
  }

  return { selected, small, outcomes, waiting, progress, run, cancel, receive };
});
