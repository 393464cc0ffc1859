import { Constants } from '@babylonjs/core/Engines/constants.js';
import { ShaderMaterial } from '@babylonjs/core/Materials/shaderMaterial.js';
import { RawTexture } from '@babylonjs/core/Materials/Textures/rawTexture.js';
import { Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { Scene as BabylonScene } from '@babylonjs/core/scene.js';
import { longestSide } from '../../analysis/display/camera.ts';
import { channelsOf, COLOUR_MAPS, type ColourMapName } from '../../analysis/display/colourMaps.ts';
import { boundsOfGround } from '../../analysis/display/ground.ts';
import { MOST_CLIP_PLANES, type ParticleFields, type ParticleSet, type Scene } from '../../analysis/display/scene.ts';
import { surfaceIn } from '../../analysis/display/surface.ts';
import { centreOf, dot, scale, subtract, type Vector } from '../../model/vector.ts';
import fragmentSource from './particles.fragment.glsl?raw';
import vertexSource from './particles.vertex.glsl?raw';

const FIELD_WIDTHS: Record<keyof ParticleFields, number> = { displacement: 3, value: 1, tested: 1, lost: 1, size: 1 };
const TEXTURE_COLUMNS = 256;

/** Balls, or the triangles between them. */
export interface Layer {
  mesh: Mesh;
  material: ShaderMaterial;
}

/** The particles on the GPU. Moving, colouring, clipping and hiding all happen in the shader. */
export class ParticleCloud {
  readonly particles: ParticleSet;
  /** The balls, and then any surface. */
  readonly layers: Layer[];
  /** The GPU works in a frame about the model's centre and of its size, where single precision is enough. */
  readonly unit: number;
  readonly #origin: Vector;
  readonly #scene: BabylonScene;
  readonly #textures = new Map<string, RawTexture>();
  #fields: ParticleFields = {};
  #bodies?: Scene['bodies'];
  #map?: ColourMapName;
  #surface?: { inputs: unknown[]; sizes: Float32Array };

  constructor(scene: BabylonScene, particles: ParticleSet) {
    const { position, body, bounds, dimensions, ground, triangles } = particles;
    this.particles = particles;
    this.#scene = scene;
    this.#origin = centreOf(bounds);
    // The depth of the view is a fixed number of these units, and must hold a terrain that is far larger than the
    // material.
    this.unit = Math.max(longestSide(bounds), ground ? longestSide(boundsOfGround(ground)) / 20 : 0) || 1;

    const local = new Float32Array(position.length);
    for (let i = 0; i < local.length; i++) local[i] = (position[i] - this.#origin[i % 3]) / this.unit;
    this.layers = [['ONE_DIMENSION', 'FLAT', 'BALLS'][dimensions - 1], ...(triangles ? ['SURFACE'] : [])].map(
      (form) => {
        const mesh = new Mesh(form, scene);
        mesh.alwaysSelectAsActiveMesh = true;
        mesh.setVerticesData('position', local, false, 3);
        mesh.setVerticesData('body', new Float32Array(body), false, 1);
        const material = new ShaderMaterial(
          form,
          scene,
          { vertexSource, fragmentSource },
          {
            // An attribute without a buffer reads as zero.
            attributes: ['position', 'body', 'outward', ...Object.keys(FIELD_WIDTHS)],
            uniforms: ['viewProjection'],
            defines: [`#define MOST_CLIP_PLANES ${MOST_CLIP_PLANES}`, `#define ${form}`],
          },
        );
        mesh.material = material;
        mesh.isUnIndexed = material.pointsCloud = form !== 'SURFACE';
        material.backFaceCulling = false;
        return { mesh, material };
      },
    );
    this.setFloats({ picking: 0 });
  }

  setFloats(uniforms: Record<string, number>): void {
    for (const { material } of this.layers) {
      for (const [name, value] of Object.entries(uniforms)) material.setFloat(name, value);
    }
  }

  /** Updates the surface, and returns the fields with the ball sizes that go with it. */
  #withSurface(scene: Scene): ParticleFields {
    const { fields, bodies, warp, triangles = this.particles.triangles } = scene;
    if (!triangles) return fields;
    const inputs = [triangles, fields.displacement, fields.size, bodies, warp];
    if (!this.#surface?.inputs.every((input, i) => input === inputs[i])) {
      const { normals, sizes } = surfaceIn(scene, triangles);
      this.#surface = { inputs, sizes };
      for (const { mesh } of this.layers) mesh.setVerticesData('outward', normals, false, 3);
      this.layers[1].mesh.setEnabled(triangles.length > 0);
      if (triangles.length > 0) this.layers[1].mesh.setIndices(triangles);
    }
    return { ...fields, size: this.#surface.sizes };
  }

  toLocal(point: Vector): Vector {
    return scale(subtract(point, this.#origin), 1 / this.unit);
  }

  /** Uploads only the arrays that differ from the last call's. */
  update(scene: Scene): void {
    const { bodies, scale: colours, threshold, clipPlanes = [], warp = 1 } = scene;
    const fields = this.#withSurface(scene);
    for (const [name, width] of Object.entries(FIELD_WIDTHS) as [keyof ParticleFields, number][]) {
      const values = fields[name];
      if (values === this.#fields[name]) continue;
      for (const { mesh } of this.layers) {
        if (!values) mesh.removeVerticesData(name);
        else if (this.#fields[name]) mesh.updateVerticesData(name, values);
        else mesh.setVerticesData(name, values, true, width);
      }
    }
    this.#fields = fields;

    if (bodies !== this.#bodies) {
      this.#bodies = bodies;
      this.#setTexels(
        'bodies',
        bodies.flatMap(({ colour, diameter, plain }) => [
          ...channelsOf(colour),
          (plain ? -diameter : diameter) / this.unit,
        ]),
      );
    }
    const { map = 'viridis', min = 0, max = 0, logarithmic } = colours ?? {};
    if (map !== this.#map) {
      this.#map = map;
      const shares = Array.from({ length: TEXTURE_COLUMNS }, (_, i) => i / (TEXTURE_COLUMNS - 1));
      this.#setTexels(
        'colourMap',
        shares.flatMap((share) => [...channelsOf(COLOUR_MAPS[map].colourAt(share)), 1]),
      );
    }

    const planes = Array.from({ length: MOST_CLIP_PLANES }, (_, i) => {
      const plane = clipPlanes.at(i);
      return plane ? [...plane.normal, (plane.offset - dot(plane.normal, this.#origin)) / this.unit] : [0, 0, 0, 1];
    });
    const [from, to] = logarithmic ? [min, max].map(Math.log) : [min, max];
    const colouring = new Vector3(from, to === from ? 0 : 1 / (to - from), logarithmic ? 2 : colours ? 1 : 0);
    for (const { material } of this.layers) {
      material
        .setFloat('warp', warp / this.unit)
        .setVector3('colouring', colouring)
        .setVector3('threshold', threshold ? new Vector3(threshold.min, threshold.max, 1) : Vector3.Zero())
        .setArray4('clipPlanes', planes.flat());
    }
  }

  #setTexels(name: string, channels: number[]): void {
    const rows = Math.ceil(channels.length / 4 / TEXTURE_COLUMNS);
    const texels = new Float32Array(4 * TEXTURE_COLUMNS * rows);
    texels.set(channels);
    const texture = RawTexture.CreateRGBATexture(
      texels,
      TEXTURE_COLUMNS,
      rows,
      this.#scene,
      false,
      false,
      Constants.TEXTURE_NEAREST_SAMPLINGMODE,
      Constants.TEXTURETYPE_FLOAT,
    );
    this.#textures.get(name)?.dispose();
    this.#textures.set(name, texture);
    for (const { material } of this.layers) material.setTexture(name, texture);
  }

  dispose(): void {
    for (const { mesh } of this.layers) mesh.dispose(false, true);
  }
}
