import { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { Scene as BabylonScene } from '@babylonjs/core/scene.js';
import { hillshade } from '../../analysis/terrain/hillshade.ts';
import { cellCentre, type Raster } from '../../model/terrain/raster.ts';
import type { Vector } from '../../model/vector.ts';

/** A warm grey, which no colour map holds. */
const GROUND_COLOUR = [0.76, 0.745, 0.715];
const AMBIENT_LIGHT = 0.45;

/** Hillshaded triangles between the cells' centres. `toLocal` works in double precision, so nothing jitters. */
export function groundMesh(scene: BabylonScene, ground: Raster, toLocal: (point: Vector) => Vector): Mesh {
  const { columns, values } = ground;
  const light = hillshade(ground).values;
  const [positions, tints] = [new Float32Array(3 * values.length), new Float32Array(4 * values.length).fill(1)];
  const indices: number[] = [];
  values.forEach((height, point) => {
    if (Number.isNaN(height)) return;
    positions.set(toLocal([...cellCentre(ground, point), height]), 3 * point);
    const brightness = AMBIENT_LIGHT + (1 - AMBIENT_LIGHT) * light[point];
    GROUND_COLOUR.forEach((channel, i) => (tints[4 * point + i] = channel * brightness));
    const [east, north, far] = [point + 1, point + columns, point + columns + 1];
    if (east % columns === 0 || Number.isNaN(values[east] + values[north] + values[far])) return;
    indices.push(point, east, north, north, east, far);
  });
  const mesh = new Mesh('ground', scene);
  mesh.alwaysSelectAsActiveMesh = true;
  mesh.setVerticesData('position', positions, false, 3).setVerticesData('tint', tints, false, 4);
  mesh.setIndices(new Uint32Array(indices));
  return mesh;
}
