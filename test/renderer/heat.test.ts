import { describe, expect, it } from 'vitest';
import { displayUnit } from '../../analysis/display/displayUnits.ts';
import { MODEL_SCHEMA, schemaAt } from '../../analysis/display/formSchema.ts';
import { gaugeTables } from '../../analysis/display/gaugeTables.ts';
import { LIGHT } from '../../analysis/display/palette.ts';
import { gaugeMeasures } from '../../analysis/measures/gauges.ts';
import { calibrationTargets } from '../../analysis/measures/measures.ts';
import { present as presentStudy } from '../../analysis/studies/present.ts';
import type { Study } from '../../analysis/studies/results.ts';
import type { Path } from '../../model/errors.ts';
import { quenchedBillet } from '../../model/examples/heat.ts';
import type { ModelInput } from '../../model/schema/model.ts';
import { parseModel } from '../../model/schema/parse.ts';
import { parseQuantity } from '../../model/units.ts';
import { waysToAdd } from '../../renderer/editor/newEntries.ts';
import { isOffered } from '../../renderer/forms/materialFields.ts';
import { interpret, present } from '../../renderer/forms/written.ts';
import { checkModel } from '../../renderer/preview/preview.ts';
import { previewScene } from '../../renderer/preview/previewScene.ts';
import { following } from '../../renderer/studies/drafts.ts';

const billet = quenchedBillet();

describe('thermal loads', () => {
  it('coats the faces that each acts on, and labels it with its kind and values', () => {
    const loads: ModelInput['loads'] = [
      { type: 'convection', name: 'Water', body: 'billet', facing: 'xMax', temperature: '20 °C', coefficient: 4000 },
      { type: 'temperature', body: 'billet', facing: 'yMax', temperature: '373.15 + t' },
    ];
    const { marks, guides } = previewScene(checkModel({ ...billet, loads, gauges: [] }).preview!, {
      palette: LIGHT,
      format: (value, dimension) => displayUnit('celsius', dimension, value).format(value),
      hidden: new Set(),
      layers: { grid: false, walls: false, loads: true, gauges: true, surroundings: true },
    });
    expect(marks).toMatchObject([
      { kind: 'callout', label: 'Water: convection', detail: '20 °C, h = 4000 W/(m²·K)', direction: [1, 0, 0] },
      { kind: 'callout', label: 'Surface temperature', detail: '100 °C to 250 °C', direction: [0, 1, 0] },
    ]);
    const [side, top] = guides.filter(({ path }) => path?.[0] === 'loads');
    const span = ({ points }: typeof side, axis: number): number[] =>
      [Math.min, Math.max].map((end) => Math.round(1e3 * end(...points.map((point) => point[axis]))) + 0);
    expect([span(side, 0)[0], span(side, 1), span(top, 0), span(top, 1)[0]]).toEqual([30, [0, 45], [0, 30], 45]);
  });

  it.each([
    ['Surface temperature', ['temperature']],
    ['Convection', ['temperature', 'coefficient']],
  ])('starts a load "%s" with its values missing', (title, keys) => {
    const load = waysToAdd('loads', { root: billet, size: 0.01 })
      .find((way) => way.title === title)!
      .make();
    expect(checkModel({ ...billet, loads: [load] }).errors).toEqual(
      keys.map((key) => ({ path: ['loads', 0, key], message: expect.stringContaining('missing') })),
    );
  });
});

describe('temperatures in °C', () => {
  it('shows freezing as zero, also from single precision', () => {
    const unit = displayUnit('celsius', 'temperature', 300);
    expect([unit.format(Math.fround(273.15)), unit.format(293.15)]).toEqual(['0 °C', '20 °C']);
  });

  it.each(['20 C', '20 ºC', '20 ° C', '68 F'])('says how to write "%s"', (text) => {
    const letter = text.at(-1);
    expect(() => parseQuantity(text, 'temperature')).toThrow(`write °${letter} or deg${letter}`);
    const bodies = [{ ...billet.bodies[0], temperature: text }];
    expect(() => parseModel({ ...billet, bodies })).toThrow(`write °${letter} or deg${letter}`);
  });

  it("does not shift a study's deviation, in its form or in its table", () => {
    const field = following({ follows: true, difference: true }, 'temperature');
    const { text, unit } = present('5 K', field, { system: 'celsius', typical: {} });
    expect([text, interpret('8', field, unit)]).toEqual(['5 K', '8 K']);

    const spread = { title: 'Core', dimension: 'temperature', mean: 373.15, deviation: 5, min: 363.15, max: 383.15 };
    const findings = { type: 'ensemble', measures: [{ ...spread, percentiles: [], correlations: [] }] };
    const study = { id: 1, definition: { type: 'ensemble' }, inputs: [], members: [], findings } as unknown as Study;
    expect(presentStudy(study, () => '°C').tables[0].rows).toEqual([['Core', '100 °C', '5 °C', '90 °C', '110 °C']]);
    expect(presentStudy(study, () => '°F').tables[0].rows[0].slice(1, 3)).toEqual(['212 °F', '9 °F']);
  });
});

describe('temperature gauges', () => {
  const model = parseModel(billet);

  it('tabulates their least, greatest and final values apart from other gauges', () => {
    const rows = model.gauges.slice(1).map((gauge) => ({
      gauge,
      titles: [gauge.name],
      measures: gaugeMeasures(gauge, [0, 1, 2, 3], [400, 410, 300, 320]),
    }));
    const [thermal, other] = gaugeTables([], rows, ({ value }) => value.toFixed(0));
    expect(thermal).toEqual({
      headings: ['Least', 'Greatest', 'Final', 'Arrival'],
      rows: [['skin', '300', '410', '320', '1']],
    });
    expect(other.headings).toEqual(['Peak', 'Arrival', 'Impulse']);
  });

  it('offers them to a calibration', () => {
    const keysOf = (gauge: string): string[] =>
      calibrationTargets(model).flatMap(({ name }) => (name.startsWith(`${gauge}.`) ? name.split('.')[1] : []));
    expect(keysOf('core')).toEqual(['peak', 'arrival', 'least', 'greatest', 'final']);
    expect(keysOf('skin stress')).toEqual(['peak', 'arrival', 'impulse']);
  });
});

it.each([
  [{ type: 'johnsonCook' }, {}, [true, false, false]],
  [{ type: 'johnsonCook', specificHeat: 385 }, {}, [false, false, false]],
  [{ type: 'johnsonCook' }, { membrane: {} }, [false, false, true]],
  [{ type: 'vonMises' }, {}, [true, true, false]],
])('offers a specific heat and a heat fraction in one place for %j in a body %j', (strength, body, offered) => {
  const root = { materials: [{ name: 'metal', strength }], bodies: [{ material: 'metal', ...body }] };
  const offers = (path: Path, key: string): boolean => isOffered(schemaAt(MODEL_SCHEMA, root, path)!, root, path, key);
  const material = ['materials', 0];
  expect([
    offers(material, 'specificHeat'),
    offers(material, 'heatFraction'),
    offers([...material, 'strength'], 'specificHeat'),
  ]).toEqual(offered);
});
