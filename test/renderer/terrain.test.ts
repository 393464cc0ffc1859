import { describe, expect, it } from 'vitest';
import { openingView, towardViewer } from '../../analysis/display/camera.ts';
import { example } from '../../model/examples/index.ts';
import { parseModel } from '../../model/schema/parse.ts';
import { valueAt } from '../../model/terrain/raster.ts';
import { rectangle } from '../../model/terrain/region.ts';
import { areaOf, cornersAsText, parseCorners } from '../../renderer/forms/corners.ts';
import { afterEdit, modelFrom, SAMPLE, withOutline } from '../../renderer/guided/landslideAnswers.ts';
import { modelFrom as slopeFrom, typedAnswers } from '../../renderer/guided/slopeAnswers.ts';
import { checkModel } from '../../renderer/preview/preview.ts';
import { incline, layer, slideOn, surveyOf } from '../terrain/support.ts';

describe('typed corners', () => {
  const far = rectangle([5e6, 5e6, 5e6 + 0.5, 5e6 + 0.25]);

  it('reads back what it shows, and names the polygon at fault', () => {
    const polygons = [far, rectangle([0, 0, 2, 3])];
    expect(parseCorners(cornersAsText(polygons))).toEqual(polygons);
    expect(() => parseCorners('0 0\n1 0\n1 1\n\n5 5\n6 6')).toThrow('Polygon 2: It needs three corners');
  });

  it('gives areas at survey coordinates, and without holes', () => {
    expect(areaOf(far)).toBe(0.125);
    expect(areaOf([...rectangle([0, 0, 4, 4]), ...rectangle([1, 1, 2, 3])])).toBe(14);
  });
});

describe('the terrain of a preview', () => {
  it('has the scar and the holes, and is seen from below the slope, wherever it lies', () => {
    const shift = 5e6;
    const survey = surveyOf((x, y) => (x > 150 && y > 60 ? NaN : incline(x, y)), 2, shift);
    const preview = checkModel(slideOn(survey, layer([shift + 20, shift + 20, shift + 60, shift + 60], 6))).preview!;
    const heightAt = (x: number, y: number): number => valueAt(preview.ground!, shift + x, shift + y);
    expect(heightAt(40, 40)).toBeCloseTo(80 - 6, 4);
    expect(heightAt(100, 40)).toBeCloseTo(50, 4);
    expect(heightAt(170, 80)).toBeNaN();
    expect(towardViewer(openingView(preview))[0]).toBeGreaterThan(0.3);
  });
});

describe('the guides', () => {
  it('start as the examples that picture them', () => {
    expect(modelFrom(SAMPLE)).toEqual(example('landslide'));
    const [guided, pictured] = [slopeFrom(typedAnswers.value).model, example('slope')].map(parseModel);
    expect(guided).toEqual({
      ...pictured,
      materials: pictured.materials.map((soil) => ({ ...soil, source: undefined })),
    });
  });

  it("leave the sample's source with the sample, and keep the user's own", () => {
    const surface = { type: 'survey', ...surveyOf(incline) };
    const imported = afterEdit(SAMPLE, ['terrain'], { surface });
    expect(imported.source).toMatchObject({ type: 'layer', outline: {} });
    expect(modelFrom(imported).description).toBeUndefined();

    const outlined = withOutline(SAMPLE, rectangle([20, 20, 60, 60])[0]);
    const drawn = withOutline(imported, rectangle([20, 20, 60, 60])[0]);
    expect(afterEdit(drawn, ['terrain'], { surface: { ...surface } }).source).toEqual(outlined.source);
  });
});
