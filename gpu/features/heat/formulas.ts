/** The thermal loads' formulas, as the function that conduction.wgsl calls. */
import { formulasOf, isThermalLoad } from '../../../model/heat/loads.ts';
import type { Model } from '../../../model/schema/model.ts';
import { assignment, formulaModule, ramped, selector } from '../../generate/formulas.ts';

export function thermalLoadsModule({ loads, definitions }: Model): string {
  const cases = loads.flatMap((load, index): [number, string][] => {
    if (!isThermalLoad(load)) return [];
    const formulas = { ...formulasOf(load), held: Number(load.type === 'temperature') };
    const statements = Object.entries(formulas).map(([member, formula]) =>
      assignment(`value.${member}`, ramped([formula], load), definitions, ['loads', index]),
    );
    return [[index, statements.join('')]];
  });
  return formulaModule(selector('thermalLoad', 'package::features::heat::conduction::ThermalLoad', cases));
}
