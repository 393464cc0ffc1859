import { bisectCenter } from 'd3-array';
import { computed } from 'vue';
import type { FieldChoice, ValueRange } from '../../main/api/contract.ts';
import {
  bodiesWith,
  rangeOver,
  shownBodies,
  sizesOf,
  trimmedRange,
  unevenBodies,
} from '../../analysis/display/bodies.ts';
import { choiceIn } from '../../analysis/display/fieldChoice.ts';
import type { Cracks, ParticleFields } from '../../analysis/display/scene.ts';
import { wholeTriangles } from '../../analysis/display/triangles.ts';
import type { FlowMaps } from '../../model/results.ts';
import { changesParticles } from '../../model/schema/presence.ts';
import type { Vector } from '../../model/vector.ts';
import { type Latest, useLatest } from '../common/latest.ts';
import { useDisplay } from '../stores/display.ts';
import { useResults } from '../stores/results.ts';
import type { RunData } from './RunData.ts';

interface PaneRequest {
  data: RunData;
  frame: number;
  time: number;
  isLast: boolean;
  /** The newest frame, for a run with maps. */
  mappedTo?: number;
  /** Some particles may have left the grid, or be absent. */
  anyLost: boolean;
  unstableAt?: Vector;
  colour?: FieldChoice;
  tested?: FieldChoice;
  /** How many frames the colour range covers, where it covers the run. */
  rangeFrames?: number;
  /** The bodies whose values give the frame's range, where the host's range of all that deform will not do. */
  counted?: boolean[];
  trimmed: boolean;
  showsCracks: boolean;
}

/** One run at one frame, with all that its picture needs. */
export interface Pane extends PaneRequest {
  fields: ParticleFields;
  range?: ValueRange;
  /** Those of the membranes that are still whole. */
  triangles?: Uint32Array;
  cracks?: Omit<Cracks, 'least'>;
  /** At this frame, at the first and at the newest. */
  maps?: FlowMaps;
  firstMaps?: FlowMaps;
  lastMaps?: FlowMaps;
}

async function load(request: PaneRequest): Promise<Pane> {
  const {
    data,
    frame,
    anyLost,
    colour,
    tested,
    rangeFrames,
    counted,
    trimmed,
    showsCracks,
    mappedTo = frame,
  } = request;
  const { triangles } = data.table;
  const read = (choice?: FieldChoice): ReturnType<RunData['field']> | undefined => choice && data.field(frame, choice);
  const [displacement, value, testedValues, lost, density, normal, decohesion, damage, runRange, maps] =
    await Promise.all([
      read({ field: 'displacement' }),
      read(colour),
      read(tested),
      read(anyLost ? { field: 'lost' } : undefined),
      read(unevenBodies(data.model).includes(true) ? { field: 'density' } : undefined),
      read(showsCracks ? { field: 'crackNormal' } : undefined),
      read(showsCracks ? { field: 'decohesion' } : undefined),
      read(triangles && data.has({ field: 'damage' }) ? { field: 'damage' } : undefined),
      colour && rangeFrames ? data.range(rangeFrames, colour) : undefined,
      data.maps(frame),
    ]);
  const own = value && counted && (trimmed ? trimmedRange : rangeOver)(data.table, counted, value.values, lost?.values);
  return {
    ...request,
    fields: {
      displacement: displacement?.values,
      value: value?.values,
      tested: testedValues?.values,
      lost: lost?.values,
      size: density && sizesOf(data.model, data.table, data.spacings, density.values, displacement?.values),
    },
    range: runRange ?? own ?? value,
    triangles:
      triangles && (damage ?? lost) && wholeTriangles(triangles, { damage: damage?.values, lost: lost?.values }),
    cracks: normal && decohesion && { normal: normal.values, decohesion: decohesion.values },
    maps,
    firstMaps: await data.maps(0),
    lastMaps: await data.maps(mappedTo),
  };
}

const signature = (request: PaneRequest): string => JSON.stringify({ ...request, data: undefined });

/** The frames on show. Compared runs arrive together, each at its frame nearest in time. */
export function useFrames(): Latest<Pane[]> {
  const [results, display] = [useResults(), useDisplay()];
  const requests = computed<PaneRequest[] | undefined>((before) => {
    const [first] = results.open;
    if (!first) return undefined;
    const colour = display.colour === null ? undefined : choiceIn(first.data, display.colour);
    const tested = display.threshold?.choice;
    const wanted = results.open.map(({ data, summary: { frameTimes, progress, instability } }): PaneRequest => {
      const frame =
        data === first.data ? Math.min(results.frame, frameTimes.length - 1) : bisectCenter(frameTimes, results.time);
      const shown = shownBodies(data.model, display.bodyChoices);
      const counted = colour && bodiesWith(data.model, colour).map((has, body) => has && shown[body]);
      const trimmed = display.range === 'trimmed';
      const isWhole = data.model.bodies.every(({ rigid }, body) => rigid ?? counted?.[body]);
      return {
        data,
        frame,
        time: frameTimes[frame],
        isLast: frame === frameTimes.length - 1,
        mappedTo: data.ground && frameTimes.length - 1,
        anyLost: Boolean(progress?.particlesLost) || changesParticles(data.model),
        unstableAt: instability?.position,
        colour: colour && data.has(colour) ? colour : undefined,
        tested: tested && data.has(tested) ? tested : undefined,
        rangeFrames: display.range === 'run' ? frameTimes.length : undefined,
        counted: isWhole && !trimmed ? undefined : counted,
        trimmed,
        showsCracks: display.showsCracks && data.particles.dimensions > 1 && data.has({ field: 'crackNormal' }),
      };
    });
    // News of progress comes several times a second, and mostly changes nothing here.
    const same = (request: PaneRequest, i: number): boolean =>
      request.data === wanted[i].data && signature(request) === signature(wanted[i]);
    return before?.length === wanted.length && before.every(same) ? before : wanted;
  });
  return useLatest(
    () => requests.value,
    (wanted) => Promise.all(wanted.map(load)),
  );
}
