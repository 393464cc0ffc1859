import type { FilledBody } from '../../../model/problem/types.ts';
import type { Feature } from '../../core/feature.ts';
import type { StartingValues } from '../../core/fieldTypes.ts';
import { map } from '../../core/passes.ts';
import { fillTriangles, triangleStarts } from './triangles.ts';

/** Thin sheets, whose particles are the vertices of a mesh. */
export const membranes: Feature = ({ problem: { particles, bodies } }) => {
  const { triangles, count } = particles;
  if (!triangles) return undefined;
  /** Starting values from each particle's body, and its index in that. */
  const from =
    (value: (body: FilledBody, vertex: number, component: number) => number | undefined) =>
    (): StartingValues =>
    (p, component) =>
      value(bodies[particles.body[p]], p - bodies[particles.body[p]].first, component) ?? 0;
  const starts = (): Float64Array => triangleStarts(triangles, count);
  return {
    folder: 'features/membranes',
    needs: { remappedMoves: true },
    particle: {
      surfaceNormal: { type: 'vec3f', start: from(({ sheet }, vertex, axis) => sheet?.normals[vertex][axis]) },
      // Zero for a particle that is not of a membrane.
      thickness: { type: 'f32', dimension: 'length', start: from(({ body }) => body.membrane?.thickness) },
      // In the last step.
      moved: { type: 'vec3f', dimension: 'length' },
      // Of its whole triangles.
      surfaceArea: { type: 'f32' },
      firstTriangle: { type: 'u32', start: () => starts().subarray(0, count) },
      triangleCount: {
        type: 'u32',
        start: () =>
          starts()
            .map((start, p, all) => all[p + 1] - start)
            .subarray(0, count),
      },
      // Of the clamped edge that it is on.
      clampedLength: {
        type: 'f32',
        dimension: 'length',
        start: from(({ sheet }, vertex) => sheet?.clamped.get(vertex)),
      },
      // Nonzero if it had ruptured or left the grid before its last strain. Its triangles then count no more.
      detached: { type: 'u32' },
    },
    starts: {
      'matter.stress.normal': {
        dimension: 'stress',
        start: from(
          ({ body, first }, vertex) => body.membrane?.prestress ?? -(particles.pressure?.[first + vertex] ?? 0),
        ),
      },
    },
    mapped: { membraneForce: { type: 'vec3f', into: 'internalForce' } },
    buffers: {
      triangles: {
        type: 'features/membranes/membrane::Corners',
        access: 'read',
        length: () => triangles.length,
        fill: (records, order) => fillTriangles(triangles, records, order),
      },
    },
    hooks: {
      hooks: [
        'prepareParticle',
        'isDormant',
        'hasLostSurface',
        'mapToGrid',
        'movesItself',
        'moveParticle',
        'limitStep',
      ],
    },
    passes: {
      prepare: [map('prepare', 'particles')],
      beforeParticles: [map('move', 'particles'), map('stretch', 'particles')],
    },
    outputs: [{ name: 'thickness', title: 'Thickness', dimension: 'length', components: [] }],
  };
};
