/** The hazard maps, on their way back from the device. */
import type { Problem } from '../../../model/problem/problem.ts';
import { particleTable } from '../../../model/problem/particles.ts';
import { tableUpTo } from '../../../model/presence.ts';
import type { FlowMaps, Frame } from '../../../model/results.ts';
import type { SolverFrame } from '../../core/frame.ts';
import { stencilOf } from '../../core/methods.ts';
import type { Device } from '../../host/device.ts';

/** In cells. One particle of eight to a cell is 0.125 deep, so this takes in all but the fringe of a lone one. */
export const LEAST_DEPTH = 0.05;

export const mapSize = ({ tableSize, blockEdges }: SolverFrame): number[] => [
  tableSize[0] * blockEdges[0],
  tableSize[1] * blockEdges[1],
];

/** The depth in each cell now, with each particle shared out between the four nearest as the staggered grid does it. */
function depthsOf(
  { problem, born }: MapSource,
  fields: Record<string, Float64Array>,
  corner: number[],
  [columns, rows]: number[],
  cellSize: number,
): Float32Array {
  const [table, depth] = [tableUpTo(particleTable(problem.particles), { born }), new Float32Array(columns * rows)];
  table.mass.forEach((mass, p) => {
    if (mass === 0 || fields.lost[p] || fields.waiting?.[p]) return;
    const [u, v] = [0, 1].map(
      (axis) => (table.position[3 * p + axis] + fields.displacement[3 * p + axis] - corner[axis]) / cellSize - 0.5,
    );
    for (let j = Math.max(0, Math.floor(v)); j < Math.min(rows, v + 1); j++) {
      for (let i = Math.max(0, Math.floor(u)); i < Math.min(columns, u + 1); i++) {
        depth[i + j * columns] +=
          ((1 - Math.abs(u - i)) * (1 - Math.abs(v - j)) * mass) /
          (problem.bodies[table.body[p]].material?.density ?? 1) /
          cellSize ** 2;
      }
    }
  });
  return depth;
}

/** The first and the number of the columns, and of the rows, that hold anything. */
function cropOf(values: Float32Array, columns: number): [number, number][] {
  const [low, high] = [
    [Infinity, Infinity],
    [0, 0],
  ];
  values.forEach((value, index) => {
    if (value === 0) return;
    [index % columns, Math.floor(index / columns)].forEach((place, axis) => {
      low[axis] = Math.min(low[axis], place);
      high[axis] = Math.max(high[axis], place);
    });
  });
  return [0, 1].map((axis) => (low[axis] > high[axis] ? [0, 1] : [low[axis], high[axis] - low[axis] + 1]));
}

export interface MapSource {
  problem: Problem;
  frame: SolverFrame;
  device: Device;
  born: Frame['born'];
}

export async function downloadMaps(
  source: MapSource,
  fields: Record<string, Float64Array>,
  time: number,
): Promise<FlowMaps> {
  const { problem, frame, device } = source;
  const { units, origin, firstNode } = frame;
  const { cellSize } = problem.grid;
  const size = mapSize(frame);
  // The staggered grid gathers at cell centres, and the other methods at nodes.
  const corner = [0, 1].map(
    (axis) => origin[axis] + (firstNode[axis] - (stencilOf(problem).staggered ? 0 : 0.5)) * cellSize,
  );
  const records = await device.read('maps', 0, size[0] * size[1]);
  const [gathered, speed, arrival] = ['peakDepth', 'peakSpeed', 'arrivalTime'].map(
    (member) => records.column(member).get,
  );
  const depth = depthsOf(source, fields, corner, size, cellSize);
  const peakDepth = depth.map((now, cell) => Math.max(now, gathered(cell) * cellSize));
  const [[left, columns], [bottom, rows]] = cropOf(peakDepth, size[0]);
  const cropped = (value: (cell: number) => number): Float32Array =>
    Float32Array.from({ length: columns * rows }, (_, i) =>
      value(left + (i % columns) + (bottom + Math.floor(i / columns)) * size[0]),
    );
  const leastDepth = LEAST_DEPTH * cellSize;
  return {
    corner: [corner[0] + left * cellSize, corner[1] + bottom * cellSize],
    cellSize,
    columns,
    rows,
    depth: cropped((cell) => depth[cell]),
    peakDepth: cropped((cell) => peakDepth[cell]),
    peakSpeed: cropped((cell) => speed(cell) * units('velocity')),
    arrivalTime: cropped((cell) =>
      gathered(cell) >= LEAST_DEPTH ? arrival(cell) * units('time') : depth[cell] >= leastDepth ? time : NaN,
    ),
    leastDepth,
  };
}
