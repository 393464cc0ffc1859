import { computed, type ComputedRef } from 'vue';
import type { ColourScale, PlanLines, Scene } from '../../analysis/display/scene.ts';
import { alongTheSlide, type SectionLine } from '../../analysis/display/sectionLine.ts';
import { planLines, ringsOf, terrainOutlinesOf } from '../../analysis/display/terrainOutlines.ts';
import type { FlowMaps } from '../../model/results.ts';
import type { Outline } from '../../model/schema/terrain.ts';
import { affectedOutline } from '../../analysis/terrain/contours.ts';
import { depthUnder, hazardMap, MAPS } from '../../analysis/terrain/maps.ts';
import {
  commonExtent,
  type Extent,
  extentAround,
  extentOf,
  type Point,
  type Raster,
  sidesOf,
  statisticsOf,
} from '../../model/terrain/raster.ts';
import type { Pane } from '../results/useFrames.ts';
import { useDisplay } from '../stores/display.ts';
import { usePreferences } from '../stores/preferences.ts';
import { planScene } from '../viewer/plan.ts';

/** The map on show, of one run at one frame. */
export interface ShownMap {
  pane: Pane;
  flow: FlowMaps;
  terrain: Raster;
  values: Raster;
  /** Around the ground that the slide has reached by its newest frame. */
  reached: Extent;
  observed?: Outline;
}

export interface Maps {
  maps: ComputedRef<ShownMap[]>;
  scenes: ComputedRef<Scene[]>;
  section: ComputedRef<SectionLine | undefined>;
  /** Takes a click on a map. */
  place(point: Point): void;
}

/** The ground around a slide that a fitted map shows, as a share of the slide's length. */
const MARGIN = 0.12;

function framing(maps: ShownMap[]): Extent {
  const corners = maps.flatMap(({ reached, observed }) => [
    reached.slice(0, 2),
    reached.slice(2),
    ...ringsOf(observed).flat(),
  ]);
  const extent = extentAround(corners);
  const wider = extent.map((value, i) => value + (i < 2 ? -MARGIN : MARGIN) * Math.max(...sidesOf(extent))) as Extent;
  return commonExtent(wider, extentOf(maps[0].terrain));
}

/** Turns the frames on show into maps. Compared runs share one range and one frame. */
export function useMaps(panes: () => Pane[], showsSection: () => boolean): Maps {
  const [display, preferences] = [useDisplay(), usePreferences()];
  const maps = computed(() =>
    panes().flatMap((pane): ShownMap[] => {
      const { data, maps, lastMaps = maps } = pane;
      if (!maps || !lastMaps || !data.ground) return [];
      const values = hazardMap(maps, display.map, display.leastDepth);
      const observed = display.observed ?? data.model.terrain?.observed;
      const terrain = data.ground.elevation;
      return [{ pane, flow: maps, terrain, values, observed, reached: extentOf(depthUnder(lastMaps, 'peakDepth')) }];
    }),
  );

  const section = computed(() => {
    const { data, lastMaps } = panes().at(0) ?? {};
    return display.section ?? (data?.ground && lastMaps && alongTheSlide(data.ground, lastMaps));
  });

  function place(point: Point): void {
    const begun = display.sectionDraft;
    if (!begun) display.mapProbe = point;
    else if (begun.length === 0) display.sectionDraft = [point];
    else [display.section, display.sectionDraft] = [[begun[0], point], undefined];
  }

  const scale = computed((): ColourScale => {
    const { title, dimension } = MAPS[display.map];
    const max = Math.max(0, ...maps.value.map(({ values }) => statisticsOf(values.values).max));
    return { title, unit: preferences.unitFor(dimension, max), map: display.mapColours, min: 0, max };
  });

  function linesOf({ pane, observed }: ShownMap): PlanLines[] {
    const { palette } = preferences;
    const cut = display.sectionDraft ?? (showsSection() ? section.value : undefined);
    const source = pane.firstMaps ? affectedOutline(pane.firstMaps, 'deposit').flat() : [];
    return [
      { title: 'Source', paths: source, colour: palette.text },
      ...planLines(terrainOutlinesOf({ ...pane.data.model.terrain, observed }), palette),
      { title: 'Section', paths: cut?.length ? [cut] : [], colour: palette.selection, dotted: true },
      { paths: display.mapProbe ? [[display.mapProbe]] : [], colour: palette.text, dotted: true },
    ];
  }

  const scenes = computed(() =>
    maps.value.map((map) => {
      const { pane, terrain, values } = map;
      const clock = preferences.unitFor('time', pane.data.model.time.end).format(pane.time);
      const generated = pane.data.model.terrain?.surface.type === 'generated' ? ', on generated terrain' : '';
      const caption = [`${pane.data.title}, t = ${clock}${generated}`];
      return planScene({ terrain, values, lines: linesOf(map) }, caption, scale.value, framing(maps.value));
    }),
  );
  return { maps, scenes, section, place };
}
