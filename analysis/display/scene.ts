/** What a viewport shows, in SI units and the model's coordinates. The arrays go to the GPU as they are. */
import type { Path } from '../../model/errors.ts';
import type { Model } from '../../model/schema/model.ts';
import type { Point, Raster } from '../../model/terrain/raster.ts';
import type { Bounds, Vector } from '../../model/vector.ts';
import type { ColourMapName } from './colourMaps.ts';
import type { DisplayUnit } from './displayUnits.ts';

export interface ParticleSet {
  position: Float64Array;
  body: Uint32Array;
  /** The box around the material, flat along unused axes. */
  bounds: Bounds;
  dimensions: number;
  /** Not 0 where x is a radius. */
  hoopAxes?: number;
  /** The axis that points up. */
  vertical: number;
  /** The heights of the bed that the particles lie on. */
  ground?: Raster;
  /** Three rows for each triangle of a membrane. Their corners are drawn as a surface, and not as balls. */
  triangles?: Uint32Array;
}

export interface ParticleFields {
  displacement?: Float32Array;
  /** Gives the colour. Without it, each body has its own. */
  value?: Float32Array;
  /** The values that are compared with the threshold. */
  tested?: Float32Array;
  lost?: Float32Array;
  /** Multiplies the body's diameter, where it is not zero. */
  size?: Float32Array;
}

export interface Cracks {
  /** Packed triples, zero where there is no crack. */
  normal: Float32Array;
  decohesion: Float32Array;
  /** A crack with less decohesion than this is not drawn. */
  least: number;
}

/** Hides what lies beyond `offset` along `normal`, which is of unit length. */
export interface ClipPlane {
  normal: Vector;
  offset: number;
}

export const MOST_CLIP_PLANES = 4;

export interface ColourScale {
  title: string;
  unit: DisplayUnit;
  map: ColourMapName;
  min: number;
  max: number;
  /** With a logarithmic scale, both limits are above zero. */
  logarithmic?: boolean;
  /** Some values lie beyond the limits. */
  trimmed?: boolean;
}

/** Lines or faces in space, which material can hide. */
export interface Guide {
  kind: 'lines' | 'triangles';
  points: Vector[];
  colour: string;
  opacity: number;
  /** The part of the model that a click on it selects. */
  path?: Path;
  isAxis?: boolean;
}

/** Drawn over everything, at a fixed size on the screen. What acts everywhere is shown `inCorner`. */
export type Mark = { at: Vector; colour: string; label?: string; path?: Path; inCorner?: boolean } & (
  | { kind: 'ring' | 'support' | 'gauge' | 'burst' }
  /** A line has an arrowhead, and an edge has none. */
  | { kind: 'line' | 'edge'; to: Vector }
  /** A direction of unit length is a full arrow. A push ends at its point; any other arrow starts there. */
  | { kind: 'arrow' | 'push'; direction: Vector }
  /** A label at the end of a short line from a surface, with `detail` under it. */
  | { kind: 'callout'; direction: Vector; detail: string }
);

export interface PlanLines {
  paths: Point[][];
  colour: string;
  /** Names them in the map's key. */
  title?: string;
  closed?: boolean;
  /** Marks each point. */
  dotted?: boolean;
}

export interface Plan {
  terrain: Raster;
  /** Coloured by the scene's scale. */
  values?: Raster;
  lines: PlanLines[];
}

export interface Scene {
  /** Makes the scene a map, which is drawn in place of particles. */
  plan?: Plan;
  hidesGround?: boolean;
  particles: ParticleSet;
  /** Where a particle is drawn many times over, the row that each of `particles` stands for. */
  rows?: number[];
  fields: ParticleFields;
  /**
   * A diameter of zero hides the body. A plain one keeps its own colour when the others show a field, and a mist is
   * seen through.
   */
  bodies: { colour: string; diameter: number; plain?: boolean; mist?: boolean }[];
  /** The membrane triangles that have not ruptured. Left out, all are drawn. */
  triangles?: Uint32Array;
  cracks?: Cracks;
  /** The box that a fitted camera keeps in view. */
  framing: Bounds;
  guides: Guide[];
  marks: Mark[];
  caption: string[];
  scale?: ColourScale;
  threshold?: { min: number; max: number };
  clipPlanes?: ClipPlane[];
  /** Multiplies the displacement. */
  warp?: number;
}

export type Picked = { particle: number } | { path: Path } | undefined;

/** z is up, unless the model is flat or its gravity acts mainly along y. */
export const verticalOf = ({ space, gravity }: Model): number =>
  space !== '3d' || Math.abs(gravity[1]) > Math.abs(gravity[2]) ? 1 : 2;

/** The air or water around the other bodies, which would hide them in three dimensions. */
export const isSurroundings = ({ bodies }: Model, index: number): boolean =>
  Boolean(bodies[index].surrounding) && bodies.some(({ surrounding }) => !surrounding);

export const flattened = ({ min, max }: Bounds, dimensions: number): Bounds => ({
  min: ([...min] as Vector).fill(0, dimensions),
  max: ([...max] as Vector).fill(0, dimensions),
});

/** A particle's drawn diameter over its spacing. Balls must overlap for a solid not to show through. */
export const OVERLAP = 1.5;
