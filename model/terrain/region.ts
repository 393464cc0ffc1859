import type { Outline } from '../schema/terrain.ts';
import { clamp, type Extent, extentAround, type Point } from './raster.ts';

/** The outer ring, and then any holes. A ring may repeat its first point at the end, and may run either way round. */
export type Polygon = Point[][];

/** The inside of an outline: whatever lies in any of its polygons. */
export interface Region {
  extent: Extent;
  contains(x: number, y: number): boolean;
  /** The distance to the nearest ring, or `most` if that is less. */
  distanceToEdge(x: number, y: number, most: number): number;
}

interface Edge {
  polygon: number;
  from: Point;
  to: Point;
}

function distanceTo({ from, to }: Edge, x: number, y: number): number {
  const [alongX, alongY, offsetX, offsetY] = [to[0] - from[0], to[1] - from[1], x - from[0], y - from[1]];
  const share = clamp((offsetX * alongX + offsetY * alongY) / (alongX ** 2 + alongY ** 2) || 0, 0, 1);
  return Math.sqrt((offsetX - share * alongX) ** 2 + (offsetY - share * alongY) ** 2);
}

export function regionOf({ polygons = [] }: Outline): Region {
  const edges = polygons.flatMap((rings, polygon) =>
    rings.flatMap((ring) => ring.map((from, i): Edge => ({ polygon, from, to: ring[(i + 1) % ring.length] }))),
  );
  const extent = extentAround(edges.map(({ from }) => from));
  // Edges are sorted into bands along y, so a traced outline of many points costs little more than a square.
  const bands = Array.from({ length: clamp(edges.length >> 2, 1, 1024) }, (): Edge[] => []);
  const bandsPerMetre = bands.length / (extent[3] - extent[1] || 1);
  const bandAt = (y: number): number => clamp(Math.floor((y - extent[1]) * bandsPerMetre), 0, bands.length - 1);
  for (const edge of edges) {
    const ends = [bandAt(edge.from[1]), bandAt(edge.to[1])];
    for (let band = Math.min(...ends); band <= Math.max(...ends); band++) bands[band].push(edge);
  }
  return {
    extent,
    contains(x, y) {
      if (x < extent[0] || x > extent[2] || y < extent[1] || y > extent[3]) return false;
      let inside = false;
      let current = 0;
      for (const { polygon, from, to } of bands[bandAt(y)]) {
        if (polygon !== current && inside) return true;
        current = polygon;
        if (from[1] > y === to[1] > y) continue;
        if (x - from[0] < ((y - from[1]) / (to[1] - from[1])) * (to[0] - from[0])) inside = !inside;
      }
      return inside;
    },
    distanceToEdge(x, y, most) {
      let least = most;
      for (let band = bandAt(y - most); band <= bandAt(y + least); band++) {
        for (const edge of bands[band]) least = Math.min(least, distanceTo(edge, x, y));
      }
      return least;
    },
  };
}

export const rectangle = ([xMin, yMin, xMax, yMax]: Extent): Polygon => [
  [
    [xMin, yMin],
    [xMax, yMin],
    [xMax, yMax],
    [xMin, yMax],
  ],
];
