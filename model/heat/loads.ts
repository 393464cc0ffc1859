import type { Expression } from '../expressions/parse.ts';
import type { Load } from '../schema/loads.ts';

const THERMAL_LOADS = ['temperature', 'heatFlux', 'convection'] as const;

export type ThermalLoad = Extract<Load, { type: (typeof THERMAL_LOADS)[number] }>;

export const isThermalLoad = (load: Load): load is ThermalLoad => THERMAL_LOADS.some((type) => type === load.type);

/** By the key that each has in the load. */
export function formulasOf(load: ThermalLoad): Record<string, Expression> {
  if (load.type === 'heatFlux') return { flux: load.flux };
  return { temperature: load.temperature, ...('coefficient' in load && { coefficient: load.coefficient }) };
}
