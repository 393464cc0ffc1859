/** The first words of the error of a model that outgrows the CPU engine. A stored run is known by them, in every release. */
export const OUTGREW_CPU = 'The model needs more than the 4 GiB that the CPU engine can address.';

export const outgrewCpu = ({ error }: { error?: string }): boolean => error?.startsWith(OUTGREW_CPU) ?? false;
