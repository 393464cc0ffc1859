import { Camera } from '@babylonjs/core/Cameras/camera.js';
import { TargetCamera } from '@babylonjs/core/Cameras/targetCamera.js';
import { Engine } from '@babylonjs/core/Engines/engine.js';
import { Material } from '@babylonjs/core/Materials/material.js';
import { ShaderMaterial } from '@babylonjs/core/Materials/shaderMaterial.js';
import { RenderTargetTexture } from '@babylonjs/core/Materials/Textures/renderTargetTexture.js';
import { Color4 } from '@babylonjs/core/Maths/math.color.js';
import { Matrix, Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import { Scene as BabylonScene } from '@babylonjs/core/scene.js';
import type { Pixel, Projection } from '../../analysis/display/camera.ts';
import { channelsOf } from '../../analysis/display/colourMaps.ts';
import type { Guide, Scene } from '../../analysis/display/scene.ts';
import { cross, dot, scale, subtract, transform } from '../../model/vector.ts';
import { groundMesh } from './groundMesh.ts';
import { ParticleCloud } from './ParticleCloud.ts';
import { LightingPass } from './LightingPass.ts';

/** How far the view reaches before and behind the model's centre, in sizes of the model. */
const DEPTH = 100;
/** In pixels: how near a click must come to a particle. */
const PICK_REACH = 4;
/** In diameters of the largest ball: how far a surface is drawn toward the viewer. */
const LIFT = 0.3;

const FLAT_SHADER = {
  vertexSource: `attribute vec3 position; attribute vec4 tint; uniform mat4 viewProjection; varying vec4 colour;
    void main() { colour = tint; gl_Position = viewProjection * vec4(position, 1.0); }`,
  fragmentSource: 'varying vec4 colour; void main() { gl_FragColor = colour; }',
};

/** Looks where a projection says, without the angles that a target camera would turn it into. */
class FixedCamera extends TargetCamera {
  view = Matrix.Identity();

  override _getViewMatrix(): Matrix {
    return this.view;
  }
}

/** Draws a scene's particles and guides with Babylon.js, on a canvas of its own and only when asked. */
export class SceneRenderer {
  readonly canvas = document.createElement('canvas');
  readonly #engine = new Engine(this.canvas, false, { alpha: false, stencil: false, loseContextOnDispose: true });
  readonly #scene = new BabylonScene(this.#engine);
  readonly #camera = new FixedCamera('camera', Vector3.Zero(), this.#scene);
  readonly #lighting = new LightingPass(this.#engine, this.#scene);
  /** Software rendering is too slow for anti-aliasing. */
  readonly #software = /swiftshader|llvmpipe|basic render/i.test(this.#engine.getGlInfo().renderer);
  readonly #guideMaterials = {
    lines: this.#flatMaterial(Material.LineListDrawMode),
    triangles: this.#flatMaterial(Material.TriangleFillMode),
  };
  readonly #groundMaterial = this.#flatMaterial(Material.TriangleFillMode, false);
  #cloud?: ParticleCloud;
  #ground?: Mesh;
  #density = 1;
  #guides?: { source: Guide[]; meshes: Mesh[] };

  constructor(onRestored: () => void) {
    if (this.#engine.webGLVersion < 2) throw new Error('WebGL 2 is not available.');
    this.#scene.useRightHandedSystem = true;
    this.#scene.detachControl();
    this.#camera.mode = Camera.ORTHOGRAPHIC_CAMERA;
    [this.#camera.minZ, this.#camera.maxZ] = [-DEPTH, DEPTH];
    this.#engine.onContextRestoredObservable.add(onRestored);
  }

  #flatMaterial(fillMode: number, needAlphaBlending = true): ShaderMaterial {
    const options = { attributes: ['position', 'tint'], uniforms: ['viewProjection'], needAlphaBlending };
    const material = new ShaderMaterial('guide', this.#scene, FLAT_SHADER, options);
    return Object.assign(material, { fillMode, backFaceCulling: false });
  }

  #setGround(cloud: ParticleCloud): void {
    const { ground } = cloud.particles;
    this.#ground?.dispose();
    this.#ground = ground && groundMesh(this.#scene, ground, (point) => cloud.toLocal(point));
    if (this.#ground) this.#ground.material = this.#groundMaterial;
  }

  #setGuides(guides: Guide[], cloud: ParticleCloud): void {
    this.#guides?.meshes.forEach((mesh) => mesh.dispose());
    const drawn = guides.filter(({ points }) => points.length > 0);
    const meshes = Object.entries(Object.groupBy(drawn, ({ kind }) => kind)).map(([kind, group]) => {
      const mesh = new Mesh(kind, this.#scene);
      mesh.isUnIndexed = mesh.alwaysSelectAsActiveMesh = true;
      mesh.alphaIndex = kind === 'lines' ? 1 : 0;
      mesh.material = this.#guideMaterials[kind as Guide['kind']];
      const positions = group.flatMap(({ points }) => points.flatMap((point) => cloud.toLocal(point)));
      const tints = group.flatMap(({ points, colour, opacity }) =>
        points.flatMap(() => [...channelsOf(colour), opacity]),
      );
      return mesh.setVerticesData('position', positions, false, 3).setVerticesData('tint', tints, false, 4) as Mesh;
    });
    this.#guides = { source: guides, meshes };
  }

  #aim({ right, up, target, metresPerPixel, width, height }: Projection, cloud: ParticleCloud, density: number): void {
    const toward = cross(right, up);
    const local = cloud.toLocal(target);
    const eye = Vector3.FromArray(subtract(local, scale(toward, dot(local, toward))));
    this.#camera.view = Matrix.LookAtRH(eye, eye.subtract(Vector3.FromArray(toward)), Vector3.FromArray(up));
    this.#camera.getViewMatrix(true);
    const half = metresPerPixel / cloud.unit / 2;
    [this.#camera.orthoLeft, this.#camera.orthoRight] = [-half * width, half * width];
    [this.#camera.orthoBottom, this.#camera.orthoTop] = [-half * height, half * height];
    cloud.setFloats({ pixelsPerUnit: density / (2 * half), leastSize: 2 * density, depthPerUnit: 1 / (2 * DEPTH) });
    // The same direction of light as in lighting.fragment.glsl.
    const lamp = Vector3.FromArray(transform([right, up, toward], [-0.4, 0.55, 0.73]));
    for (const { material } of cloud.layers)
      material.setVector3('toward', Vector3.FromArray(toward)).setVector3('lamp', lamp);
  }

  /**
   * Returns false while shaders are still being compiled. It draws at least `wanted` pixels for each pixel of the
   * projection.
   */
  draw(scene: Scene, projection: Projection, background: string, wanted: number): boolean {
    const density = (this.#density = this.#software ? wanted : Math.max(2, wanted));
    if (this.#cloud?.particles !== scene.particles) {
      this.#cloud?.dispose();
      this.#cloud = new ParticleCloud(this.#scene, scene.particles);
      this.#setGround(this.#cloud);
      this.#setGuides(scene.guides, this.#cloud);
    }
    if (this.#guides?.source !== scene.guides) this.#setGuides(scene.guides, this.#cloud);
    this.#cloud.update(scene);
    const diameter = scene.bodies.reduce((most, body) => Math.max(most, body.diameter), 0);
    this.#cloud.setFloats({ lift: (LIFT * diameter) / this.#cloud.unit / DEPTH });
    this.#ground?.setEnabled(!scene.hidesGround);
    this.#aim(projection, this.#cloud, density);
    this.#engine.setSize(Math.round(projection.width * density), Math.round(projection.height * density));
    this.#scene.clearColor = Color4.FromArray([...channelsOf(background), 1]);
    if (!this.#scene.isReady() || !this.#lighting.isReady()) return false;

    const unlit =
      scene.particles.dimensions === 3 ? this.#lighting.targetOf(this.canvas.width, this.canvas.height) : null;
    this.#camera.outputRenderTarget = unlit;
    this.#engine.beginFrame();
    this.#scene.render();
    if (unlit) {
      const metresPerPixel = projection.metresPerPixel / density;
      const reach = Math.max(3 * density, (1.3 * diameter) / metresPerPixel);
      this.#engine.restoreDefaultFramebuffer();
      this.#lighting.light(unlit, reach, metresPerPixel / this.#cloud.unit / (2 * DEPTH));
    }
    this.#engine.endFrame();
    return true;
  }

  /** The particle drawn nearest to a pixel, found by drawing each in a colour that is its number. */
  async particleAt([x, y]: Pixel): Promise<number | undefined> {
    const cloud = this.#cloud;
    if (!cloud) return undefined;
    const { width, height } = this.canvas;
    const target = new RenderTargetTexture('picking', { width, height }, this.#scene, false);
    target.renderList = cloud.layers.map(({ mesh }) => mesh);
    target.clearColor = new Color4(0, 0, 0, 0);
    cloud.setFloats({ picking: 1 });
    target.render();
    cloud.setFloats({ picking: 0 });

    const side = 2 * PICK_REACH + 1;
    const start = (centre: number, size: number): number =>
      Math.min(size - side, Math.max(0, Math.floor(centre) - PICK_REACH));
    const [left, bottom] = [start(x * this.#density, width), start(height - y * this.#density, height)];
    const pixels = await target.readPixels(0, 0, null, true, false, left, bottom, side, side);
    target.dispose();
    const distance = (i: number): number => Math.hypot((i % side) - PICK_REACH, Math.floor(i / side) - PICK_REACH);
    const numbers = new Uint32Array(pixels?.buffer ?? new ArrayBuffer(0));
    const [nearest] = [...numbers.keys()].filter((i) => numbers[i] > 0).sort((a, b) => distance(a) - distance(b));
    return nearest === undefined ? undefined : numbers[nearest] - 1;
  }

  dispose(): void {
    this.#engine.dispose();
  }
}
