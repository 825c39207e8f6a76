import type { Area } from '../images/stamp';
import type { Forwarder, Surface } from '../images/surface';
import { Batch } from '../render/batch';
import { Renderer } from '../render/renderer';
import type { Shader } from '../render/shader';
import { Rasteriser } from '../render/software/rasteriser';
import { ALPHA_BLEND, type Blend, drawState, type Filter, type Wrap } from '../render/state';

/** Where the canvas's triangles go. GL joins neighbouring draws of one texture and blend mode into one call. */
export class Output implements Forwarder {
  readonly batch = new Batch();
  readonly isGl: boolean;
  /** Applies to triangles given to `submit`. Forwarded blits and fills are drawn without it. */
  shader: Shader | undefined = undefined;
  private readonly renderer: Renderer;
  private readonly state = drawState();

  constructor(gl: Renderer | undefined) {
    this.isGl = gl !== undefined;
    this.renderer = gl ?? new Renderer(new Rasteriser());
  }

  /** Draws the batch, whose positions are the target's pixels. */
  submit(
    target: Surface,
    blend: Readonly<Blend> | undefined,
    texture?: Surface,
    filter: Filter = 'nearest',
    wrap: Wrap = 'clamp',
  ): void {
    this.draw(target, this.shader, blend, texture, filter, wrap);
  }

  private draw(
    target: Surface,
    shader: Shader | undefined,
    blend: Readonly<Blend> | undefined,
    texture?: Surface,
    filter: Filter = 'nearest',
    wrap: Wrap = 'clamp',
  ): void {
    const { state } = this;
    state.shader = shader;
    state.blend = blend;
    state.texture = texture;
    state.minFilter = state.magFilter = filter;
    state.wrap = wrap;
    if (this.isGl) target.forwarder = this;
    this.renderer.draw(target, this.batch, state);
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
    this.draw(target, undefined, undefined);
  }

  blit(
    target: Surface,
    source: Surface,
    { x, y, sourceX, sourceY, width, height }: Area,
    blend: boolean,
  ): void {
    const { batch } = this;
    batch.begin('rectangles');
    batch.add(x, y, 0, sourceX, sourceY, -1);
    batch.add(x + width, y + height, 0, sourceX + width, sourceY + height, -1);
    this.draw(target, undefined, blend ? ALPHA_BLEND : undefined, source);
  }
}
