/** The frames of a run as pictures. */
import {
  bodiesWith,
  bodyStyles,
  framedSpacings,
  gasBodies,
  rangeOver,
  shownBodies,
  sizesOf,
  trimmedRange,
  unevenBodies,
} from '../../analysis/display/bodies.ts';
import { axisView, longestSide, openingView, towardViewer } from '../../analysis/display/camera.ts';
import { magnitudeOf } from '../../analysis/display/displayUnits.ts';
import { axisFor } from '../../analysis/display/fieldChoice.ts';
import { axisGuides, surroundingsOf, wallGuides } from '../../analysis/display/guides.ts';
import { LIGHT } from '../../analysis/display/palette.ts';
import { boundsAround, followedParticle } from '../../analysis/display/particleGeometry.ts';
import type { ClipPlane, ColourScale, Mark, ParticleFields, Scene } from '../../analysis/display/scene.ts';
import { drapedGuides, terrainOutlinesOf } from '../../analysis/display/terrainOutlines.ts';
import { wholeTriangles } from '../../analysis/display/triangles.ts';
import { nearestParticle } from '../../model/problem/particles.ts';
import type { FieldChoice, ValueRange } from '../../model/results.ts';
import { SIDES } from '../../model/schema/loads.ts';
import { AXES, type Bounds, boundsOf, centreOf, scale, subtract, unit, type Vector } from '../../model/vector.ts';
import { inPairs } from './blocks.ts';
import type { Content, Markup } from './markup.ts';
import type { Layout } from './pictures/frame.ts';
import { scenePicture } from './pictures/scene.ts';
import type { ReportedRun } from './ReportedRun.ts';
import { FULL_WIDTH, HALF_WIDTH } from './style.ts';
import type { Units } from './units.ts';

export interface PictureRequest {
  frame: number;
  /** Left out, each body has its own colour. */
  choice?: FieldChoice;
  /** Left out, that of the frame. */
  range?: ValueRange;
  cut?: boolean;
}

/** Values are shown in single precision, where a narrower range than this share is noise. */
const ROUND_OFF = 1e-6;
const LEAST_DECOHESION = 0.5;
/** More gauges than this go without their names. */
const MOST_LABELS = 8;

/**
 * After an instability, a frame wider than this many lengths of the model is framed as the start is, or nothing would
 * show.
 */
const MOST_SPREAD = 3;

/** A section across a horizontal axis: through the middle, or on a plane of symmetry that faces the viewer. */
interface Cut extends ClipPlane {
  axis: number;
  position: number;
}

/** The section that shows the inside of a model, unless nothing is hidden there. */
function cutOf({ particles, model }: ReportedRun): Cut | undefined {
  const toward = towardViewer(openingView(particles));
  const hollow = model.bodies.every(({ membrane }) => membrane);
  if (particles.ground || hollow || toward.some((part) => Math.abs(part) === 1)) return undefined;
  const axis = particles.vertical === 2 ? 1 : 2;
  const sign = Math.sign(toward[axis]);
  const mirror = model.walls.find(
    ({ side, type }) => type === 'symmetry' && side === SIDES[2 * axis + Number(sign > 0)],
  );
  // Walls at both ends of the axis are the sides of a tank, and not a plane of symmetry.
  const alone = model.walls.filter(({ side }) => SIDES.indexOf(side) >> 1 === axis).length === 1;
  const position = mirror && alone ? mirror.position : centreOf(particles.bounds)[axis];
  return { normal: scale(unit(axis), sign), offset: sign * position, axis, position };
}

export class FrameRenderer {
  readonly cut?: Cut;
  readonly #run: ReportedRun;
  readonly #units: Units;

  constructor(run: ReportedRun, units: Units) {
    [this.#run, this.#units, this.cut] = [run, units, cutOf(run)];
  }

  /** The box around the material in some frames. It includes a slide's scar, and the gas that a structure began in. */
  async #reachOf(frames: number[]): Promise<Bounds> {
    const run = this.#run;
    const { model, table, particles, spacings, summary } = run;
    const boxes = run.ground || gasBodies(model).includes(true) ? [particles.bounds] : [];
    for (const frame of new Set(frames)) {
      const [displacement, lost] = await Promise.all(
        ['displacement', 'lost'].map((field) => run.values(frame, { field })),
      );
      const box = boundsAround(table, framedSpacings(model, spacings), particles.dimensions, { displacement, lost });
      const most = summary.instability ? MOST_SPREAD * longestSide(particles.bounds) : Infinity;
      boxes.push(longestSide(box) > 0 && longestSide(box) < most ? box : particles.bounds);
    }
    return boundsOf(boxes.flatMap(({ min, max }) => [min, max]));
  }

  /** The pictures share one view, and stand two to a row unless that view is long and low. */
  async pictures(requests: PictureRequest[]): Promise<Content> {
    const { particles, lastFrame, ground } = this.#run;
    const reach = await this.#reachOf([...requests.map(({ frame }) => frame), ...(ground ? [lastFrame] : [])]);
    const [across, tall] = subtract(reach.max, reach.min);
    const wide = requests.length === 1 || (particles.dimensions < 3 && across > 2.5 * tall);
    const layout = {
      width: wide ? FULL_WIDTH : HALF_WIDTH,
      mostHeight: requests.length > 2 ? 230 : 290,
      lengths: this.#units('length', longestSide(reach) / 2),
    };
    const pictures: Markup[] = [];
    // One at a time, since each holds a frame in memory.
    for (const request of requests) pictures.push(await this.#picture(request, reach, layout));
    return wide ? pictures : inPairs(pictures);
  }

  /** A cut shows the surroundings too, if they have the field. */
  #shown({ choice, cut }: PictureRequest): boolean[] {
    const { model } = this.#run;
    const coloured = choice && bodiesWith(model, choice);
    return shownBodies(model, new Map()).map((shown, body) => shown || Boolean(cut && coloured?.[body]));
  }

  /**
   * The range of a field over the bodies on show. Outliers in a gas would take up the colour scale, so they are left
   * out.
   */
  async rangeOf(request: PictureRequest & { choice: FieldChoice }): Promise<ValueRange & { trimmed: boolean }> {
    const [run, { frame, choice }] = [this.#run, request];
    const shown = this.#shown(request);
    const counted = bodiesWith(run.model, choice).map((has, body) => has && shown[body]);
    const [values, lost] = await Promise.all([run.values(frame, choice), run.values(frame, { field: 'lost' })]);
    const varies = (range?: ValueRange): range is ValueRange =>
      range !== undefined && range.max - range.min > ROUND_OFF * magnitudeOf([range.min, range.max]);
    const inner = gasBodies(run.model).some((gas, body) => gas && counted[body])
      ? trimmedRange(run.table, counted, values, lost)
      : undefined;
    if (varies(inner)) return { ...inner, trimmed: true };
    const range = rangeOver(run.table, counted, values, lost);
    const max = range?.max ?? 0;
    return { min: varies(range) ? range.min : max, max, trimmed: false };
  }

  async #scaleOf({ choice, ...request }: PictureRequest): Promise<ColourScale | undefined> {
    if (!choice) return undefined;
    const range = request.range ?? (await this.rangeOf({ ...request, choice }));
    const { title, dimension } = axisFor(this.#run, choice);
    const unit = this.#units(dimension, magnitudeOf([range.min, range.max]));
    return {
      title: title === 'Velocity magnitude' ? 'Speed' : title.replace(/ magnitude$/, ''),
      unit,
      map: 'viridis',
      ...range,
    };
  }

  #marks({ frame, choice }: PictureRequest, fields: ParticleFields): Mark[] {
    const { model, table, particles, summary, lastFrame } = this.#run;
    const flat = (at: readonly number[]): Vector => ([...at] as Vector).fill(0, particles.dimensions);
    const gauges = model.gauges.flatMap(({ name, at, body }): Mark[] => {
      const index = model.bodies.findIndex((one) => one.name === body);
      const place =
        index < 0
          ? flat(at)
          : followedParticle(table, fields, nearestParticle(table, index, at, particles.dimensions))?.at;
      const label = model.gauges.length <= MOST_LABELS ? name : undefined;
      return place ? [{ kind: 'gauge', at: place, colour: LIGHT.text, label }] : [];
    });
    if (!choice)
      return [
        ...gauges,
        ...model.detonations.map(({ at }): Mark => ({ kind: 'burst', at: flat(at), colour: LIGHT.load })),
      ];
    const at = frame === lastFrame ? summary.instability?.position : undefined;
    return at ? [{ kind: 'ring', at: flat(at), colour: LIGHT.load, label: 'Unstable here' }] : [];
  }

  async #picture(request: PictureRequest, reach: Bounds, layout: Layout): Promise<Markup> {
    const [run, { frame, choice }] = [this.#run, request];
    const { model, table, particles, spacings } = run;
    const showsCracks = choice?.field === 'decohesion';
    const [displacement, lost, value, density, damage, normal] = await Promise.all([
      run.values(frame, { field: 'displacement' }),
      run.values(frame, { field: 'lost' }),
      choice && run.values(frame, choice),
      unevenBodies(model).includes(true) ? run.valuesIfAny(frame, 'density') : undefined,
      table.triangles && run.valuesIfAny(frame, 'damage'),
      showsCracks ? run.valuesIfAny(frame, 'crackNormal') : undefined,
    ]);
    const fields = {
      displacement,
      lost,
      value,
      size: density && sizesOf(model, table, spacings, density, displacement),
    };
    const cut = request.cut ? this.cut : undefined;
    const space = surroundingsOf(reach, model.walls, particles);
    const inSight = model.walls.filter(({ side }) => SIDES.indexOf(side) >> 1 !== cut?.axis);
    const walls = [
      ...wallGuides(inSight, space, particles, () => LIGHT.wall),
      ...axisGuides(space, particles, LIGHT.text),
    ];
    const outlines = particles.ground ? drapedGuides(terrainOutlinesOf(model.terrain), particles.ground, LIGHT) : [];
    const sizes = this.#shown(request).map((shown, body) => (shown ? spacings[body] : 0));
    const clock = this.#units('time', model.time.end).format(run.summary.frameTimes[frame]);
    const scene: Scene = {
      particles,
      fields,
      bodies: bodyStyles(model, sizes, LIGHT, choice?.field).map((body) =>
        body.mist ? { ...body, diameter: 0 } : body,
      ),
      framing: walls.length > 0 ? space : reach,
      guides: [...walls, ...outlines],
      triangles: table.triangles && wholeTriangles(table.triangles, { damage, lost }),
      cracks: normal && value && { normal, decohesion: value, least: LEAST_DECOHESION },
      marks: this.#marks(request, fields),
      caption: [
        `t = ${clock}`,
        ...(cut
          ? [
              `cut at ${AXES[cut.axis]} = ${layout.lengths.format(Math.abs(cut.position) < ROUND_OFF * longestSide(reach) ? 0 : cut.position)}`,
            ]
          : []),
      ],
      scale: await this.#scaleOf(request),
      clipPlanes: cut && [cut],
    };
    return scenePicture(scene, cut ? axisView(cut.axis, particles.vertical) : openingView(particles), layout);
  }
}
