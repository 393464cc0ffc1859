import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadInput } from '../../main/formats/input.ts';
import { importOutline, readTerrain, withSidecars } from '../../main/formats/terrain/read.ts';
import { extentAround, extentOf, statisticsOf, valueAt } from '../../model/terrain/raster.ts';
import { rectangle } from '../../model/terrain/region.ts';
import { talus } from '../main/command.ts';
import { scratchFolder } from '../main/support.ts';
import { gdal, noData, noGdal, problemOf, shared, slideOn, sum } from './support.ts';

const file = (name: string, text: string) => [{ name, bytes: Buffer.from(text) }];
const grid = (place: string) => `ncols 3\nnrows 2\n${place}\nNODATA_value -1\n4 -1 6\n1 2 3\n`;
const GRID = grid('xllcorner 400000\nyllcorner 400000\ncellsize 10');
const POINTS = [
  [400005, 400005, 1],
  [400015, 400005, 2],
  [400025, 400005, 3],
  [400005, 400015, 4],
  [400025, 400015, 6],
];
const rows = (write: (point: number[]) => string) => POINTS.map(write).join('\r\n');
const RASTER = {
  corner: [400000, 400000],
  cellSize: [10, 10],
  columns: 3,
  rows: 2,
  values: Float64Array.of(1, 2, 3, 4, NaN, 6),
};
const near = (values: number[], digits: number) => values.map((value) => expect.closeTo(value, digits));

it.for([
  ['corner.asc', GRID],
  ['centre.ASC', grid('XLLCENTER 400005,0\nYLLCENTER 400005,0\nCELLSIZE 10,0')],
  [
    'grass.asc',
    'north:400020\nsouth: 400000\neast: 400030\nwest: 400000\nrows: 2\ncols: 3\nmultiplier: 0.5\n8 * 12\n2 4 6',
  ],
  ['blanks.xyz', rows((point) => ` ${point.join('  ')}`)],
  ['named.csv', `Survey 2024\n\nid,Northing (m),Easting (m),Z\n${rows(([x, y, z]) => `"p, 1",${y}, ${x},${z}`)}`],
  ['commas.csv', `\uFEFFx;y;z\n${rows((point) => point.map((value) => `${value},0`).join(';'))}\n;;\n`],
])('reads %s', async ([name, text]) => {
  expect((await readTerrain(file(name, text))).raster).toEqual(RASTER);
});

it.for([
  ['a.asc', GRID.replace('2 3\n', '2\n'), 'a.asc: It holds 5 heights'],
  ['a.asc', GRID.replace('cellsize', 'celsize'), 'Did you mean "cellsize"'],
  ['a.asc', grid('xllcorner 10\nyllcorner 47\ncellsize 0.0003'), 'look like degrees'],
  ['a.xyz', `${rows((point) => point.join(' '))}\n1 2 x`, 'a.xyz, line 6: "x" is not a number for z'],
  ['a.csv', `x,y,z\nn/a,1,2\n${rows(String)}`, 'a.csv, line 2: "n/a" is not a number for x'],
  ['a.tif', 'II*', 'not a whole GeoTIFF'],
  ['a.tif', GRID, 'not a TIFF file'],
  ['a.asc', ' \n', 'a.asc: It is empty. Copy it again'],
  ['a.asc', `${'1 '.repeat(20)}\n`.repeat(20), "Its rows have 20 numbers, as a grid's do"],
  ['a.xyz', rows(([x, y]) => `${x},${y},`), 'Its column 3 is empty'],
  ['a.xyz', `x;y;z\n${rows(([x, , z]) => `${x};;${z}`)}`, 'Its column 2 is empty'],
])('refuses a faulty %s', async ([name, text, message]) => {
  await expect(readTerrain(file(name, text))).rejects.toThrow(message);
});

it('says that an outline is empty', async () => {
  await expect(importOutline(file('a.geojson', ''), { extent: [0, 0, 1, 1] })).rejects.toThrow('It is empty. Copy');
});

it.for([
  [{ coordinateSystem: 'EPSG:26910+8228' }, 0.3048],
  [{ coordinateSystem: 'EPSG:2227+5703' }, 1],
  // Depths below mean sea level.
  [{ coordinateSystem: 'EPSG:26910+5715' }, -1],
] as const)('takes the unit of heights from %o', async ([options, unit]) => {
  expect((await readTerrain(file('a.asc', GRID), options)).raster.values[0]).toBe(unit);
});

it('keeps ground that is more than 32,767 centimetres high', async () => {
  const { raster } = await readTerrain(file('a.asc', GRID.replace('1 2 3', '150000 2 3')), { heightUnit: 0.01 });
  expect(raster.values[0]).toBe(1500);
});

it('interpolates scattered points, and keeps a wide gap', async () => {
  const points = Array.from({ length: 4000 }, (_, i) => [100 * ((i * 0.754877666) % 1), 100 * ((i * 0.56984029) % 1)]);
  const text = points.filter(([x, y]) => Math.hypot(x - 70, y - 70) > 15).map(([x, y]) => `${x} ${y} ${x / 2 + y / 4}`);
  const { raster } = await readTerrain(file('a.xyz', text.join('\n')));
  expect([valueAt(raster, 30, 40), valueAt(raster, 70, 70)]).toEqual([expect.closeTo(25, 9), NaN]);
});

describe.skipIf(noGdal)('files that GDAL writes', () => {
  async function translated(name: string, options: string, text = GRID) {
    const [from, to] = ['from.asc', name].map(
      (
        (folder) => (base: string) =>
          join(folder, base)
      )(scratchFolder()),
    );
    writeFileSync(from, text);
    gdal('gdal_translate', '-q', ...options.split(' ').map((word) => word.replaceAll('~', ' ')), from, to);
    return readTerrain(await withSidecars(to));
  }

  it.for([
    '-ot Int16 -co COMPRESS=LZW -co PREDICTOR=2 -co TILED=YES',
    '-ot Float32 -co COMPRESS=DEFLATE -co PREDICTOR=3 -mo AREA_OR_POINT=Point',
    '-ot Float64 -co BIGTIFF=YES -co ENDIANNESS=BIG',
    '-ot Int32 -scale 0 1 0 100 -a_scale 0.01 -co COMPRESS=ZSTD',
  ])('%s', async (options) => {
    expect(await translated('a.tif', `-a_srs EPSG:31287 ${options}`)).toEqual(
      expect.objectContaining({ raster: RASTER, coordinateSystem: 'EPSG:31287' }),
    );
  });

  it.for([
    ['a.tif', 'EPSG:2227'],
    ['a.asc', 'EPSG:2227'],
    ['a.tif', '+proj=tmerc~+lon_0=10~+x_0=1000~+ellps=GRS80~+units=us-ft'],
  ])('%s in feet, %s', async ([name, system]) => {
    const { raster } = await translated(name, `-a_srs ${system}`);
    expect([raster.corner[0], raster.values[2]]).toEqual(
      near(
        [400000, 3].map((feet) => (feet * 1200) / 3937),
        5,
      ),
    );
  });

  it('projects degrees to UTM', async () => {
    const { raster, coordinateSystem } = await translated(
      'a.tif',
      '-a_srs EPSG:4326',
      grid('xllcorner 9\nyllcorner 0\ncellsize 0.001'),
    );
    // On the equator at the zone's own meridian, a thousandth of a degree is 111 m.
    expect([coordinateSystem, raster.cellSize[0]]).toEqual(['EPSG:32632', 110]);
    expect(Math.abs(extentOf(raster)[0] - 500_000)).toBeLessThan(110);
  });

  it.for([
    ['b.geojson', 'EPSG:4326'],
    ['b.shp', 'EPSG:32633'],
    ['b.shp', 'EPSG:31287'],
  ])('places %s from %s', async ([name, system]) => {
    const folder = scratchFolder();
    const extent: [number, number, number, number] = [400000, 400000, 400300, 400200];
    const [ring] = rectangle(extent);
    writeFileSync(join(folder, 'a.json'), JSON.stringify({ type: 'Polygon', coordinates: [[...ring, ring[0]]] }));
    gdal('ogr2ogr', '-s_srs', 'EPSG:31287', '-t_srs', system, join(folder, name), join(folder, 'a.json'));
    const { outline } = await importOutline(await withSidecars(join(folder, name)), {
      coordinateSystem: 'EPSG:31287',
      extent,
    });
    // Published shifts of this datum differ by a metre or two.
    extentAround(outline.polygons.flat(2)).forEach((value, i) => expect(Math.abs(value - extent[i])).toBeLessThan(2));
  });
});

describe.skipIf(noData)("other people's files", () => {
  it('describes terrain as GDAL does', async () => {
    const { stdout, stderr } = await talus(scratchFolder(), 'info', shared('fluchthorn.tif'), '--json');
    expect(stderr).toContain('cannot be degrees');
    const [min, max, mean] = near([2330.735, 3394.993, 2799.232], 2);
    expect(JSON.parse(stdout)).toMatchObject({
      kind: 'terrain',
      columns: 300,
      rows: 220,
      cellSize: [10, 10],
      bounds: [-10805, 193395, -7805, 195595],
      elevation: { min, max, mean },
      missingCells: 0,
    });
    const { raster } = await readTerrain(await withSidecars(shared('avaPfa.asc')));
    expect([extentOf(raster)[3], statisticsOf(raster.values).mean]).toEqual(near([364426.5, 1310.043], 2));
  });

  it.skipIf(noGdal)('loads the files that a model names', async () => {
    const path = join(scratchFolder(), 'slide.json');
    const source = { type: 'layer', outline: { file: shared('relPfa.shp') }, depth: 2 } as const;
    writeFileSync(path, JSON.stringify(slideOn({ file: shared('avaPfa.asc') }, source)));
    const area = /OGR_GEOM_AREA \(Real\) = (\S+)/.exec(
      gdal('ogrinfo', '-sql', 'SELECT OGR_GEOM_AREA FROM relPfa', source.outline.file),
    )![1];
    expect(sum(problemOf((await loadInput(path)).model).particles.volume) / (2 * Number(area))).toBeCloseTo(1, 2);
  });
});
