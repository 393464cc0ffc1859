import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readTerrain } from '../../main/formats/terrain/read.ts';
import { conversion, systemOf, WGS84 } from '../../main/formats/terrain/systems.ts';
import { scratchFolder } from '../main/support.ts';
import { noGdal } from '../terrain/support.ts';

interface Form {
  name: string;
  label: string;
  refusal?: string;
  corner: number[];
  cellSize: number[];
  heights: (number | null)[];
  degrees?: number[];
}

const differs = (ours: ArrayLike<number>, theirs: (number | null)[], tolerance: number) =>
  ours.length !== theirs.length ||
  theirs.some((value, i) => (value === null ? !Number.isNaN(ours[i]) : !(Math.abs(ours[i] - value) <= tolerance)));

function faultOf(form: Form, read: Awaited<ReturnType<typeof readTerrain>> | Error): string | undefined {
  if (read instanceof Error) return form.refusal && read.message.includes(form.refusal) ? undefined : read.message;
  if (form.refusal) return 'is not refused';
  const { corner, cellSize, values } = read.raster;
  if (differs([...corner, ...cellSize], [...form.corner, ...form.cellSize], 1e-6)) return `lies at ${corner}`;
  // GDAL reads the decimals of a text grid in single precision.
  if (differs(values, form.heights, form.name.endsWith('.tif') ? 1e-9 : 1e-4))
    return `has ${values.slice(0, 3)}, not ${form.heights.slice(0, 3)}`;
  if (!form.degrees) return undefined;
  const system = systemOf(read.coordinateSystem);
  if (!system) return 'has no system';
  const degrees = conversion(system, systemOf(WGS84)!)([corner[0] / system.unit, corner[1] / system.unit]);
  // Two metres, by which published shifts between datums differ.
  return differs(degrees, form.degrees, 2e-5) ? `lies at ${degrees}°, not ${form.degrees}°` : undefined;
}

it.skipIf(noGdal)('reads each form of terrain as GDAL does, or refuses it with its cause', async () => {
  const folder = scratchFolder();
  // Debian's GDAL brings its bindings for the system's Python.
  const script = join(import.meta.dirname, '../terrain/forms.py');
  const forms: Form[] = JSON.parse(
    execFileSync('/usr/bin/python3', [script, folder], { encoding: 'utf8', maxBuffer: 1e8 }),
  );
  const names = Map.groupBy(readdirSync(folder), (name) => parseInt(name));
  const faults = [];
  for (const form of forms) {
    const files = names.get(parseInt(form.name))!.map((name) => ({ name, bytes: readFileSync(join(folder, name)) }));
    const fault = faultOf(form, await readTerrain(files).catch((error) => error));
    if (fault) faults.push(`${form.label}: ${fault}`);
  }
  expect(forms.length).toBeGreaterThan(1500);
  expect(faults).toEqual([]);
});
