/** Which of a material's thermal constants a form shows. Two of them can be given in either of two places. */
import type { Schema } from '../../analysis/display/formSchema.ts';
import { fieldsOf, itemsOf, valueAt } from '../../analysis/display/values.ts';
import type { Path } from '../../model/errors.ts';

const THERMAL_FIELDS = ['conductivity', 'specificHeat', 'heatFraction', 'thermalExpansion', 'referenceTemperature'];

/** The fields that stand together under "Heat". */
export const isThermalField = (group: Schema, key: string): boolean =>
  group.title === 'Material' && THERMAL_FIELDS.includes(key);

/** Whether to offer an empty field of the group at `path`. */
export function isOffered(group: Schema, root: unknown, path: Path, key: string): boolean {
  const inStrength = path.at(-1) === 'strength' && key === 'specificHeat';
  if (!inStrength && !isThermalField(group, key)) return true;
  const material = fieldsOf(valueAt(root, inStrength ? path.slice(0, -1) : path));
  // A membrane takes no thermal constants, so only its strength can hold a specific heat.
  const isMembrane = itemsOf(fieldsOf(root).bodies)
    .map(fieldsOf)
    .some((body) => body.membrane && body.material === material.name);
  if (inStrength) return isMembrane && material.specificHeat === undefined;
  const isGas = ['idealGas', 'jwl'].includes(String(fieldsOf(material.equationOfState).type));
  if (isMembrane || isGas || material.burn) return false;
  const strength = fieldsOf(material.strength);
  if (key === 'specificHeat') return strength.specificHeat === undefined;
  if (key === 'heatFraction') return strength.type === 'vonMises';
  return key !== 'referenceTemperature' || material.thermalExpansion !== undefined;
}
