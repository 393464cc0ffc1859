import { expect, test } from 'vitest';
import { driveMaterial, materialResponse } from '../../gpu/materialPoint.ts';
import { materialSchema } from '../../model/materials/material.ts';
import { parseWith } from '../../model/schema/parse.ts';
import { IDENTITY, matrix } from '../../model/vector.ts';
import { withEngine } from '../solve.ts';

export const stretching = (x, y = 0, z = 0) =>
  matrix((axis) => IDENTITY[axis].map((one) => one * Math.expm1([x, y, z][axis])));
export const legs = (count, gradient, duration = 1) => Array(count).fill({ gradient, duration });

/** For tests of laws at a single point. A material is `base` with some parts added. */
export function bench({ engine, slack, skip }, base) {
  const materialOf = (parts) => parseWith(materialSchema, { name: 'sample', ...base, ...parts });
  return {
    it: test.skipIf(skip),
    near: (value, expected, tolerance = slack) =>
      expect(Math.abs(value / expected - 1)).toBeLessThan(Math.max(tolerance, slack)),
    drive: (parts, path, cellSize?) =>
      withEngine(engine, (opened) => driveMaterial(opened, materialOf(parts), path, cellSize)),
    load: (parts, loading, strain, strainRate = 1, steps = 200) =>
      withEngine(engine, (opened) =>
        materialResponse(opened, materialOf(parts), { loading, strain, strainRate, steps }),
      ),
  };
}
