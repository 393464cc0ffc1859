import { expect, test } from 'vitest';
import { textCell } from '../../main/exports/csv.ts';
import { readDeck } from '../../main/formats/deck/read.ts';
import { readModelFile } from '../../main/formats/input.ts';
import { parseJson } from '../../main/formats/json.ts';
import { readStl } from '../../main/formats/stl.ts';
import { readAsciiGrid } from '../../main/formats/terrain/asciiGrid.ts';
import { rasterFromPoints } from '../../main/formats/terrain/gridding.ts';
import { readPointList } from '../../main/formats/terrain/pointList.ts';
import { meshVolume, openEdges } from '../../model/geometry/mesh.ts';
import { discretise } from '../../model/problem/problem.ts';
import { warningsOf } from '../../model/problem/warnings.ts';
import { parseModel } from '../../model/schema/parse.ts';
import { readCurve } from '../../model/tables/curves.ts';
import { cellsOf, COMMA } from '../../model/tables/lines.ts';
import { readParticleList } from '../../model/tables/particles.ts';
import { decodeText } from '../../model/text.ts';
import { blockModel, cubeStl } from '../main/support.ts';
import { damaged, fc, orRefused, saving } from './seeded.ts';

const ignore = () => undefined;
const DECK = `! Unit: mm g ms
mpm3d A test
grid -4 4 -4 4 0 8 dcell 1 fixed 0 0 0 0 2 0 endtime 0.01 outtime 0.002 usl off sgmp
material 1 sjcf 8.9d-3 117d3 0.3 90 292 0.3 0.02 1e-3 2  2 hiex 1.63d-3 6930
seos 1 2 3940 1.49 1.96 0 seos 2 3 3.7d5 3.2d3 4.15 0.95 0.3 6993 deto 0 0 4
particle block 1 1 8.9d-3 0.5 0 0 1 2 2 2 particle point 2 1 9 2 2d-4 0 0 4
velo body 1 0 0 -190 endv load grav 1 0 0 -1 part 9 1 0 0 endl curv pres 3
endi`;
const SLIPS = [...'0 1 9 - . , ; e " { } [ ] : ! x 1e99 null é'.split(' '), ' ', '\n', '\t'];
const run = (model) => warningsOf(discretise(parseModel(model)));

test('text is the same however it is saved', async () => {
  const words = fc.array(fc.string({ unit: 'grapheme', maxLength: 4 }));
  await fc.assert(
    fc.property(words, saving, (all, save) => {
      const text = all.map((word) => `The value of this is: ${word}\n`).join('');
      expect(decodeText(save(`Title\n${text}`), 'a')).toEqual({ text: `Title\n${text}`, guessed: false });
    }),
  );
});

test('a table is the same in every dialect, or is refused as ambiguous', async () => {
  const number = fc
    .tuple(fc.integer({ min: -9_999_999, max: 9_999_999 }), fc.nat(4))
    .map(([digits, places]) => (digits / 10 ** places).toFixed(places));
  const dialect = fc.record({
    separator: fc.constantFrom(',', ', ', ';', '\t', ' ', '   ', '|'),
    marks: fc.constantFrom(['.', ''], ['.', ''], [',', ''], ['.', ','], [',', '.'], [',', '\u00a0'], ['.', "'"]),
    title: fc.constantFrom('', 'Survey 7 of 2024\n\n', '# made by hand\n', 'sep=;\n', 'Site,Höhe\nDate,2024-03-01\n'),
    order: fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 }),
    quoted: fc.boolean(),
    capitals: fc.boolean(),
    gap: fc.constantFrom('\n', '\n\n', '\n \n'),
  });
  const rows = fc.array(fc.tuple(number, number, number), { minLength: 3, maxLength: 30 });
  await fc.assert(
    fc.property(rows, dialect, saving, (all, { separator, marks, title, order, quoted, capitals, gap }, save) => {
      const local = (cell) => {
        const [whole, decimals] = cell.split('.');
        return whole.replace(/\B(?=(\d{3})+$)/g, marks[1]) + (decimals ? marks[0] + decimals : '');
      };
      const line = (cells) =>
        order.map((i) => (quoted || cells[i].includes(separator[0]) ? `"${cells[i]}"` : cells[i])).join(separator);
      const header = line(['x', 'y', 'z', 'note'].map((name) => (capitals ? name.toUpperCase() : name)));
      const body = all.map((row, i) => line([...row.map(local), `tree ${i}, old`]));
      // With thousands marked, it takes one clear number to tell the marks apart.
      const isClear = !marks[1] || all.flat().some((cell) => /\d{4}\.|\d{7}/.test(cell.replace(/\.\d+/, '.')));
      fc.pre(isClear);
      const { text } = decodeText(save(`${title}${[header, ...body].join(gap)}`), 'a');
      try {
        const { positions } = readParticleList(text, 3, undefined, ignore);
        expect(positions).toEqual(all.map((row) => row.map(Number)));
      } catch (error) {
        if (!(marks[0] === ',' && /may mark thousands or decimals/.test(error.message))) throw error;
      }
    }),
  );
});

test('a deck is the same in any case, spacing and encoding', async () => {
  const [head, words] = [DECK.split('\n').slice(0, 2), DECK.split('\n').slice(2).join(' ').split(/ +/)];
  const style = fc.tuple(fc.boolean(), fc.constantFrom(' ', '\t', ',', ' , ', '\n', ' ! 注释 1 2 endi\n\n'));
  const { model } = readDeck(Buffer.from(DECK), 'a.mpm');
  await fc.assert(
    fc.property(fc.array(style, { minLength: words.length, maxLength: words.length }), saving, (styles, save) => {
      const body = words.map((word, i) => (styles[i][0] ? word.toUpperCase() : word) + styles[i][1]).join('');
      expect(readDeck(save([...head, body].join('\n')), 'a.mpm').model).toEqual(model);
    }),
    { numRuns: 100 },
  );
});

test('a mesh is closed wherever it lies, whatever round-off does to its corners', async () => {
  const noise = fc.array(fc.integer({ min: -3, max: 3 }), { minLength: 108, maxLength: 108 });
  await fc.assert(
    fc.property(fc.integer({ min: -500, max: 500 }), noise, saving, (shift, errors, save) => {
      const left = [...errors];
      const text = cubeStl(2).replace(/(?<=vertex.*) \d/g, (value) => ` ${Number(value) + shift + 1e-8 * left.pop()}`);
      const mesh = readStl(save(text), 'a.stl');
      expect([mesh.vertices.length, openEdges(mesh), meshVolume(mesh)]).toEqual([8, 0, expect.closeTo(8, 5)]);
    }),
    { numRuns: 100 },
  );
});

test('JSON is read as it is, and a fault in it is given its line', async () => {
  const texts = fc.json().chain((json) => damaged(json, SLIPS));
  await fc.assert(
    fc.property(texts, (text) => {
      try {
        expect(parseJson(text, 'a')).toEqual(JSON.parse(text));
      } catch (error) {
        expect(() => JSON.parse(text)).toThrow();
        expect(error.message).toMatch(/^a, line \d+, column \d+: /);
      }
    }),
  );
});

const TABLE = 'Shot 1\nx (m),y (m),z (m),t\n0,0,1.5,0\n1,0,2,1\n0,1,"3",2\n1,1,4,3\n';
test.for([
  ['deck', DECK, (text) => run(readDeck(Buffer.from(text), 'a.mpm').model)],
  ['model', JSON.stringify(blockModel()), (text) => run(readModelFile(Buffer.from(text), 'a.json').model)],
  ['mesh', cubeStl(2), (text) => readStl(Buffer.from(text), 'a.stl')],
  ['grid', 'ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1\n1 2\n3 4\n', readAsciiGrid],
  ['terrain table', TABLE, (text) => rasterFromPoints(readPointList(text, ignore).points, ignore)],
  ['particle table', TABLE, (text) => readParticleList(text, 3, undefined, ignore)],
  ['curve', TABLE, (text) => readCurve(text, 'z', ignore)],
])('a damaged %s is read or refused, and never crashes', async ([, text, read]) => {
  expect(read(text)).toBeDefined();
  await fc.assert(fc.property(damaged(text, SLIPS), (faulty) => void orRefused(() => read(faulty))));
});

test('a name in CSV is one cell, and never a formula', async () => {
  const name = fc.string({ unit: fc.constantFrom(...'=+-@＝ ,;"\t\ra1(|') });
  await fc.assert(
    fc.property(name, (text) => {
      const [cell, after] = cellsOf(`${textCell(text)},next`, COMMA);
      expect([cell.replace(/^'\s*/, ''), after]).toEqual([text.trim(), 'next']);
      expect(cell).not.toMatch(/^[=+\-@＝]/);
    }),
  );
});
