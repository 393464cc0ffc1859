/** `full` means that the grid needs more blocks than there is room for, and `crowded` the same of particles. */
export const STATUSES = ['running', 'paused', 'finished', 'unstable', 'full', 'crowded'] as const;
export type ClockStatus = (typeof STATUSES)[number];
