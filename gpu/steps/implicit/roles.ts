/** What a node is in an implicit step. A ghost's displacement follows from real nodes, but it may have scalars to solve for. */
export const ROLES = ['unused', 'solved', 'ghost', 'solved_ghost'] as const;
