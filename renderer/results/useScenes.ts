import { computed, type ComputedRef, shallowRef, watch } from 'vue';
import { bodyStyles, framedSpacings, shownBodies } from '../../analysis/display/bodies.ts';
import { refitted } from '../../analysis/display/camera.ts';
import { magnitudeOf } from '../../analysis/display/displayUnits.ts';
import { axisFor } from '../../analysis/display/fieldChoice.ts';
import { axisGuides, surroundingsOf, wallGuides } from '../../analysis/display/guides.ts';
import { boundsAround, followedParticle, type SampleLine } from '../../analysis/display/particleGeometry.ts';
import { type ColourScale, type Mark, type Scene } from '../../analysis/display/scene.ts';
import { drapedGuides, terrainOutlinesOf } from '../../analysis/display/terrainOutlines.ts';
import { nearestParticle } from '../../model/problem/particles.ts';
import { type Bounds, boundsOf, type Vector } from '../../model/vector.ts';
import { useDisplay } from '../stores/display.ts';
import { usePreferences } from '../stores/preferences.ts';
import type { RunData } from './RunData.ts';
import type { Pane } from './useFrames.ts';

export interface Scenes {
  scenes: ComputedRef<Scene[]>;
  /** The row of the probed particle in each run, or -1. */
  probed: ComputedRef<number[]>;
  /** Around the material at the start and at the end. */
  reach: ComputedRef<Bounds | undefined>;
  fit(): void;
}

/** Values are shown in single precision, where a narrower range than this share is noise. */
const ROUND_OFF = 1e-6;
/** A logarithmic scale that would reach zero starts at this share of its top. */
const LOGARITHMIC_FLOOR = 1e-6;
/** More gauges than this go without their names. */
const MOST_LABELS = 8;

const around = (boxes: Bounds[]): Bounds =>
  boundsOf(boxes.filter(({ min }) => Number.isFinite(min[0])).flatMap(({ min, max }) => [min, max]));

/** Turns frames and display settings into scenes. Each part is worked out again only when its own inputs change. */
export function useScenes(panes: () => Pane[], line: () => SampleLine | undefined): Scenes {
  const [display, preferences] = [useDisplay(), usePreferences()];
  const runs = computed<RunData[]>((before) => {
    const now = panes().map(({ data }) => data);
    return before?.length === now.length && before.every((data, i) => data === now[i]) ? before : now;
  });
  const spacingsOf = ({ model, spacings }: RunData): number[] =>
    shownBodies(model, display.bodyChoices).map((shown, index) => (shown ? spacings[index] : 0));

  const ends = shallowRef(new Map<RunData, { frame: number; bounds: Bounds }>());
  watch(
    panes,
    (shown) => {
      const isNew = ({ data, frame, isLast }: Pane): boolean => isLast && ends.value.get(data)?.frame !== frame;
      if (!shown.some(isNew)) return;
      const next = new Map([...ends.value].filter(([data]) => runs.value.includes(data)));
      for (const { data, frame, fields } of shown.filter(isNew)) {
        next.set(data, {
          frame,
          bounds: boundsAround(
            data.table,
            framedSpacings(data.model, data.spacings),
            data.particles.dimensions,
            fields,
          ),
        });
      }
      ends.value = next;
    },
    { immediate: true },
  );
  const reach = computed(() => {
    const boxes = runs.value.flatMap((data) => [data.particles.bounds, ends.value.get(data)?.bounds ?? []].flat());
    return boxes.length > 0 ? around(boxes) : undefined;
  });

  const fitted = shallowRef<Bounds>();
  watch(
    () => JSON.stringify(runs.value.map(({ key }) => key)),
    () => (fitted.value = undefined),
  );
  function fit(): void {
    const boxes = panes().map(({ data, fields }) =>
      boundsAround(data.table, spacingsOf(data), data.particles.dimensions, fields, display.warp),
    );
    const bounds = around(boxes);
    fitted.value = Number.isFinite(bounds.min[0]) ? bounds : undefined;
    display.camera = refitted(display.camera);
  }

  const probed = computed(() =>
    runs.value.map(({ model, table, particles }) => {
      const { probe } = display;
      const body = model.bodies.findIndex(({ name }) => name === probe?.body);
      return probe && body >= 0 ? nearestParticle(table, body, probe.start, particles.dimensions) : -1;
    }),
  );

  const field = computed(() => panes().find(({ colour }) => colour)?.colour?.field);
  const bodies = computed(() =>
    runs.value.map((data) => {
      const sizes = spacingsOf(data).map((spacing) => spacing * display.particleSize);
      return bodyStyles(data.model, sizes, preferences.palette, field.value);
    }),
  );

  /** The row that each gauge rides on, or -1. */
  const riders = computed(() =>
    runs.value.map(({ model, table, particles }) =>
      model.gauges.map(({ at, body }) => {
        const index = model.bodies.findIndex(({ name }) => name === body);
        return index < 0 ? -1 : nearestParticle(table, index, at, particles.dimensions);
      }),
    ),
  );
  const gaugeMarks = ({ data: { model, table, particles }, fields }: Pane, rows: number[]): Mark[] =>
    model.gauges.flatMap(({ name, at: fixed }, i): Mark[] => {
      const at =
        rows[i] < 0
          ? ([...fixed] as Vector).fill(0, particles.dimensions)
          : followedParticle(table, fields, rows[i], display.warp)?.at;
      const label = rows.length <= MOST_LABELS ? name : undefined;
      return at ? [{ kind: 'gauge', at, colour: preferences.palette.text, label }] : [];
    });

  const guides = computed(() =>
    runs.value.map(({ model: { walls, terrain }, particles }) => {
      const { bounds, ground } = particles;
      const space = surroundingsOf(reach.value ?? bounds, walls, particles);
      return [
        ...axisGuides(space, particles, preferences.palette.text),
        ...(display.showsWalls ? wallGuides(walls, space, particles, () => preferences.palette.wall) : []),
        ...(ground && display.showsTerrain
          ? drapedGuides(terrainOutlinesOf(terrain), ground, preferences.palette)
          : []),
      ];
    }),
  );

  /** Compared runs share one range, so that equal colours mean equal values. */
  const scale = computed((): ColourScale | undefined => {
    const [first] = panes();
    if (!first?.colour) return undefined;
    const ranges = typeof display.range === 'object' ? [display.range] : panes().flatMap(({ range }) => range ?? []);
    let [min, max] = [Math.min(...ranges.map(({ min }) => min)), Math.max(...ranges.map(({ max }) => max))];
    const magnitude = magnitudeOf([min, max]);
    if (max - min < ROUND_OFF * magnitude) min = max;
    const diverges = display.colourMap === 'diverging';
    if (diverges && typeof display.range === 'string') [min, max] = [-magnitude, magnitude];
    const logarithmic = display.logarithmic && !diverges && max > 0;
    if (logarithmic && min <= 0) min = LOGARITHMIC_FLOOR * max;
    const { title, dimension } = axisFor(first.data, first.colour);
    return {
      title,
      unit: preferences.unitFor(dimension, magnitude),
      map: display.colourMap,
      min,
      max,
      logarithmic,
      trimmed: display.range === 'trimmed',
    };
  });

  function marksOf({ data, fields, unstableAt }: Pane, row: number): Mark[] {
    const [colour, sampled] = [preferences.palette.selection, line()];
    const marks: Mark[] = sampled ? [{ kind: 'line', at: sampled.from, to: sampled.to, colour }] : [];
    if (unstableAt)
      marks.push({ kind: 'ring', at: unstableAt, colour: preferences.palette.load, label: 'Unstable here' });
    const probe = row < 0 ? undefined : followedParticle(data.table, fields, row, display.warp);
    return probe ? [...marks, { kind: 'ring', at: probe.at, colour, label: String(data.table.id[probe.row]) }] : marks;
  }

  const scenes = computed(() =>
    panes().map((pane, index): Scene => {
      const { data, fields, time, colour, tested, cracks, triangles } = pane;
      const { warp, clipPlanes, threshold } = display;
      const clock = preferences.unitFor('time', data.model.time.end).format(time);
      return {
        particles: data.particles,
        fields,
        bodies: bodies.value[index],
        framing: fitted.value ?? reach.value ?? data.particles.bounds,
        guides: guides.value[index],
        triangles,
        cracks: cracks && { ...cracks, least: display.leastDecohesion },
        marks: [
          ...(display.showsGauges ? gaugeMarks(pane, riders.value[index]) : []),
          ...marksOf(pane, probed.value[index]),
        ],
        caption: [`${data.title}, t = ${clock}`, ...(warp === 1 ? [] : [`Displacement × ${warp}`])],
        scale: colour && scale.value,
        threshold: tested && threshold,
        hidesGround: !display.showsTerrain,
        clipPlanes,
        warp,
      };
    }),
  );
  return { scenes, probed, reach, fit };
}
