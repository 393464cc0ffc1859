/** `full` means that the grid needs more blocks than there is room for, and `crowded` the same of particles. */
export const STATUSES = ['running', 'paused', 'finished', 'unstable', 'full', 'crowded'] as const;
export type ClockStatus = (typeof STATUSES)[number];

/** The device counts whole units of time in 31 bits up to this many, and multiples of it in a float. */
export const TIME_BLOCK = 2 ** 23;
