/** The surfaces that thermal loads act on, as a coat over the material with a place for a label. */
import { extent, greatest, least } from 'd3-array';
import { longestSide } from '../../analysis/display/camera.ts';
import { flattened } from '../../analysis/display/scene.ts';
import type { Path } from '../../model/errors.ts';
import { vectorField } from '../../model/expressions/evaluate.ts';
import type { Expression } from '../../model/expressions/parse.ts';
import { isThermalLoad, type ThermalLoad } from '../../model/heat/loads.ts';
import type { Attachment } from '../../model/problem/types.ts';
import { dimensionsOf } from '../../model/schema/model.ts';
import type { Dimension } from '../../model/units.ts';
import { add, dot, norm, normalised, scale, subtract, unit, type Vector, vectorAt } from '../../model/vector.ts';
import type { Filled } from './filled.ts';
import { sampleOf, timesOf } from './sampling.ts';
import { startOf } from './visibleParticles.ts';

export interface ThermalSurface {
  path: Path;
  type: ThermalLoad['type'];
  title: string;
  /** The least and the greatest of each of the load's values, over its surface and the time of the run. */
  amounts: { prefix: string; dimension: Dimension; min: number; max: number }[];
  /** Triples of points. */
  triangles: Vector[];
  /** Where the label points to, and the way out of the material there. */
  at: Vector;
  outward: Vector;
}

interface Face {
  at: Vector;
  outward: Vector;
  /** The particle's edges that lie in the face, and its size across the face. */
  sides: Vector[];
  depth: number;
}

const TITLES = { temperature: 'Surface temperature', heatFlux: 'Heat flux', convection: 'Convection' };
/** A surface of more faces than this is drawn by a sample of them. */
const MOST_FACES = 20_000;
/** Shares of a body's size: the width of the band along an edge, and the height of the bar at the end of a line. */
const [BAND, BAR] = [0.012, 0.08];
/** The sides that a label may stand on, best first: those that have room in a plane, or face the first view in space. */
const LABEL_SIDES: Vector[] = [
  [1, 0, 0],
  [0, 0, 1],
  [-1, 0, 0],
  [0, 1, 0],
  [0, -1, 0],
  [0, 0, -1],
];

function faceOf(filled: Filled, { particle, offset }: Attachment): Face {
  const body = filled.bodies[filled.particles.body[particle]];
  const edges = body.edges(particle - body.first).slice(0, dimensionsOf(filled.model));
  const across = greatest(edges, (edge) => Math.abs(dot(normalised(edge), offset))) ?? edges[0];
  return {
    at: add(startOf(filled, particle), offset),
    outward: scale(normalised(across), dot(across, offset) < 0 ? -1 : 1),
    sides: edges.filter((edge) => edge !== across),
    depth: norm(across),
  };
}

/** Two triangles. The coat clears the balls that show the particles, and the `layer` coats that lie under it. */
function coatOf({ at, outward, sides, depth }: Face, size: number, layer: number): Vector[] {
  const width = BAND * size;
  const gap = sides.length === 1 ? 0 : 0.3 * depth;
  const centre = add(at, scale(outward, gap + (sides.length === 2 ? 0.1 * layer * depth : (layer + 0.5) * width)));
  const [u, v] = sides.length === 2 ? sides : [sides.at(0) ?? scale(unit(1), BAR * size), scale(outward, width)];
  const [a, b, c, d] = [-0.5, 0.5].flatMap((i) => [-0.5, 0.5].map((j) => add(centre, add(scale(u, i), scale(v, j)))));
  return [a, b, c, b, d, c];
}

/** The middle face of a large side, and if possible of a side that has no label yet. */
function labelFace(faces: Face[], taken: Vector[]): Face {
  const groups = Map.groupBy(faces, ({ outward }) => greatest(LABEL_SIDES, (side) => dot(side, outward)));
  const most = Math.max(...[...groups.values()].map(({ length }) => length));
  const large = LABEL_SIDES.filter((side) => (groups.get(side)?.length ?? 0) >= most / 4);
  const side = large.find((one) => !taken.includes(one)) ?? large[0];
  taken.push(side);
  const some = groups.get(side) ?? faces;
  const middle = scale(some.map(({ at }) => at).reduce(add), 1 / some.length);
  return least(some, ({ at }) => norm(subtract(at, middle))) ?? some[0];
}

function amountsOf(filled: Filled, load: ThermalLoad, holds: Attachment[]): ThermalSurface['amounts'] {
  const points = sampleOf(holds.length).map((i) =>
    add(vectorAt(filled.particles.position, holds[i].particle), holds[i].offset),
  );
  const amount = (formula: Expression, dimension: Dimension, prefix = ''): ThermalSurface['amounts'] => {
    const field = vectorField([formula], filled.model.definitions);
    const values = timesOf(filled).flatMap((time) => points.map((point) => field(point, time)[0]));
    const [min, max] = extent(values.filter(Number.isFinite));
    return min === undefined ? [] : [{ prefix, dimension, min, max }];
  };
  if (load.type === 'heatFlux') return amount(load.flux, 'heatFlux');
  const film = load.type === 'convection' ? amount(load.coefficient, 'heatTransfer', 'h = ') : [];
  return [...amount(load.temperature, 'temperature'), ...film];
}

export function thermalSurfacesOf(filled: Filled): ThermalSurface[] {
  const { model, bodies, attachments = [] } = filled;
  const labelled: Vector[] = [];
  const coats = new Map<string, number>();
  return model.loads.flatMap((load, index): ThermalSurface[] => {
    if (!isThermalLoad(load)) return [];
    const holds = attachments.filter((attachment) => attachment.load === index);
    if (holds.length === 0) return [];
    const { bounds } = bodies[model.bodies.findIndex(({ name }) => name === load.body)];
    const size = longestSide(flattened(bounds, dimensionsOf(model)));
    const faces = sampleOf(holds.length, MOST_FACES).map((i) => faceOf(filled, holds[i]));
    const triangles = faces.flatMap((face) => {
      const layer = coats.get(String(face.at)) ?? 0;
      coats.set(String(face.at), layer + 1);
      return coatOf(face, size, layer);
    });
    const { at, outward } = labelFace(faces, labelled);
    const title = load.name ? `${load.name}: ${TITLES[load.type].toLowerCase()}` : TITLES[load.type];
    const amounts = amountsOf(filled, load, holds);
    return [{ path: ['loads', index], type: load.type, title, amounts, triangles, at, outward }];
  });
}
