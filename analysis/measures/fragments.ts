/** The pieces that a body has broken into. */
import { stateVariables } from '../../model/materials/material.ts';
import { dimensionsOf, type Model } from '../../model/schema/model.ts';
import { add, norm, scale, subtract, type Vector, vectorAt } from '../../model/vector.ts';
import { sectionOf } from './members.ts';
import type { Measurable, MeasuredValue, MeasureKind } from './types.ts';

export interface Fragment {
  /** Rows of the frame. */
  particles: number[];
  mass: number;
  /** The diameter of the ball of the same material; in two dimensions, of the disc with the same section. */
  size: number;
  centre: Vector;
  velocity: Vector;
}

/** In cells. A smaller piece is dust, not a fragment. */
const LEAST_VOLUME = 0.99;

/** The bodies whose material can fail, and any others whose fragments are measured. */
export function breakableBodies({ bodies, materials, measures }: Model): string[] {
  const fails = (material?: string): boolean =>
    stateVariables(materials.filter(({ name }) => name === material)).some(({ name }) => name === 'damage');
  const isMeasured = (body: string): boolean => measures.some((one) => one.type === 'fragments' && one.body === body);
  return bodies
    .filter(({ name, material, rigid }) => !rigid && (fails(material) || isMeasured(name)))
    .map(({ name }) => name);
}

/** Groups the rows that lie within `reach` of one another, directly or through others. */
function clustersOf(
  rows: number[],
  positionOf: (row: number) => Vector,
  reach: number,
  dimensions: number,
): number[][] {
  const binOf = (row: number): number[] => positionOf(row).map((value) => Math.floor(value / reach));
  const bins = new Map([...Map.groupBy(rows, (row) => String(binOf(row)))].map(([key, bin]) => [key, new Set(bin)]));
  const clusters: number[][] = [];
  for (const seed of rows) {
    if (!bins.get(String(binOf(seed)))?.delete(seed)) continue;
    const cluster = [seed];
    for (const row of cluster) {
      const [here, home] = [positionOf(row), binOf(row)];
      for (let k = 0; k < 3 ** dimensions; k++) {
        const bin = bins.get(
          String(home.map((at, axis) => (axis < dimensions ? at + (Math.floor(k / 3 ** axis) % 3) - 1 : at))),
        );
        for (const other of bin ?? []) {
          if (norm(subtract(positionOf(other), here)) <= reach && bin?.delete(other)) cluster.push(other);
        }
      }
    }
    clusters.push(cluster);
  }
  return clusters;
}

/** The heaviest comes first. Unbroken particles within a cell of one another, which the grid moves as one, are one piece. */
export function fragmentsOf(state: Measurable, body: string): Fragment[] {
  const { model, table, frame } = state;
  const index = model.bodies.findIndex(({ name }) => name === body);
  const { lost, damage, decohesion, crossDecohesion, displacement, velocity } = frame.fields;
  const isWhole = (row: number): boolean =>
    !lost[row] && ![damage, decohesion, crossDecohesion].some((field) => field?.[row] >= 1);
  const rows = [...table.body.keys()].filter((row) => table.body[row] === index && table.mass[row] > 0 && isWhole(row));
  const positionOf = (row: number): Vector => add(vectorAt(table.position, row), vectorAt(displacement, row));
  const volumeOf = (row: number): number => sectionOf(state, row);
  const [dimensions, { cellSize }] = [dimensionsOf(model), model.grid];
  const widest = rows.reduce((most, row) => Math.max(most, volumeOf(row)), 0) ** (1 / dimensions);

  const pieces = clustersOf(rows, positionOf, Math.max(0.99 * cellSize, 1.3 * widest), dimensions).flatMap(
    (particles) => {
      const mass = particles.reduce((sum, row) => sum + table.mass[row], 0);
      const volume = particles.reduce((sum, row) => sum + volumeOf(row), 0);
      if (volume < LEAST_VOLUME * cellSize ** dimensions) return [];
      const meanOf = (value: (row: number) => Vector): Vector =>
        particles.reduce((sum, row) => add(sum, scale(value(row), table.mass[row] / mass)), [0, 0, 0] as Vector);
      const size = (volume / [1, Math.PI / 4, Math.PI / 6][dimensions - 1]) ** (1 / dimensions);
      return { particles, mass, size, centre: meanOf(positionOf), velocity: meanOf((row) => vectorAt(velocity, row)) };
    },
  );
  return pieces.sort((a, b) => b.mass - a.mass);
}

function fragmentMeasures(state: Measurable, body: string): MeasuredValue[] {
  const { model, table } = state;
  const pieces = fragmentsOf(state, body);
  const index = model.bodies.findIndex(({ name }) => name === body);
  const whole = table.mass.reduce((sum, mass, row) => sum + (table.body[row] === index ? mass : 0), 0);
  if (!table.body.includes(index)) return [];
  const sum = (key: 'mass' | 'size'): number => pieces.reduce((total, fragment) => total + fragment[key], 0);
  const values = [
    ['fragments', 'fragments', 'none', pieces.length],
    ['largestFragment', 'largest fragment', 'length', pieces[0]?.size ?? 0],
    ['meanFragment', 'mean fragment', 'length', sum('size') / Math.max(1, pieces.length)],
    ['dustShare', 'share of the mass in no fragment', 'none', Math.max(0, 1 - sum('mass') / whole)],
  ] as const;
  return values.map(([name, title, dimension, value]) => ({
    name: `${body}.${name}`,
    title: `${body}, ${title}`,
    dimension,
    value,
  }));
}

export const fragments: MeasureKind<'fragments'> = {
  fields: { first: ['density'] },
  take: (state, { body }) => fragmentMeasures(state, body),
  targets: () => [],
};
