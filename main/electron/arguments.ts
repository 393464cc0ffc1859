import { resolve } from 'node:path';

/** The file that the system asks Talus to open. Chromium's own switches may come before or after it. */
export function fileAmong(words: readonly string[], folder: string): string | undefined {
  const file = words.findLast((word) => !word.startsWith('-') && /\.(talus|json|mpm)$/i.test(word));
  return file && resolve(folder, file);
}
