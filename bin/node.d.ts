export const nodeIsTooOld: boolean;
export const NO_NODE: string;
export function ownNode(): string | undefined;
