import { shallowRef } from 'vue';
import { z } from 'zod';
import { withValue } from '../../analysis/display/values.ts';
import type { Path } from '../../model/errors.ts';
import { landslide, SAMPLE_LANDSLIDE } from '../../model/examples/landslide.ts';
import { BED_FRICTIONS, SLIDE_MATERIALS, SLIDE_SOLVERS } from '../../model/examples/landslidePresets.ts';
import { choice, POSITIVE, quantity } from '../../model/schema/fields.ts';
import type { ModelInput } from '../../model/schema/model.ts';
import { terrainSchema, terrainShapes, type TerrainShapeInput } from '../../model/schema/terrain.ts';
import type { SourceSize } from '../../model/terrain/layers.ts';
import type { Point } from '../../model/terrain/raster.ts';
import { formatQuantity } from '../../model/units.ts';

/** What the guided landslide asks, by its steps. */
export const answersSchema = z.object({
  terrain: terrainSchema.pick({ surface: true, coordinateSystem: true, observed: true }),
  source: z.discriminatedUnion('type', terrainShapes).meta({ title: 'Source', description: 'The mass that slides.' }),
  physics: z.object({
    material: choice('Material', 'How the mass deforms. The editor has its constants.', SLIDE_MATERIALS),
    friction: choice('Bed friction', 'It decides the run-out more than anything else. Try a range.', BED_FRICTIONS),
  }),
  resolution: z.object({
    cellSize: quantity(
      'Cell size',
      'length',
      'Of the grid and the maps. Half the size costs 16 times the work.',
      POSITIVE,
    ),
    duration: quantity(
      'Duration',
      'time',
      'Long enough for the slide to stop: the result says if it has not.',
      POSITIVE,
    ),
    solver: choice('Solver', 'How the mass settles under its weight, and how it then slides.', SLIDE_SOLVERS).prefault(
      'explicit',
    ),
  }),
});
export type Answers = z.input<typeof answersSchema>;

const { terrain, source, material, friction, cellSize, duration } = SAMPLE_LANDSLIDE;
export const SAMPLE = {
  terrain,
  source,
  physics: { material, friction },
  resolution: { cellSize, duration },
} as Answers;

/** These are kept outside the form, so that leaving it loses nothing. */
export const typedAnswers = shallowRef(SAMPLE);
export const ownCellSize = shallowRef(false);

/** The taper is three depths, over which a slide can climb out of its scar. */
const NEW_LAYER: TerrainShapeInput = { type: 'layer', outline: {}, depth: '10 m', taper: '30 m' };

export const isSample = (answers: Answers): boolean => answers.terrain.surface === SAMPLE.terrain.surface;

const placeOf = (point: Point): string[] => point.map((value) => `${value} m`);

/** `middle` is where a new ellipsoid starts. */
export function afterEdit(before: Answers, path: Path, value: unknown, middle?: Point): Answers {
  const after = withValue(before, path, value);
  // The sample's source has no place on other ground.
  if (isSample(before) && !isSample(after)) return { ...after, source: NEW_LAYER };
  if (after.source.type === before.source.type) return after;
  if (after.source.type === 'layer') {
    const outline = 'outline' in before.source && before.source.outline;
    return { ...after, source: { ...NEW_LAYER, outline: outline || {} } as TerrainShapeInput };
  }
  if (after.source.type === 'betweenSurfaces') {
    return after.source.outline?.polygons ? after : withValue(after, ['source', 'outline'], undefined);
  }
  if (!middle) return after;
  return withCentre({ ...after, source: SAMPLE.source }, middle.map(Math.round) as Point);
}

export const withCentre = (answers: Answers, centre: Point): Answers =>
  withValue(answers, ['source', 'centre'], placeOf(centre));

export function withOutline(answers: Answers, corners: Point[]): Answers {
  const source = answers.source.type === 'ellipsoid' ? NEW_LAYER : answers.source;
  return { ...answers, source: withValue(source, ['outline'], { polygons: [[corners]] }) };
}

/** Enough for a first look in well under a minute. */
const FIRST_PARTICLES = 4000;

/** A cell is two particles wide, and no wider than the source is deep. */
export const suggestedCellSize = ({ volume, greatestDepth }: SourceSize): string =>
  formatQuantity(Math.min(2 * Math.cbrt(volume / FIRST_PARTICLES), greatestDepth), 'length', undefined, 1);

export function modelFrom(answers: Answers): ModelInput {
  const { terrain, source, physics, resolution } = answers;
  const file = terrain.surface.type === 'survey' ? terrain.surface.file : undefined;
  const name = file ? `Landslide on ${file.replace(/\.\w+$/, '').slice(0, 100)}` : SAMPLE_LANDSLIDE.name;
  const description = isSample(answers) ? SAMPLE_LANDSLIDE.description : undefined;
  return landslide({ name, description, terrain, source, ...physics, ...resolution });
}
