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
} from '../../model/display/bodies.ts';
import { longestSide, openingView, towardViewer } from '../../model/display/camera.ts';
import { magnitudeOf } from '../../model/display/displayUnits.ts';
import { axisFor } from '../../model/display/fieldChoice.ts';
import { surroundingsOf, wallGuides } from '../../model/display/guides.ts';
import { LIGHT } from '../../model/display/palette.ts';
import { boundsAround, placeOf } from '../../model/display/particleGeometry.ts';
import type { ClipPlane, ColourScale, Mark, ParticleFields, Scene } from '../../model/display/scene.ts';
import { drapedGuides, terrainOutlinesOf } from '../../model/display/terrainOutlines.ts';
import { wholeTriangles } from '../../model/membranes/triangles.ts';
import { nearestParticle } from '../../model/problem/particles.ts';
import type { FieldChoice, ValueRange } from '../../model/results.ts';
import { AXES, type Bounds, boundsOf, centreOf, scale, unit, type Vector } from '../../model/vector.ts';
import type { Markup } from './markup.ts';
import { scenePicture } from './pictures/scene.ts';
import type { ReportedRun } from './ReportedRun.ts';
import type { Units } from './units.ts';

export interface Shot {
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

/** Takes pictures of a run from one place and at one scale. */
export class Photographer {
  /** Takes away the nearer half. Absent where nothing is hidden inside, or a plane of symmetry shows it. */
  readonly cut?: ClipPlane & { title: string };
  readonly #run: ReportedRun;
  readonly #units: Units;
  readonly #reach: Bounds;

  static async of(run: ReportedRun, units: Units): Promise<Photographer> {
    const { model, table, particles, spacings, lastFrame } = run;
    const [displacement, lost] = await Promise.all(
      ['displacement', 'lost'].map((field) => run.values(lastFrame, { field })),
    );
    const end = boundsAround(table, framedSpacings(model, spacings), particles.dimensions, { displacement, lost });
    // What an instability has thrown far would leave nothing to see.
    const sound =
      longestSide(end) < (run.summary.instability ? 3 : Infinity) * longestSide(particles.bounds) &&
      longestSide(end) > 0;
    return new Photographer(
      run,
      units,
      boundsOf([particles.bounds, ...(sound ? [end] : [])].flatMap(({ min, max }) => [min, max])),
    );
  }

  private constructor(run: ReportedRun, units: Units, reach: Bounds) {
    [this.#run, this.#units, this.#reach] = [run, units, reach];
    const { particles, model } = run;
    const axis = particles.vertical === 2 ? 1 : 2;
    const toward = towardViewer(openingView(particles));
    const mirrored = model.walls.some(({ side, type }) => type === 'symmetry' && side.startsWith(AXES[axis]));
    if (particles.ground || mirrored || toward.includes(1) || toward.includes(-1)) return;
    const [sign, middle] = [Math.sign(toward[axis]), centreOf(particles.bounds)[axis]];
    const title = `cut across ${AXES[axis]}`;
    this.cut = { normal: scale(unit(axis), sign), offset: sign * middle, title };
  }

  /** Width over height of what the pictures hold, in the plane. */
  get isWide(): boolean {
    const { min, max } = this.#reach;
    return this.#run.particles.dimensions < 3 && max[0] - min[0] > 3 * (max[1] - min[1]);
  }

  /** A cut shows the surroundings too, if they have the field. */
  #shown({ choice, cut }: Shot): boolean[] {
    const { model } = this.#run;
    const coloured = choice && bodiesWith(model, choice);
    return shownBodies(model, new Map()).map((shown, body) => shown || Boolean(cut && coloured?.[body]));
  }

  /** Over the bodies on show. A few wild particles of a gas would take all the colours, so those are left out. */
  async rangeOf(shot: Shot & { choice: FieldChoice }): Promise<ValueRange & { trimmed: boolean }> {
    const [run, { frame, choice }] = [this.#run, shot];
    const shown = this.#shown(shot);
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

  async #scaleOf({ choice, ...shot }: Shot): Promise<ColourScale | undefined> {
    if (!choice) return undefined;
    const range = shot.range ?? (await this.rangeOf({ ...shot, choice }));
    const { title, dimension } = axisFor(this.#run, choice);
    const unit = this.#units(dimension, magnitudeOf([range.min, range.max]));
    return {
      title: title === 'Velocity magnitude' ? 'Speed' : title.replace(/ magnitude$/, ''),
      unit,
      map: 'viridis',
      ...range,
    };
  }

  #marks({ frame, choice }: Shot, fields: ParticleFields): Mark[] {
    const { model, table, particles, summary, lastFrame } = this.#run;
    const flat = (at: readonly number[]): Vector => ([...at] as Vector).fill(0, particles.dimensions);
    const gauges = model.gauges.map(({ name, at, body }): Mark => {
      const index = model.bodies.findIndex((one) => one.name === body);
      const place =
        index < 0 ? flat(at) : placeOf(table, fields, nearestParticle(table, index, at, particles.dimensions));
      return {
        kind: 'gauge',
        at: place,
        colour: LIGHT.text,
        label: model.gauges.length <= MOST_LABELS ? name : undefined,
      };
    });
    if (!choice)
      return [
        ...gauges,
        ...model.detonations.map(({ at }): Mark => ({ kind: 'burst', at: flat(at), colour: LIGHT.load })),
      ];
    const at = frame === lastFrame ? summary.instability?.position : undefined;
    return at ? [{ kind: 'ring', at: flat(at), colour: LIGHT.load, label: 'Unstable here' }] : [];
  }

  async picture(shot: Shot, width: number, mostHeight: number): Promise<Markup> {
    const [run, { frame, choice }] = [this.#run, shot];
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
    const fields = { displacement, lost, value, size: density && sizesOf(model, table, spacings, density) };
    const cut = shot.cut ? this.cut : undefined;
    const space = surroundingsOf(this.#reach, model.walls, particles.dimensions);
    const walls = wallGuides(model.walls, space, particles.dimensions, () => LIGHT.wall);
    const outlines = particles.ground ? drapedGuides(terrainOutlinesOf(model.terrain), particles.ground, LIGHT) : [];
    const sizes = this.#shown(shot).map((shown, body) => (shown ? spacings[body] : 0));
    const clock = this.#units('time', model.time.end).format(run.summary.frameTimes[frame]);
    const scene: Scene = {
      particles,
      fields,
      bodies: bodyStyles(model, sizes, LIGHT, choice?.field),
      framing: walls.length > 0 ? space : this.#reach,
      guides: [...walls, ...outlines],
      triangles: table.triangles && wholeTriangles(table.triangles, { damage, lost }),
      cracks: normal && value && { normal, decohesion: value, least: LEAST_DECOHESION },
      marks: this.#marks(shot, fields),
      caption: [`t = ${clock}`, ...(cut ? [cut.title] : [])],
      scale: await this.#scaleOf(shot),
      clipPlanes: cut && [cut],
    };
    const lengths = this.#units('length', longestSide(this.#reach) / 2);
    return scenePicture(scene, openingView(particles), { width, mostHeight, lengths });
  }
}
