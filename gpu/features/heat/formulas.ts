/** The thermal loads' formulas, as the function that conduction.wgsl calls. */
import type { Expression } from '../../../model/expressions/parse.ts';
import { isThermalLoad, type ThermalLoad } from '../../../model/heat/loads.ts';
import type { Model } from '../../../model/schema/model.ts';
import { assignment, formulaModule, ramped, selector } from '../../generate/formulas.ts';

/** The members of `ThermalLoad` that a load sets. */
function formulasOf(load: ThermalLoad): Record<string, Expression> {
  switch (load.type) {
    case 'temperature':
      return { held: 1, temperature: load.temperature };
    case 'heatFlux':
      return { flux: ramped([load.flux], load)[0] };
    case 'convection':
      return { coefficient: load.coefficient, temperature: load.temperature };
  }
}

export function thermalLoadsModule({ loads, definitions }: Model): string {
  const cases = loads.flatMap((load, index): [number, string][] => {
    if (!isThermalLoad(load)) return [];
    const statements = Object.entries(formulasOf(load)).map(([member, formula]) =>
      assignment(`value.${member}`, [formula], definitions, ['loads', index]),
    );
    return [[index, statements.join('')]];
  });
  return formulaModule(selector('thermalLoad', 'package::features::heat::conduction::ThermalLoad', cases));
}
