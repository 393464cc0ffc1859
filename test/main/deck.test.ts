import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readDeck } from '../../main/formats/deck/read.ts';
import { warningsOf } from '../../model/problem/warnings.ts';
import { discretise } from '../../model/problem/problem.ts';
import type { Model } from '../../model/schema/model.ts';
import { parseModel } from '../../model/schema/parse.ts';
import type { ParticleList } from '../../model/schema/shapes.ts';
import { solve } from '../solve.ts';
import { hasSharedData, SHARED_DATA } from './support.ts';

const PARTS = {
  units: '! Unit: mm g N ms MPa',
  grid: 'grid -10 10 -10 10 0 20 dcell 1 endtime 0.08',
  material: 'material 1 elas 8.93d-3 117d3 0.35',
  particles: 'particle block 1  1 8d-3 0.5  0 0 2  2 3 2',
  more: '',
};

/** Each part is on a line of its own: `more` is line 6. */
const textOf = (parts: Partial<typeof PARTS>): string =>
  ['MPM3D *** A test ! not the title', ...Object.values({ ...PARTS, ...parts }), 'endi'].join('\n');
const read = (parts: Partial<typeof PARTS>, units?: string): ReturnType<typeof readDeck> =>
  readDeck(Buffer.from(textOf(parts)), 'a.mpm', units);
const modelOf = (parts: Partial<typeof PARTS>, units?: string): Model => parseModel(read(parts, units).model);
const listOf = (model: Model, body = 0): ParticleList => model.bodies[body].shape as ParticleList;
const inMillimetres = (model: Model): number[][] =>
  listOf(model).positions.map((point) => point.map((value) => Number((value * 1000).toPrecision(12))));

describe('units', () => {
  it('converts to SI, with the defaults of the format', () => {
    expect(modelOf({ more: 'OutTime 8d-3, Damp 2' })).toMatchObject({
      name: 'A test',
      materials: [{ density: 8930, elasticity: { youngsModulus: 117e9 }, artificialViscosity: { quadratic: 1.5 } }],
      grid: { cellSize: 0.001, min: [-0.01, -0.01, 0], max: [0.01, 0.01, 0.02] },
      solver: { method: 'linear', scheme: 'musl', cfl: 0.9, viscousDamping: 2000 },
      time: { end: 8e-5, frames: 10 },
    });
  });

  it('asks for them where no comment names them', () => {
    expect(() => read({ units: '' })).toThrow(expect.objectContaining({ code: 'deckUnits' }));
    expect(() => read({ more: '! Units: m kg s' })).toThrow('both mm-g-ms and m-kg-s');
    expect(modelOf({ units: '' }, 'm-kg-s').grid.cellSize).toBe(1);
    expect(read({}, 'm-kg-s').warnings).toEqual([expect.stringContaining('A comment names the units mm-g-ms')]);
  });

  it('reads the same deck in any encoding, case and spacing', () => {
    const text = textOf({ more: '! \xc6\xbd\xc3\xe6' }).replace(
      PARTS.material,
      PARTS.material.toUpperCase().replaceAll(' ', ',\t\r\n'),
    );
    expect(readDeck(Buffer.from(text, 'latin1'), 'a.mpm')).toEqual(read({}));
    expect(readDeck(Buffer.from(`\uFEFF${text}`, 'utf16le'), 'a.mpm')).toEqual(read({}));
  });
});

// The orders and counts below are those that MPM3D-F90 gives for the same lines.
describe('particles', () => {
  it('numbers a block along x first, with its own density', () => {
    const model = modelOf({});
    expect(inMillimetres(model).slice(0, 3)).toEqual([
      [0.25, 0.25, 2.25],
      [0.75, 0.25, 2.25],
      [0.25, 0.75, 2.25],
    ]);
    expect(listOf(model).masses).toEqual([1e-6]);
  });

  it.each([
    ['sphere 1  1 3 1  0 0 0  7', 1472, [-6.5, -2.5, 0.5]],
    ['cicl 1  1 3 1  0 0 1  3', 32, [-2.5, -0.5, 1.5]],
    ['blod 1  1 3 1  0 0 0  6 6 1  2.5 2.5 7 2', 27, [1.5, 0.5, 0.5]],
  ])('generates %s', (section, count, second) => {
    const positions = inMillimetres(modelOf({ particles: `particle ${section}` }));
    expect([positions.length, positions[1]]).toEqual([count, second]);
  });

  it('splits a section by material, and keeps the numbering across sections', () => {
    const model = modelOf({
      material: `${PARTS.material} 2 neoh 1 2 0.3`,
      particles: 'particle point 1 3  1 1 1 0 0 1  2 2 1 1 0 1  3 1 2 2 0 1  particle block 2  1 1 1 5 5 5 2 1 1',
      more: 'contact lagr 0.2 0',
    });
    expect(model.bodies.map(({ name, group }, i) => [name, group, listOf(model, i).ids])).toEqual([
      ['body 1, material 1', 'component 1', [1, 3]],
      ['body 1, material 2', 'component 1', [2]],
      ['body 2', 'component 2', [4, 5]],
    ]);
    expect([model.contact?.friction, discretise(model).velocityFields]).toEqual([0.2, [[0, 1], [2]]]);
  });

  it('numbers by order where the numbers repeat', () => {
    const { model, warnings } = read({ particles: 'particle point 1 2  1 1 1 0 0 1  1 1 1 1 0 1' });
    expect([listOf(parseModel(model)).ids, warnings]).toEqual([[1, 2], [expect.stringContaining('numbers repeat')]]);
  });
});

describe('materials', () => {
  it('turns a tangent modulus into a hardening modulus', () => {
    const { strength } = modelOf({ material: 'material 1 pla2 1 100 0.3 2 20' }).materials[0];
    expect(strength).toEqual({ type: 'vonMises', yieldStress: 2e6, hardeningModulus: 25e6 });
  });

  it('gives "seos" to the types that use it', () => {
    const { model, warnings } = read({
      material: 'material 1 sjc 1 100 0.3 2 3 0.5 0.1 1e-3  2 john 1 100 0.3 2 3 0.5 0.1 1.1 20 1800 385 1e-3',
      more: 'seos 1 2 3940 1.49 1.96 0  seos 2 2 3940 1.49 1.96 0  bulk 0 0',
    });
    const [simple, full] = parseModel(model).materials;
    expect(simple.equationOfState).toEqual({ type: 'mieGruneisen', soundSpeed: 3940, slope: 1.49, gamma: 1.96 });
    expect(simple.strength).toMatchObject({ hardeningModulus: 3e6, rateSensitivity: 0.1, referenceStrainRate: 1 });
    expect(full.strength).toMatchObject({ softeningExponent: 1.1, meltingTemperature: 1800, specificHeat: 385 });
    expect([full.equationOfState, full.artificialViscosity]).toEqual([undefined, undefined]);
    expect(warnings).toEqual([expect.stringMatching(/line 6: .*material 2/)]);
  });
});

// What each type does with each equation of state was found by running MPM3D-F90 on a bar of eight particles.
describe('explosives, fluids and failure', () => {
  it('reads an explosive and the points that light it', () => {
    const { materials, detonations } = modelOf({
      material: 'material 1 hiex 1.63d-3 6930',
      more: 'seos 1 3 3.712d5 3.21d3 4.15 0.95 0.3 6993  deto 0 0 2  deto 1 0 2',
    });
    expect(materials[0]).toMatchObject({
      density: 1630,
      burn: { speed: 6930, width: 0.01 },
      relaxation: 0,
      equationOfState: { type: 'jwl', a: 371.2e9, b: 3.21e9, r1: 4.15, r2: 0.95, omega: 0.3, initialEnergy: 6.993e9 },
    });
    expect(detonations.map(({ at }) => at)).toEqual([
      [0, 0, 0.002],
      [0.001, 0, 0.002],
    ]);
    expect(read({ more: 'deto 0 0 0' }).warnings).toEqual([expect.stringContaining('"deto" has no effect')]);
  });

  it("takes a fluid's linear pressure from its bulk modulus, and lets it carry tension", () => {
    const material = 'material 1 null 1e-3 2250 1e-6';
    expect(modelOf({ material, more: 'seos 1 4 1500' }).materials[0]).toMatchObject({
      equationOfState: { type: 'weaklyCompressible', soundSpeed: 1500, leastPressure: -2.25e9 },
      viscosity: { shear: 1e-3 },
    });
    const { model, warnings } = read({ material, more: 'seos 1 4 150' });
    expect(model.materials[0].equationOfState).toMatchObject({ soundSpeed: 1500 });
    expect(warnings).toEqual([expect.stringMatching(/line 6: The bulk modulus .* 1.5 km\/s/)]);
  });

  it.each([
    [
      '1  1 2 3 4 0.4 0.5 0.6 0.25',
      { c0: 1e6, c1: 2e6, c2: 3e6, c3: 4e6, c4: 0.4, c5: 0.5, c6: 0.6, initialEnergy: 25e4 },
    ],
    ['2  3940 1.49 1.96 5', { type: 'mieGruneisen', soundSpeed: 3940, initialEnergy: 5e6 }],
    ['4  3940', { type: 'weaklyCompressible', soundSpeed: 3940 }],
  ])('gives "seos" type %s to metals that fail', (values, equationOfState) => {
    const { materials } = modelOf({
      material: 'material 1 sjcf 1 100 0.3 2 3 0.5 0.1 1e-3 3  2 jcf 1 100 0.3 2 3 0.5 0.1 1.1 20 1800 385 1e-3 0.8',
      more: `seos 1 ${values} seos 2 ${values}`,
    });
    expect(materials).toMatchObject([3, 0.8].map((strain) => ({ equationOfState, failure: { strain } })));
  });

  it('brings a column to rest under "drda", as far down as theory says', async () => {
    const { model } = read({
      units: '! Unit: m kg s',
      grid: 'grid 0 8 0 1 0 1 dcell 1 fixed 1 0 2 2 2 2 dtscale 0.5 endtime 0.1',
      material: 'material 1 elas 1000 1e7 0',
      particles: 'particle block 1 1 1000 0.5 0 0.25 0.25 8 1 1',
      more: 'drda load grav 1 -10 0 0 endl curv disx 8',
    });
    // u = ρ g (L x − x² / 2) / E, at the last centre of a column 4 m long.
    expect((await solve(model)).measures[0].value / (-1e-3 * (4 * 3.75 - 3.75 ** 2 / 2))).toBeCloseTo(1, 1);
  });
});

describe('walls and methods', () => {
  it('widens an open face that rounding would leave particles behind', () => {
    const { model, warnings } = read({ more: 'spy 0 1.2' });
    expect([model.grid.max?.[1], warnings]).toEqual([0.002, [expect.stringContaining('beyond the grid along y')]]);
  });

  it.each([
    ['', 'linear', [0, 0.02]],
    ['sgmp', 'sgmp', [0.001, 0.019]],
    ['gimp', 'gimp', [0.001, 0.019]],
    ['bimp', 'bspline', [0.001, 0.019]],
    ['TLmp', 'movingMesh', [0, 0.02]],
    ['sgmp spz 2 3', 'sgmp', [0.002, 0.003]],
    ['gimp spz 1.5 3.5', 'gimp', [0.002, 0.003]],
    ['spz 0 3.6', 'linear', [0, 0.004]],
  ])('places walls for "%s"', (keywords, method, [low, high]) => {
    const { walls, solver } = modelOf({ more: `fixed 0 0 0 0 1 2 ${keywords}` });
    expect(solver.method).toBe(method);
    expect(walls).toEqual([
      { side: 'zMin', type: 'fixed', position: low },
      { side: 'zMax', type: 'symmetry', position: high },
    ]);
  });

  it.each([
    ['usl on', 'usl'],
    ['usl on musl on', 'musl'],
    ['usf,on musl on', 'usf'],
    ['musl off', 'musl'],
  ])('takes "%s" as %s', (more, scheme) => expect(modelOf({ more }).solver.scheme).toBe(scheme));
});

describe('velocities, loads and measures', () => {
  it('lets a later velocity replace an earlier one', () => {
    const { velocities } = listOf(modelOf({ more: 'velo body 1 1 0 0 node 2 0 5 0 endv' }));
    expect(velocities?.slice(0, 2)).toEqual([
      [1, 0, 0],
      [0, 5, 0],
    ]);
    const sine = listOf(modelOf({ more: 'velo vsin 2 endv' })).velocities!;
    expect(sine[0][0]).toBeCloseTo(2 * Math.sin((Math.PI * 0.25) / 6), 12);
  });

  it('ramps forces but not gravity', () => {
    const model = modelOf({
      more: 'particle block 1 1 1 1 5 5 5 1 1 1  QuLo 2 load grav 2 0 0 -9.8d-3 part 3 0 4 0 body 2 1 0 0 endl',
    });
    expect(model.loads).toEqual([
      { type: 'bodyForce', body: 'body 2', acceleration: [0, 0, -9.8] },
      { type: 'particleForces', body: 'body 1', ids: [3], forces: [[0, 4, 0]], rampTime: 0.002 },
      { type: 'particleForces', body: 'body 2', ids: [13], forces: [[1, 0, 0]], rampTime: 0.002 },
    ]);
    expect(modelOf({ more: 'load grav 1 0 0 -9.8d-3 endl' })).toMatchObject({ gravity: [0, 0, -9.8], loads: [] });
  });

  it('runs a ramped load on to time 100', () => {
    expect(['QuLo 2', 'QuLo 2 endtime 150'].map((more) => modelOf({ more }).time.end)).toEqual([0.1, 0.15]);
  });

  it('measures a bar that flies at a wall, and displacement curves', () => {
    const measures = (more: string): unknown[] => modelOf({ more: `fixed 0 0 0 0 2 0 ${more}` }).measures;
    expect(measures('velo body 1 0 0 -190 endv')).toEqual([{ type: 'taylor', body: 'body 1' }]);
    expect(measures('velo body 1 0 0 190 endv')).toEqual([]);
    expect(measures('velo body 1 5 0 -190 endv')).toEqual([]);
    expect(measures('tecp para smoo outr pres curv pres curv disy 2 curx velx 0 0 0 pt2d 0 1 0 1 0 1')).toEqual([
      { type: 'displacement', name: 'disy2', body: 'body 1', axis: 'y', at: [0.00075, 0.00025, 0.00225] },
    ]);
  });

  it('puts a gauge on the particle of each curve', () => {
    const { model, warnings } = read({
      more: 'curv PRES curx velz 0.7 0.3 2.6 curv velz 8 curv engk curv volu 2 curv prse',
    });
    expect(model.gauges).toEqual([
      { name: 'pres1', quantity: 'pressure', body: 'body 1', at: [0.00025, 0.00025, 0.00225] },
      { name: 'velz8', quantity: 'velocityZ', body: 'body 1', at: [0.00075, 0.00025, 0.00275] },
    ]);
    expect(warnings).toEqual([expect.stringContaining('"volu"'), expect.stringContaining('Did you mean "pres"?')]);
  });
});

describe('faults', () => {
  it.each([
    [{ more: 'numthread 2' }, 'a.mpm, line 6: The keyword "numthread" is not supported'],
    [{ more: 'dtsale 0.5' }, 'Did you mean "dtscale"?'],
    [{ more: 'dtscale 1,5' }, /line 6: "5" stands where a keyword belongs.*decimal comma/],
    [{ more: 'seos 1 5 1' }, 'line 6: 5 cannot be the type of an equation of state. Use a whole number from 1 to 4'],
    [{ more: 'curv pres 13' }, 'line 6: There is no particle 13'],
    [{ material: 'material 1 hiex 1 1', more: 'deto 0 0 0' }, 'line 4: Material 1 has no pressure. Add a "seos"'],
    [{ material: 'material 1 hiex 1 1 seos 1 3 1 1 1 1 1 1' }, 'line 4: Nothing lights this explosive'],
    [{ more: 'fixed 0 0 0 0 3 0' }, 'line 6: 3 cannot be the code of a face'],
    [{ more: 'load part 99 0 0 1 endl' }, 'line 6: There is no particle 99'],
    [{ more: 'velo body 2 0 0 1 endv' }, 'line 6: There is no body 2'],
    [{ material: 'material 1 foam 1 1' }, 'line 4: The material type "foam" is not supported'],
    [{ material: 'material 1 elas 1 1 0.6' }, 'line 4: Material 1, elasticity.poissonsRatio'],
    [{ material: 'material 1 elas 1 1' }, /line 5: "particle" is not a number.*missing value at line 4/],
    [{ particles: 'particle point 1 2  1 1 1 0 0 1' }, 'line 5: 2 particles are announced, but 1 follow'],
    [{ particles: 'particle point 1 1  1 7 1 0 0 1' }, 'line 5: Particle 1 is of material 7'],
    [{ particles: 'particle block 1 1 1 1 0 0 0 9999 9999 9999' }, 'line 5: This makes 1e12 particles'],
    [{ grid: 'spx 0 1 spy 0 1 dcell 1 endt 1' }, 'a.mpm: The grid has no extent along z. Add "spz".'],
  ])('names %j', (parts, message) => expect(() => read(parts)).toThrow(message));

  it('notices a deck that is cut short', () => {
    expect(() => readDeck(Buffer.from(textOf({}).replace('endi', '')), 'a.mpm')).toThrow('without "endi"');
  });
});

describe.skipIf(!hasSharedData)("MPM3D-F90's own decks", () => {
  const real = (name: string): ReturnType<typeof readDeck> =>
    readDeck(readFileSync(join(SHARED_DATA, 'mpm3d', name)), name);

  it('reads the Taylor bar', () => {
    const { model, warnings } = real('Taylor.mpm');
    const { particles, grid, model: parsed } = discretise(parseModel(model));
    expect([particles.count, grid.cells, warnings]).toEqual([21172, [30, 30, 35], []]);
    expect(parsed).toMatchObject({ bodies: [{ velocity: [0, 0, -190] }], measures: [{ type: 'taylor' }] });
  });

  it("reads Cook's membrane", () => {
    const { attachments, grid } = discretise(parseModel(real('Cookmo_SG.mpm').model));
    expect(attachments.reduce((sum, { vector }) => sum + vector[1], 0)).toBeCloseTo(1, 5);
    expect([grid.min, grid.cells]).toEqual([
      [0, -1, -0.5],
      [50, 63, 1],
    ]);
  });

  it('reads the failing slope', () => {
    expect(real('Slopefail.mpm')).toMatchObject({ model: { materials: [{ strength: { type: 'druckerPrager' } }] } });
  });

  it.each(['Taylor', 'Slopefail', 'Cookmo_SG', 'Dam_SGR2', 'SGDeto1k', 'TNT3D'])('has no warnings about %s', (name) => {
    expect(warningsOf(discretise(parseModel(real(`${name}.mpm`).model)))).toEqual([]);
  });
});
