import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { safeFileName } from '../../main/files.ts';
import { loadInput } from '../../main/formats/input.ts';
import { parseJson } from '../../main/formats/json.ts';
import { applySettings } from '../../main/formats/settings.ts';
import { readStl } from '../../main/formats/stl.ts';
import { decodeText } from '../../main/formats/text.ts';
import { example } from '../../model/examples/index.ts';
import { meshVolume, openEdges } from '../../model/geometry/mesh.ts';
import { discretise } from '../../model/problem/problem.ts';
import type { ModelInput } from '../../model/schema/model.ts';
import { parseModel } from '../../model/schema/parse.ts';
import { blockModel, cubeStl, hasSharedData, recorded, scratchFolder, SHARED_DATA } from './support.ts';

describe('text', () => {
  const text = 'end: 80 µs – é\nsecond line\n';
  const windows = text.replaceAll('\n', '\r\n');
  it.each([
    ['UTF-8 with a mark', Buffer.from(`\uFEFF${windows}`)],
    ['UTF-16 LE with a mark', Buffer.from(`\uFEFF${windows}`, 'utf16le')],
    ['UTF-16 BE with a mark', Buffer.from(`\uFEFF${windows}`, 'utf16le').swap16()],
    ['UTF-16 LE with none', Buffer.from(text, 'utf16le')],
    ['UTF-16 BE with none', Buffer.from(text, 'utf16le').swap16()],
    ['carriage returns and Ctrl-Z', Buffer.from(`${text.replaceAll('\n', '\r')}\x1a`)],
  ])('reads %s', (_, bytes) => expect(decodeText(bytes, 'a')).toEqual({ text, guessed: false }));

  it('says when the code page is a guess', () => {
    expect(decodeText(Buffer.from(text.replace('–', '\x96'), 'latin1'), 'a')).toEqual({ text, guessed: true });
  });

  it('keeps the rest of UTF-8 that has a stray byte', () => {
    const bytes = Buffer.concat([Buffer.from(text), Buffer.of(0xe9)]);
    expect(decodeText(bytes, 'a')).toEqual({ text: `${text}\uFFFD`, guessed: true });
  });

  it('refuses binary data', () => {
    expect(() => decodeText(Buffer.from('PK\x03\x04\x14\0\x08\x01 and more'), 'a.json')).toThrow('not a text file');
  });

  it('makes file names that stay in their folder', () => {
    const names = ['../../etc/x', '<img src=x>', 'CON', '', '--help', 'Béton 混凝土'];
    expect(names.map(safeFileName)).toEqual(['etc x', 'img src x', 'CON_', 'Untitled', 'help', 'Béton 混凝土']);
  });
});

describe('JSON', () => {
  it.each([
    ['{\n  "a": 1,\n}', 'line 3, column 1: A comma comes before "}"'],
    ['{\n  "a": [1, 2,]\n}', 'line 2, column 14: A comma comes before "]"'],
    ['{\n  "a": 1\n  "b": 2\n}', 'line 3, column 3'],
    ['{\n  "a": 5 mm\n}', 'line 2, column 10: "mm" is not expected'],
    ['{\n  "a": steel\n}', 'line 2, column 8: "steel" is not expected'],
    ['{\n  // note\n}', 'line 2, column 3: JSON has no comments'],
    ["{ 'a': 1 }", 'line 1, column 3'],
    ['{ "file": "C:\\meshes" }', 'column 15: A backslash'],
    ['{ "a": [1,', 'line 1, column 11: The file ends too soon'],
    ['', 'The file is empty'],
  ])('places the fault in %j', (text, message) => expect(() => parseJson(text, 'm.json')).toThrow(message));
});

describe('STL', () => {
  const cube = readStl(Buffer.from(cubeStl(2)), 'cube.stl');
  const binary = Buffer.alloc(84 + 50 * 12);
  binary.write('solid, says this binary file');
  binary.writeUInt32LE(12, 80);
  cube.triangles.forEach((triangle, t) =>
    triangle.flatMap((v) => cube.vertices[v]).forEach((value, i) => binary.writeFloatLE(value, 96 + 50 * t + 4 * i)),
  );

  it('joins corners into a closed mesh', () => {
    expect([cube.vertices.length, cube.triangles.length, openEdges(cube), meshVolume(cube)]).toEqual([8, 12, 0, 8]);
  });

  it.each([
    ['binary', binary],
    ['binary with padding', Buffer.concat([binary, Buffer.alloc(2)])],
    ['capitals in UTF-16', Buffer.from(`\uFEFF${cubeStl(2).toUpperCase()}`, 'utf16le')],
    ['one line', Buffer.from(cubeStl(2).replaceAll('\n', ' '))],
    ['decimal commas', Buffer.from(cubeStl(2).replaceAll(' 2', ' 2,0'))],
  ])('reads %s', (_, bytes) => expect(readStl(bytes, 'cube.stl')).toEqual(cube));

  it.each([
    [binary.subarray(0, 300), 'is cut short'],
    [Buffer.from(cubeStl(2).slice(0, 400)), /line \d+: The file ends inside/],
    [Buffer.from(cubeStl(2).replace('vertex 0 0 0', 'vertex 0 NaN 0')), 'line 4: "NaN" is not a number'],
    [Buffer.from('A letter.'), 'not an STL file'],
  ])('names a fault (%#)', (bytes, message) => expect(() => readStl(bytes, 'cube.stl')).toThrow(message));

  it.skipIf(!hasSharedData).each([
    ['CubeInvalidUnicode', 12, 8],
    ['HalfDonut', 288, 2.34315],
    ['Moon_Chinese', 116, 0.888723],
    ['StarWithEmptyHeader', 68, 1.4166],
  ])('agrees with VTK on %s', (name, triangles, volume) => {
    const mesh = readStl(readFileSync(join(SHARED_DATA, 'stl', `${name}.stl`)), name);
    expect([mesh.triangles.length, openEdges(mesh)]).toEqual([triangles, 0]);
    expect(meshVolume(mesh)).toBeCloseTo(volume, 5);
  });
});

describe('meshes in a model', () => {
  function meshModel(): ModelInput {
    const model = blockModel(2);
    const hole = { type: 'box' as const, min: [0, 0, 0] as [0, 0, 0], max: [1, 1, 0.5] as [1, 1, 0.5] };
    model.bodies[0].shape = { type: 'difference', shapes: [{ type: 'mesh', file: 'cube.stl', unit: '1 mm' }, hole] };
    return model;
  }

  it('are read from beside the JSON file', async () => {
    const path = join(scratchFolder(), 'model.JSON');
    writeFileSync(path, JSON.stringify(meshModel()));
    await expect(loadInput(path)).rejects.toThrow(/bodies\[0\]\.shape\.shapes\[0\]\.file: Cannot read/);
    writeFileSync(join(path, '../cube.stl'), cubeStl(1000));
    expect(discretise(parseModel((await loadInput(path)).model)).particles.count).toBe(32);
  });

  it('are never read for a project', async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'cube.stl'), cubeStl(1000));
    const project = await recorded(join(folder, 'a.talus'), blockModel());
    const model = JSON.parse(
      JSON.stringify(meshModel()).replace('"cube.stl"', JSON.stringify(join(folder, 'cube.stl'))),
    );
    project.saveModel(model);
    expect((await loadInput(project.path)).model).toEqual(model);
  });
});

it("takes a model's choices in any letter case, and leaves its names alone", async () => {
  const model = { ...example('cased-charge'), solver: { method: 'gimp' } };
  const shouted = JSON.stringify(model).replace(
    /(?<="(?:type|side|space|method|axis)":")\w+/g,
    (word) => `${word.toUpperCase()} `,
  );
  const file = join(scratchFolder(), 'MODEL.JSON');
  writeFileSync(file, shouted);
  expect(parseModel((await loadInput(file)).model)).toEqual(parseModel(model));
  const { model: changed } = await loadInput(file, { set: ['solver.method=SGMP', 'name=SGMP'] });
  expect(changed).toMatchObject({ name: 'SGMP', solver: { method: 'sgmp' } });
});

describe('--set', () => {
  function changed(...settings: string[]): ModelInput {
    const model = blockModel();
    applySettings(model, settings);
    return model;
  }

  it('reaches fields by index, name and axis, with units', () => {
    const model = parseModel(
      changed(
        'grid.cellSize=0,5mm',
        'bodies[0].velocity[1]=3 km/s',
        'bodies.block.velocity.z=-1',
        'materials["rubber"].elasticity.youngsModulus=2GPa',
        'solver.method=linear',
        'gravity.z=-9.81 m/s2',
        'grid.min=[0, -1 mm, 0]',
        'walls[0]={"side":"zMin","type":"fixed"}',
        'walls.zMin.position=-2mm',
        'measures.travel=',
      ),
    );
    expect(model).toMatchObject({
      grid: { cellSize: 0.0005, min: [0, -0.001, 0] },
      bodies: [{ velocity: [2, 3000, -1] }],
      materials: [{ elasticity: { youngsModulus: 2e9 } }],
      solver: { method: 'linear' },
      gravity: [0, 0, -9.81],
      walls: [{ position: -0.002 }],
      measures: [],
    });
  });

  it.each([
    ['grid.cellSize', 'Write a path, "=" and a value'],
    ['bodies.blok.name=a', 'Did you mean "block"?'],
    ['bodies[3].name=a', 'bodies has no entry 3'],
    ['grid.min.z=1', 'Set the whole list'],
    ['time.end.x=1', 'time.end has no field "x"'],
    ['__proto__.polluted=1', 'has no field "__proto__"'],
  ])('refuses %s', (setting, message) => expect(() => changed(setting)).toThrow(message));
});
