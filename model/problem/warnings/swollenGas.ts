/** After a run: a gas whose particles claim more room than there is. */
import { volumeOfSection } from '../../geometry/rings.ts';
import { isGas } from '../../materials/material.ts';
import type { Frame, ParticleTable } from '../../results.ts';
import { hoopAxesOf } from '../../schema/model.ts';
import { formatNumber } from '../../units.ts';
import type { Problem } from '../problem.ts';

const MOST_EXCESS = 1.25;

/**
 * A particle's density follows its own strain. In the hot core of a blast, on a fixed grid, that strain drifts away from
 * how the particles lie. The room is the whole cylinder or ball around the gas, so only a gross drift is reported.
 */
export function swollenGasWarnings({ model, bodies, grid }: Problem, table: ParticleTable, frame: Frame): string[] {
  const hoopAxes = hoopAxesOf(model);
  const gases = bodies.map(({ material }) => material && isGas(material));
  if (hoopAxes === 0 || !gases.includes(true)) return [];
  const { displacement, density, lost } = frame.fields;
  let [volume, widest, lowest, highest] = [0, 0, Infinity, -Infinity];
  table.body.forEach((body, row) => {
    if (!gases[body] || lost[row]) return;
    const [x, y] = [0, 1].map((axis) => table.position[3 * row + axis] + displacement[3 * row + axis]);
    volume += table.mass[row] / density[row];
    [widest, lowest, highest] = [Math.max(widest, x), Math.min(lowest, y), Math.max(highest, y)];
  });
  const [radius, height] = [widest + grid.cellSize, hoopAxes === 1 ? highest - lowest + 2 * grid.cellSize : 1];
  const excess = volume / volumeOfSection(radius * height, radius / 2, hoopAxes);
  if (!(excess > MOST_EXCESS)) return [];
  const method = hoopAxes === 2 ? 'movingMesh' : 'cpgimp';
  const remedy = model.solver.method === method ? 'an earlier end time' : `solver.method "${method}"`;
  const times = excess < 1000 ? formatNumber(excess, 2) : 'over 1,000';
  return [
    `By its density, the gas would fill ${times} times the room that it has. Pressure and density read low where it has expanded most, but fronts are not affected. Check those with ${remedy}.`,
  ];
}
