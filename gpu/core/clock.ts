/** `full` means that the grid needs more blocks than there is room for. */
export const STATUSES = ['running', 'paused', 'finished', 'unstable', 'full'] as const;
export type ClockStatus = (typeof STATUSES)[number];
