import { defineStore } from 'pinia';
import { shallowRef, toValue, watch } from 'vue';
import type { FieldChoice, ValueRange } from '../../main/api/contract.ts';
import type { Camera } from '../../analysis/display/camera.ts';
import type { ColourMapName } from '../../analysis/display/colourMaps.ts';
import type { SampleLine } from '../../analysis/display/particleGeometry.ts';
import type { ClipPlane } from '../../analysis/display/scene.ts';
import type { SectionLine } from '../../analysis/display/sectionLine.ts';
import type { Outline } from '../../model/schema/terrain.ts';
import type { MapName } from '../../analysis/terrain/maps.ts';
import type { Point } from '../../model/terrain/raster.ts';
import type { Vector } from '../../model/vector.ts';
import { useProject } from './project.ts';

/** How results are shown. It carries over from run to run, and starts afresh with each project. */
export const useDisplay = defineStore('display', () => {
  const settings = {
    /** Undefined lets the run choose; null gives each body its own colour. */
    colour: shallowRef<FieldChoice | null>(),
    colourMap: shallowRef<ColourMapName>('viridis'),
    /** `trimmed` is the frame's without its highest and its lowest hundredth. */
    range: shallowRef<'frame' | 'trimmed' | 'run' | ValueRange>('frame'),
    logarithmic: shallowRef(false),
    threshold: shallowRef<ValueRange & { choice: FieldChoice; limits: ValueRange }>(),
    clipPlanes: shallowRef<ClipPlane[]>([]),
    /** Whether a body is shown, by name, where the user has said. */
    bodyChoices: shallowRef<ReadonlyMap<string, boolean>>(new Map()),
    /** In place of the section, where x is a radius. */
    revolves: shallowRef(false),
    showsWalls: shallowRef(true),
    showsTerrain: shallowRef(true),
    showsGauges: shallowRef(true),
    showsCracks: shallowRef(true),
    leastDecohesion: shallowRef(0.1),
    warp: shallowRef(1),
    particleSize: shallowRef(1),
    camera: shallowRef<Camera>(),
    /** A particle by where it starts, so that it has a counterpart in every run. */
    probe: shallowRef<{ body: string; start: Vector }>(),
    line: shallowRef<SampleLine>(),
    framesPerSecond: shallowRef(10),

    /** In place of the particles, for a run on terrain. */
    showsMap: shallowRef(false),
    map: shallowRef<MapName>('deposit'),
    mapColours: shallowRef<ColourMapName>('viridis'),
    mapCamera: shallowRef<Camera>(),
    mapProbe: shallowRef<Point>(),
    /** These three stand in place of the run's own. */
    leastDepth: shallowRef<number>(),
    observed: shallowRef<Outline>(),
    section: shallowRef<SectionLine>(),
    /** The ends so far, while a section is being drawn. */
    sectionDraft: shallowRef<Point[]>(),
  };

  const project = useProject();
  const defaults = Object.values(settings).map((setting) => [setting, toValue<unknown>(setting)] as const);
  watch(
    () => project.openings,
    () => defaults.forEach(([setting, value]) => Object.assign(setting, { value })),
  );
  return settings;
});
