import type { Engine } from '@babylonjs/core/Engines/engine.js';
import { EffectRenderer, EffectWrapper } from '@babylonjs/core/Materials/effectRenderer.js';
import { RenderTargetTexture } from '@babylonjs/core/Materials/Textures/renderTargetTexture.js';
import type { Scene as BabylonScene } from '@babylonjs/core/scene.js';
import fragmentShader from './lighting.fragment.glsl?raw';

const vertexShader = `attribute vec2 position; varying vec2 vUV;
  void main() { vUV = 0.5 * position + 0.5; gl_Position = vec4(position, 0.0, 1.0); }`;

/** The last pass over a three-dimensional picture, which lights it. */
export class LightingPass {
  readonly #scene: BabylonScene;
  readonly #renderer: EffectRenderer;
  readonly #pass: EffectWrapper;
  #target?: RenderTargetTexture;

  constructor(engine: Engine, scene: BabylonScene) {
    this.#scene = scene;
    this.#renderer = new EffectRenderer(engine);
    const names = { uniformNames: ['reach', 'reachInDepth'], samplerNames: ['picture', 'depths'] };
    this.#pass = new EffectWrapper({ engine, vertexShader, fragmentShader, ...names });
  }

  isReady(): boolean {
    return this.#pass.effect.isReady();
  }

  /** Where the scene must be drawn first. */
  targetOf(width: number, height: number): RenderTargetTexture {
    if (this.#target?.getRenderWidth() !== width || this.#target.getRenderHeight() !== height) {
      this.#target?.dispose();
      this.#target = new RenderTargetTexture('unlit', { width, height }, this.#scene, { generateDepthBuffer: false });
      this.#target.createDepthStencilTexture(0, false);
    }
    return this.#target;
  }

  /** Draws `target` on the canvas. The slope is taken over `reach` pixels. */
  light(target: RenderTargetTexture, reach: number, depthPerPixel: number): void {
    this.#pass.onApplyObservable.addOnce(() => {
      const { effect } = this.#pass;
      effect.setTexture('picture', target);
      effect.setDepthStencilTexture('depths', target);
      effect.setFloat2('reach', reach / target.getRenderWidth(), reach / target.getRenderHeight());
      effect.setFloat('reachInDepth', reach * depthPerPixel);
    });
    this.#renderer.render(this.#pass);
  }
}
