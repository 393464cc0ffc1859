import { z } from 'zod';
import { bulk, choice, integer, name, NON_NEGATIVE, pairOf, POSITIVE, quantity, variant, vectorOf } from './fields.ts';

/** The most cells of one raster in a model, which is saved whole at each edit and with each run. */
export const MAX_MODEL_CELLS = 4_000_000;
const MAX_ZONES = 255;

const point = z.tuple([z.number(), z.number()]);

const packedRaster = z
  .strictObject({
    corner: point,
    cellSize: z.tuple([z.number().positive(), z.number().positive()]),
    columns: z.int().min(2),
    rows: z.int().min(2),
    base: z.number(),
    offsets: z.string(),
  })
  .refine(({ columns, rows }) => columns * rows <= MAX_MODEL_CELLS, 'It has too many cells. Import its file again.')
  .refine(
    ({ columns, rows, offsets }) => offsets.length === 4 * Math.ceil((4 * columns * rows) / 3),
    'Its heights do not match its size. Import its file again.',
  )
  .meta({
    title: 'Raster',
    description: 'Heights above "base" as base64 of little-endian float32, along x and then up y from "corner".',
    hidden: true,
  });

const file = (kinds: string): z.ZodOptional<z.ZodString> =>
  z
    .string()
    .optional()
    .meta({
      title: 'File',
      description: `${kinds}, relative to the JSON model. It is read once; a project keeps the data.`,
    });

/** Loading a JSON model embeds the files that it names, so by now their content must be in the model. */
const holding =
  (key: string) =>
  (value: Record<string, unknown>, context: z.RefinementCtx): void => {
    if (value[key] !== undefined) return;
    const message =
      value.file === undefined
        ? 'It is missing. Name or import a file.'
        : 'Its content is not in the model. Import the file, or run the JSON model from the command line.';
    context.addIssue({ code: 'custom', path: ['file'], message });
  };

const survey = {
  file: file('A GeoTIFF, an ESRI ASCII grid or a list of points'),
  heightUnit: quantity(
    'Height unit',
    'length',
    'The length of one unit of height, such as 1 ft, in place of what the file says. It applies as the file is read.',
    POSITIVE,
  ).optional(),
  raster: packedRaster.optional().meta({ hidden: true }),
};

const surveyOf = (title: string, description: string): z.ZodObject<typeof survey, z.core.$strict> =>
  z.strictObject(survey).superRefine(holding('raster')).meta({ title, description });

const outline = {
  file: file('A shapefile or GeoJSON'),
  polygons: bulk(
    'Polygons',
    'Each is a list of rings of [x, y] in m, as in GeoJSON: its edge, and then any holes.',
    z.array(z.array(point).min(3)).min(1),
  ).optional(),
};

const outlineOf = (title: string, description: string): z.ZodObject<typeof outline, z.core.$strict> =>
  z.strictObject(outline).superRefine(holding('polygons')).meta({ title, description });

const STEEPEST = (85 * Math.PI) / 180;
const bearing = (description: string): ReturnType<typeof quantity> =>
  quantity('Bearing', 'angle', `${description}, clockwise from +y (north).`);

const surface = z
  .discriminatedUnion('type', [
    variant('survey', 'Elevation model', 'Measured heights, from a file.', survey).superRefine(holding('raster')),
    variant('plane', 'Inclined plane', 'A flat slope.', {
      angle: quantity('Angle', 'angle', 'From the horizontal.', { atLeast: 0, atMost: STEEPEST }),
      bearing: bearing('The direction downhill').prefault('90 deg'),
      through: vectorOf('Point', 'length', 'A point of the plane.').prefault([0, 0, 0]),
      min: pairOf('Lower corner', 'length', 'The least x and y.'),
      max: pairOf('Upper corner', 'length', 'The greatest x and y.'),
    }),
    variant('generated', 'Generated valley', 'Not a real place: a gully that falls along +x to a valley floor.', {
      length: quantity('Length', 'length', 'Along x, from 0.', POSITIVE),
      width: quantity('Width', 'length', 'Along y, from 0.', POSITIVE),
      height: quantity('Height', 'length', 'Of the head of the slope above the floor.', POSITIVE),
      slopeLength: quantity('Slope length', 'length', 'The x at which the slope meets the floor.', POSITIVE),
      gullyDepth: quantity('Gully depth', 'length', 'Below the ridges on either side.', NON_NEGATIVE).prefault(0),
      roughness: quantity('Roughness', 'length', 'The typical height of the bumps.', NON_NEGATIVE).prefault(0),
      seed: integer('Seed', 'Another number gives other bumps.', 1, 1_000_000).default(1),
    }),
  ])
  .meta({ title: 'Surface', description: 'The ground, with z up.' });

const coefficient = (title: string, description: string): ReturnType<typeof quantity> =>
  quantity(title, 'none', description, { atLeast: 0, atMost: 10 });

const friction = z
  .discriminatedUnion('type', [
    variant('coulomb', 'Coulomb', 'The same friction at any speed.', {
      coefficient: coefficient('Friction coefficient', 'μ, the tangent of the bed friction angle.'),
    }),
    variant('velocityWeakening', 'Velocity-weakening', 'μ = fast + (slow − fast) / (1 + v / speed).', {
      slow: coefficient('At rest', 'μ as sliding begins.'),
      fast: coefficient('At high speed', 'The μ that fast sliding tends to.'),
      speed: quantity('Weakening speed', 'velocity', 'Where μ is half way between the two.', POSITIVE),
    }),
  ])
  .meta({ title: 'Bed friction' });

const zone = z
  .strictObject({
    name: name('Shown in the model tree.').optional(),
    outline: outlineOf('Outline', 'Where this friction holds.'),
    friction,
  })
  .meta({ title: 'Friction zone' });

export const terrainSchema = z
  .strictObject({
    surface,
    coordinateSystem: z.string().min(1).max(20_000).optional().meta({
      title: 'Coordinate system',
      description: 'As "EPSG:31287", WKT or a PROJ string; "local" for plain metres. Left out, it comes from the file.',
    }),
    friction,
    zones: z
      .array(zone)
      .max(MAX_ZONES)
      .default([])
      .meta({ title: 'Friction zones', description: 'Where zones overlap, the later one holds.' }),
    observed: outlineOf('Observed outline', 'The area that a real slide covered, to compare with.').optional(),
  })
  .meta({ title: 'Terrain', description: 'A rigid bed that material slides on.' });

/** Shapes that are given in plan, and take their heights from the terrain. */
export const terrainShapes = [
  variant('layer', 'Outline and depth', 'A layer that follows the terrain.', {
    outline: outlineOf('Outline', 'Its edge in plan.'),
    depth: quantity('Depth', 'length', 'Measured vertically.', POSITIVE),
    placement: choice('Placement', 'Where the layer lies.', {
      cut: { title: 'Cut into the terrain', advice: 'The terrain is the ground before the slide, and a scar is left.' },
      onTop: { title: 'On the terrain', advice: 'The terrain is the surface that it slides on.' },
    }).prefault('cut'),
    taper: quantity(
      'Taper',
      'length',
      'The distance from the outline over which the depth grows from zero. Without it, a scar has a step at its toe.',
      NON_NEGATIVE,
    ).prefault(0),
  }),
  variant('betweenSurfaces', 'Between two surfaces', 'The ground that was there before the slide, and not after.', {
    before: surveyOf('Before', 'Left out, the terrain.').optional(),
    after: surveyOf('After', 'Left out, the terrain.').optional(),
    outline: outlineOf('Outline', 'Leaves out any change beyond it.').optional(),
    leastDepth: quantity('Least depth', 'length', 'A smaller change is taken as noise.', NON_NEGATIVE).prefault(0),
  }),
  variant('ellipsoid', 'Ellipsoidal slip surface', 'The ground above an ellipsoid that dips with the slope.', {
    centre: pairOf('Centre', 'length', 'In plan.'),
    length: quantity('Length', 'length', 'Of the scar, down the slope.', POSITIVE),
    width: quantity('Width', 'length', 'Of the scar, across the slope.', POSITIVE),
    depth: quantity('Depth', 'length', 'At the centre, normal to the slope.', POSITIVE),
    lift: quantity(
      'Lift',
      'length',
      "How far above the slope the ellipsoid's centre lies. More gives the scar gentler edges.",
      NON_NEGATIVE,
    ).prefault(0),
    bearing: bearing('The direction of the length, if not straight downhill').optional(),
  }),
] as const;

export type Terrain = z.output<typeof terrainSchema>;
export type TerrainInput = z.input<typeof terrainSchema>;
export type Surface = Terrain['surface'];
export type PackedRaster = z.output<typeof packedRaster>;
export type Outline = z.output<z.ZodObject<typeof outline>>;
export type TerrainShape = z.output<(typeof terrainShapes)[number]>;
export type TerrainShapeInput = z.input<(typeof terrainShapes)[number]>;

export const isTerrainShape = (shape: { type: string }): shape is TerrainShape =>
  terrainShapes.some((option) => option.shape.type.value === shape.type);
