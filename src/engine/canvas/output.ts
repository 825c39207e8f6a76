import type { Over } from '../images/color';
import type { Area } from '../images/stamp';
import type { Forwarder, Surface } from '../images/surface';
import { Batch } from '../render/batch';
import { type Blend, OVER_BLENDS } from '../render/blend';
import { Renderer } from '../render/renderer';
import type { Shader } from '../render/shader';
import { Rasteriser } from '../render/software/rasteriser';
import { type DrawState, drawState, type Filter, type Wrap } from '../render/state';
import type { Stencil } from '../render/stencil';
import type { Settings } from './settings';

/** Where the canvas's triangles go. GL joins neighbouring draws of one texture and blend mode into one call. */
export class Output implements Forwarder {
  readonly batch = new Batch();
  readonly isGl: boolean;
  /** Applies to triangles given to `submit`. Forwarded blits and fills are drawn without it. */
  shader: Shader | undefined = undefined;
  private readonly renderer: Renderer;
  private readonly state = drawState();
  private readonly forwardedState = drawState();
  private readonly stencilState = drawState({ colorMask: 0 });

  constructor(gl: Renderer | undefined) {
    this.isGl = gl !== undefined;
    this.renderer = gl ?? new Renderer(new Rasteriser());
  }

  /** Draws the batch, whose positions are the target's pixels. */
  submit(settings: Settings, texture?: Surface, filter: Filter = 'nearest', wrap: Wrap = 'clamp'): void {
    const { state } = this;
    state.shader = this.shader;
    state.blend = settings.blend;
    state.stencil = settings.stencil;
    state.colorMask = settings.colorMask;
    state.alphaTest = settings.alphaTest;
    state.texture = texture;
    state.minFilter = state.magFilter = filter;
    state.wrap = wrap;
    this.draw(settings.surface, state);
  }

  /** Runs a stencil's test and action on every pixel in the clip rectangle, and draws nothing. */
  changeStencil(target: Surface, stencil: Readonly<Stencil>): void {
    this.batch.begin('rectangles');
    this.addRectangle(0, 0, target.width, target.height, 0);
    this.stencilState.stencil = stencil;
    this.draw(target, this.stencilState);
  }

  private draw(target: Surface, state: DrawState): void {
    if (this.isGl) target.forwarder = this;
    this.renderer.draw(target, this.batch, state);
  }

  private forward(target: Surface, blend: Blend | undefined, texture?: Surface): void {
    const { forwardedState: state } = this;
    state.blend = blend;
    state.texture = texture;
    this.draw(target, state);
  }

  addRectangle(left: number, top: number, right: number, bottom: number, color: number): void {
    this.batch.add(left, top, 0, 0, 0, color);
    this.batch.add(right, bottom, 0, 0, 0, color);
  }

  fill(target: Surface, left: number, top: number, right: number, bottom: number, color: number): void {
    if (right - left === target.width && bottom - top === target.height)
      return this.renderer.clear(target, color);
    this.batch.begin('rectangles');
    this.addRectangle(left, top, right, bottom, color);
    this.forward(target, undefined);
  }

  blit(
    target: Surface,
    source: Surface,
    { x, y, sourceX, sourceY, width, height }: Area,
    over: Over | undefined,
  ): void {
    const { batch } = this;
    batch.begin('rectangles');
    batch.add(x, y, 0, sourceX, sourceY, -1);
    batch.add(x + width, y + height, 0, sourceX + width, sourceY + height, -1);
    this.forward(target, over === undefined ? undefined : OVER_BLENDS[over], source);
  }
}
