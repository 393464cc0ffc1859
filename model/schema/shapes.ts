import { z } from 'zod';
import { bulk, choice, NON_NEGATIVE, POSITIVE, quantity, variant, vectorOf } from './fields.ts';
import { particleList, type ParticleList } from './lists.ts';
import { type TerrainShape, terrainShapes } from './terrain.ts';

export const axisChoice = (description: string): z.ZodType<'x' | 'y' | 'z', 'x' | 'y' | 'z'> =>
  choice('Axis', description, { x: { title: 'x' }, y: { title: 'y' }, z: { title: 'z' } });

const turned = {
  rotation: vectorOf(
    'Rotation',
    'angle',
    'About x, then y, then z, through the centre of the box around the shape.',
  ).optional(),
};

const point = z.tuple([z.number(), z.number(), z.number()]);
const index = z.int().nonnegative();

const box = variant('box', 'Box', 'A rectangular block.', {
  min: vectorOf('Lower corner', 'length', 'The corner with the least x, y and z.'),
  max: vectorOf('Upper corner', 'length', 'The corner with the greatest x, y and z.'),
  ...turned,
});

const cylinder = variant('cylinder', 'Cylinder', 'A round bar or disc.', {
  base: vectorOf('Base centre', 'length', 'The centre of the lower end.').prefault([0, 0, 0]),
  axis: axisChoice('The direction from the base to the other end.').prefault('z'),
  diameter: quantity('Diameter', 'length', 'Across the axis.', POSITIVE),
  length: quantity('Length', 'length', 'Along the axis.', POSITIVE),
  ...turned,
});

const cone = variant('cone', 'Cone', 'A cone, or with two diameters a frustum.', {
  base: vectorOf('Base centre', 'length', 'The centre of the lower end.').prefault([0, 0, 0]),
  axis: axisChoice('The direction from the base to the other end.').prefault('z'),
  diameter: quantity('Diameter', 'length', 'At the base. With 0, the cone stands on its tip.', NON_NEGATIVE),
  topDiameter: quantity('Top diameter', 'length', 'At the other end.', NON_NEGATIVE).prefault(0),
  length: quantity('Length', 'length', 'Along the axis.', POSITIVE),
  ...turned,
});

const revolution = variant('revolution', 'Revolved profile', 'A polygon turned about an axis, as on a lathe.', {
  base: vectorOf('Base', 'length', 'The point of the axis from which heights count.').prefault([0, 0, 0]),
  axis: axisChoice('The direction of the heights.').prefault('z'),
  profile: z
    .array(
      z.tuple([
        quantity('Radius', 'length', 'From the axis.', NON_NEGATIVE),
        quantity('Height', 'length', 'Along the axis.'),
      ]),
    )
    .min(3)
    .meta({ title: 'Profile', description: 'Corners in order, as (radius, height). The last joins the first.' }),
  ...turned,
});

const sphere = variant('sphere', 'Sphere', 'A ball; in plane strain, a disc.', {
  centre: vectorOf('Centre', 'length', 'The centre of the ball.').prefault([0, 0, 0]),
  diameter: quantity('Diameter', 'length', 'Through the centre.', POSITIVE),
});

const extrusion = variant('extrusion', 'Extruded polygon', 'A polygon swept along an axis.', {
  axis: axisChoice('The direction of the sweep.').prefault('z'),
  polygon: z
    .array(
      z.tuple([quantity('u', 'length', 'The first coordinate.'), quantity('v', 'length', 'The second coordinate.')]),
    )
    .min(3)
    .meta({
      title: 'Polygon',
      description: 'Corners in order: (x, y) for axis z, (x, z) for axis y, (y, z) for axis x.',
    }),
  from: quantity('From', 'length', 'Where the sweep starts on the axis.').prefault(0),
  to: quantity('To', 'length', 'Where the sweep ends on the axis.'),
  ...turned,
});

const mesh = variant('mesh', 'Mesh', 'Triangles, as from an STL file. A solid is the inside of a closed mesh.', {
  file: z.string().optional().meta({
    title: 'File',
    description: 'An STL file, relative to the JSON model. It is read once; a project keeps the triangles.',
  }),
  vertices: bulk('Vertices', "In the file's own unit.", point).optional(),
  triangles: bulk(
    'Triangles',
    'Three indices into the vertices each, from 0.',
    z.tuple([index, index, index]),
  ).optional(),
  unit: quantity('Unit', 'length', 'The length of one unit of the file, such as 1 mm.', POSITIVE),
  offset: vectorOf('Offset', 'length', 'Moves the mesh after scaling.').prefault([0, 0, 0]),
  ...turned,
});

const rectangle = variant('rectangle', 'Rectangle', 'A flat sheet, for a membrane.', {
  min: vectorOf('Lower corner', 'length', 'The corner with the least x, y and z.'),
  max: vectorOf('Upper corner', 'length', 'The opposite corner, with one coordinate the same.'),
  ...turned,
});

const disc = variant('disc', 'Disc', 'A flat, round sheet, for a membrane.', {
  centre: vectorOf('Centre', 'length', 'The centre of the disc.').prefault([0, 0, 0]),
  axis: axisChoice('The direction of its normal.').prefault('z'),
  diameter: quantity('Diameter', 'length', 'Through the centre.', POSITIVE),
  ...turned,
});

const primitives = [box, cylinder, cone, sphere, extrusion, revolution, mesh] as const;
type Primitive = (typeof primitives)[number];

interface Combination<Part, Angles> {
  type: 'union' | 'difference';
  shapes: Part[];
  rotation?: Angles;
}
export type SolidShape = z.output<Primitive> | Combination<SolidShape, z.output<typeof turned.rotation>>;
export type SolidShapeInput = z.input<Primitive> | Combination<SolidShapeInput, z.input<typeof turned.rotation>>;

const parts: z.ZodType<SolidShape[], SolidShapeInput[]> = z
  .array(z.lazy(() => solid))
  .min(2)
  .meta({ title: 'Shapes' });
const union = variant('union', 'Union', 'Everything inside any of the shapes.', { shapes: parts, ...turned });
const difference = variant('difference', 'Difference', 'The first shape less all the others.', {
  shapes: parts,
  ...turned,
});
const solid = z.discriminatedUnion('type', [...primitives, union, difference]).meta({ title: 'Shape' });

export const solidSchema: z.ZodType<SolidShape, SolidShapeInput> = solid;

export const shapeSchema = z
  .discriminatedUnion('type', [...primitives, union, difference, rectangle, disc, particleList, ...terrainShapes])
  .meta({ title: 'Shape', description: 'The space that the body fills at the start.' });

export type { ParticleList };
export type RevolvedShape = z.output<typeof cone | typeof revolution>;
/** What a membrane can lie on. */
export type SurfaceShape = z.output<typeof rectangle | typeof disc | typeof sphere | typeof mesh>;
export type Shape = SolidShape | SurfaceShape | ParticleList | TerrainShape;

export const isSurfaceShape = (shape: Shape): shape is SurfaceShape =>
  ['rectangle', 'disc', 'sphere', 'mesh'].includes(shape.type);

export const isSolidShape = (shape: Shape): shape is SolidShape =>
  solid.options.some((option) => option.shape.type.value === shape.type);
