import type { Load } from '../schema/loads.ts';

const THERMAL_LOADS = ['temperature', 'heatFlux', 'convection'] as const;

export type ThermalLoad = Extract<Load, { type: (typeof THERMAL_LOADS)[number] }>;

export const isThermalLoad = (load: Load): load is ThermalLoad => THERMAL_LOADS.some((type) => type === load.type);
