/** What a node is in an implicit step. */
export const ROLES = ['unused', 'solved', 'ghost'] as const;
