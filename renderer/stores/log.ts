import { ElNotification } from 'element-plus';
import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import { messageOf } from '../../analysis/display/text.ts';

export interface LogEntry {
  level: 'note' | 'warning' | 'error';
  text: string;
  time: string;
}

const MOST_ENTRIES = 500;

export const useLog = defineStore('log', () => {
  const entries = shallowRef<LogEntry[]>([]);
  let lastNotice: { close(): void } | undefined;

  function add(level: LogEntry['level'], text: string): void {
    const time = new Date().toLocaleTimeString('en-GB');
    entries.value = [...entries.value.slice(1 - MOST_ENTRIES), { level, text, time }];
  }

  /** Also shows the text in a corner. An error stays there until it is dismissed or another notice comes. */
  function announce(level: LogEntry['level'], text: string): void {
    add(level, text);
    lastNotice?.close();
    lastNotice = ElNotification({
      message: text,
      type: level === 'note' ? 'success' : level,
      duration: level === 'error' ? 0 : 5000,
      position: 'bottom-right',
      offset: 20,
    });
  }

  const report = (error: unknown): void => announce('error', messageOf(error));
  return { entries, add, announce, report, dismiss: () => lastNotice?.close() };
});
