import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { expect, it } from 'vitest';
import { historyCsv, particleCsv } from '../../main/exports/csv.ts';
import { writeSeries } from '../../main/exports/frames.ts';
import { box, rubberModel } from '../solve.ts';
import { talus } from './command.ts';
import { blockModel, recorded, scratchFolder, scriptedValue } from './support.ts';

/** Debian's python3-vtk9 installs for this interpreter. */
const PYTHON = '/usr/bin/python3';
const hasVtk = spawnSync(PYTHON, ['-c', 'import vtkmodules.vtkIOXML']).status === 0;

const READ_WITH_VTK = `
import json, os, sys
from xml.etree import ElementTree
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader
frames = []
for entry in ElementTree.parse(sys.argv[1]).iter('DataSet'):
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(os.path.join(os.path.dirname(sys.argv[1]), entry.get('file')))
    reader.Update()
    grid = reader.GetOutput()
    data = grid.GetPointData()
    frames.append({
        'times': [float(entry.get('timestep')), grid.GetFieldData().GetArray('TimeValue').GetValue(0)],
        'counts': [grid.GetNumberOfPoints(), grid.GetNumberOfCells()],
        'cell': [grid.GetCellType(7), grid.GetCell(7).GetPointId(0)],
        'point': grid.GetPoint(7),
        'values': {data.GetArrayName(i): data.GetArray(i).GetTuple(7) for i in range(data.GetNumberOfArrays())},
    })
print(json.dumps(frames))
`;

it('writes a row for each particle, with the promised columns first', async () => {
  const run = (await recorded(join(scratchFolder(), 'a.talus'), blockModel())).results(1);
  const lines = (await text(Readable.from(particleCsv(run, 3)))).trimEnd().split('\n');
  expect(lines).toHaveLength(9);
  expect(lines[0]).toMatch(/^id,x,y,z,vx,vy,vz,mass,density,pressure,vonMises,plasticStrain,body,ux,uy,uz,sxx,/);
  const row = Object.fromEntries(lines[0].split(',').map((name, i) => [name, Number(lines[8].split(',')[i])]));
  const value = (component: number): number => scriptedValue(3, 7, component);
  expect(row).toMatchObject({
    id: 8,
    z: 0.75 + value(2),
    vy: value(1),
    szx: value(5),
    mass: 125,
    plasticStrain: 0,
    lost: 1,
  });
  expect(row.pressure).toBeCloseTo(-value(1), 9);
});

it('keeps a name that looks like a formula as text', async () => {
  const run = (await recorded(join(scratchFolder(), 'a.talus'), blockModel())).results(1);
  const lines = [...historyCsv(run)].join('').trimEnd().split('\n');
  expect([lines[0], lines.at(-1)]).toEqual([`time,"'=force, ""a"""`, '0.3,-3']);
});

it.skipIf(!hasVtk)("writes a series that VTK's own reader opens", async () => {
  const folder = scratchFolder();
  const run = (await recorded(join(folder, 'a.talus'), blockModel())).results(1);
  const paths = await writeSeries(run, 'vtu', join(folder, 'out', 'a&b'));
  expect(readFileSync(paths[0], 'latin1')).toContain('<AppendedData encoding="raw">');
  const frames = JSON.parse(execFileSync(PYTHON, ['-c', READ_WITH_VTK, paths.at(-1)!], { encoding: 'utf8' }));
  expect(frames).toHaveLength(4);
  expect(frames[1].values.density).toEqual([Math.fround(scriptedValue(1, 7, 0))]);
  expect(frames[3]).toMatchObject({
    times: [0.3, 0.3],
    counts: [8, 8],
    cell: [1, 7],
    point: [0, 1, 2].map((axis) => 0.75 + scriptedValue(3, 7, axis)),
    values: { id: [8], mass: [125], lost: [1], stress: [0, 1, 2, 3, 4, 5].map((i) => scriptedValue(3, 7, i)) },
  });
});

const COUNT_CELLS = `
import json, sys
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader
reader = vtkXMLUnstructuredGridReader()
reader.SetFileName(sys.argv[1])
reader.Update()
cells = (reader.GetOutput().GetCell(i) for i in range(reader.GetOutput().GetNumberOfCells()))
print(json.dumps([cell.ComputeArea() if cell.GetCellType() == 5 else None for cell in cells]))
`;

it.skipIf(!hasVtk)("writes a membrane's triangles, and a vertex for each other particle", async () => {
  const folder = scratchFolder();
  const sheet = {
    name: 'sheet',
    material: 'rubber',
    shape: { type: 'rectangle', min: [0, 0, 1], max: [2, 1, 1] },
    membrane: { thickness: 0.01 },
  };
  const model = rubberModel(
    { shape: box([0, 0, 0], [1, 1, 0.5]) },
    { grid: { cellSize: 0.5 }, time: { end: 1e-4, frames: 1 } },
  );
  writeFileSync(join(folder, 'm.json'), JSON.stringify({ ...model, bodies: [...model.bodies, sheet] }));
  await talus(folder, 'run', 'm.json');
  await talus(folder, 'export', 'm.talus', '--format', 'vtu', '--frame', 'last', '--out', 'last.vtu');
  const areas = JSON.parse(execFileSync(PYTHON, ['-c', COUNT_CELLS, join(folder, 'last.vtu')], { encoding: 'utf8' }));
  expect(areas.filter((area) => area === null)).toHaveLength(32);
  expect(areas.reduce((sum, area) => sum + area, 0)).toBeCloseTo(2, 6);
});
