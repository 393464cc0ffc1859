/** The maps of a slide. */
import { heightContours } from '../../analysis/display/heightContours.ts';
import { LIGHT } from '../../analysis/display/palette.ts';
import type { ColourScale, PlanLines } from '../../analysis/display/scene.ts';
import { alongTheSlide, sectionPlot } from '../../analysis/display/sectionLine.ts';
import { planLines, terrainOutlinesOf } from '../../analysis/display/terrainOutlines.ts';
import { affectedOutline } from '../../analysis/terrain/contours.ts';
import { hazardMap, MAP_NAMES, MAPS } from '../../analysis/terrain/maps.ts';
import {
  commonExtent,
  type Extent,
  extentAround,
  extentOf,
  isEmpty,
  type Raster,
  sidesOf,
  statisticsOf,
} from '../../model/terrain/raster.ts';
import { figure, inPairs, key } from './blocks.ts';
import type { Content, Markup } from './markup.ts';
import { mapPicture } from './pictures/map.ts';
import { plotFigures } from './plots.ts';
import type { ReportedRun } from './ReportedRun.ts';
import { FULL_WIDTH, HALF_WIDTH } from './style.ts';
import { shown, type Units } from './units.ts';

export interface MapLayer {
  values: Raster;
  scale: ColourScale;
  title: string;
}

/** The ground that is shown around a slide, as a share of the slide's length. */
const MARGIN = 0.08;

/** Maps of one place, with a key to their lines. */
export function mapFigures(
  terrain: Raster,
  layers: MapLayer[],
  lines: PlanLines[],
  units: Units,
  caption: string,
): Markup {
  const covered = extentOf(layers[0].values);
  const extent = extentAround([covered.slice(0, 2), covered.slice(2), ...lines.flatMap(({ paths }) => paths.flat())]);
  const wider = extent.map((value, i) => value + (i < 2 ? -MARGIN : MARGIN) * Math.max(...sidesOf(extent))) as Extent;
  const common = commonExtent(wider, extentOf(terrain));
  const framing = isEmpty(common) ? extentOf(terrain) : common;
  const [across, tall] = sidesOf(framing);
  const wide = layers.length === 1 || across > 2.5 * tall;
  const layout = {
    width: wide ? FULL_WIDTH : HALF_WIDTH,
    mostHeight: wide && layers.length > 1 ? 230 : 380,
    lengths: units('length', across),
  };
  const pictures = layers.map(({ title, values, scale }) =>
    mapPicture(title, { terrain, values, lines }, framing, layout, scale),
  );
  const entries = [
    { name: `Contours, ${shown(units, heightContours(terrain).interval, 'length')}`, colour: LIGHT.grid },
    ...lines.flatMap(({ title, colour, paths }) => (title && paths.length > 0 ? { name: title, colour } : [])),
  ];
  return figure([wide ? pictures : inPairs(pictures), key(entries)], caption);
}

export async function slideFigures(run: ReportedRun, units: Units): Promise<Content> {
  const { ground, model, reader, lastFrame, summary } = run;
  const [first, maps] = await Promise.all([reader.maps(0), reader.maps(lastFrame)]);
  if (!ground || !first || !maps) return undefined;
  const section = alongTheSlide(ground, maps);
  const clock = units('time', model.time.end).format(summary.frameTimes[lastFrame]);
  const layers = MAP_NAMES.map((name): MapLayer => {
    const [{ title, dimension }, values] = [MAPS[name], hazardMap(maps, name)];
    const max = Math.max(0, statisticsOf(values.values).max || 0);
    const scale = { title, unit: units(dimension, max), map: 'viridis', min: 0, max } as const;
    return { values, scale, title: `${name === 'deposit' ? 'At' : 'Up to'} ${clock}` };
  });
  const lines: PlanLines[] = [
    { title: 'Source', paths: affectedOutline(first, 'deposit').flat(), colour: LIGHT.text },
    ...planLines(terrainOutlinesOf(model.terrain), LIGHT),
    { title: 'Section', paths: section ? [section] : [], colour: LIGHT.selection },
  ];
  const plots = (section ? [false, true] : []).map((overBed) => ({
    plot: sectionPlot([{ data: run, maps }], section!, overBed),
    caption: overBed
      ? 'Vertical thickness along the same section.'
      : 'The section from the crown to the toe. Its two axes differ in scale.',
  }));
  const caption = `Maps of the slide, with north up. Flow shallower than ${shown(units, maps.leastDepth, 'length')} is left out.`;
  return [mapFigures(ground.elevation, layers, lines, units, caption), plotFigures(plots, units)];
}
