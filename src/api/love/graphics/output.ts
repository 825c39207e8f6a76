import { Over } from '../../../engine/images/color';
import type { Surface } from '../../../engine/images/surface';
import { Batch } from '../../../engine/render/batch';
import { Renderer } from '../../../engine/render/renderer';
import { Rasteriser } from '../../../engine/render/software/rasteriser';
import {
  ALL_CHANNELS,
  type DrawState,
  drawState,
  FINE_SUBPIXELS,
  NEAREST_DEPTH,
} from '../../../engine/render/state';
import { Stencil, stencilBufferOf } from '../../../engine/render/stencil';
import type { Needs } from '../../../runtime/services';
import { COMPARES, DEPTH_COMPARES } from './modes';
import type { GraphicsState, Target } from './state';

const surfaceOf = ({ canvas, level, slice }: Target): Surface => canvas.pages(level)[slice];

/** Turns LÖVE's state into the renderer's, and chooses between GL and software. */
export class Output {
  // These hold from `prepare` until the state next changes.
  readonly drawState = drawState({ subpixels: FINE_SUBPIXELS });
  /** The first target. */
  surface!: Surface;
  isScreen = true;
  /** Pixels to one of LÖVE's units. */
  density = 1;
  /** Whether each pixel that is drawn changes in full, and by blending alone, as the software short cuts assume. */
  isPlain = true;
  /** Whether the blend mode lets an opaque colour just replace the target's. */
  coversWithOpaque = true;

  private readonly stencil = new Stencil();
  private readonly clearStencil = new Stencil();
  private readonly clearState = drawState({
    blend: undefined,
    stencil: this.clearStencil,
    depthCompare: 'always',
  });
  private readonly clearBatch = new Batch();

  private preparedWidth = 0;
  private preparedHeight = 0;
  private software: Renderer | undefined = undefined;
  private prefersGl: boolean | undefined = undefined;
  /** The targets on which something has needed GL since they were last cleared. */
  private readonly onGl = new WeakMap<Surface, boolean>();

  constructor(
    private readonly state: GraphicsState,
    private readonly services: Needs<'display' | 'platform' | 'screen'>,
  ) {}

  /** How the software short cuts blend LÖVE's usual way, which leaves a canvas premultiplied. */
  get over(): Over {
    return this.surface.over === Over.Sum ? Over.Sum : Over.Premultiplied;
  }

  /** Must come before each draw. */
  prepare(): void {
    const { state, surface } = this;
    if (state.hasChanged || surface.width !== this.preparedWidth || surface.height !== this.preparedHeight)
      this.update();
  }

  /** A target, with the scissor as its clip rectangle. */
  targetAt(index: number): Surface {
    const { options, scissor } = this.state;
    const { colors } = options.targets;
    const surface = colors.length === 0 ? this.services.screen.drawn : surfaceOf(colors[index]);
    const { clip, width, height } = surface;
    const { density } = this;
    const left = options.hasScissor ? Math.trunc(scissor.x * density) : 0;
    const top = options.hasScissor ? Math.trunc(scissor.y * density) : 0;
    clip.left = Math.min(Math.max(left, 0), width) | 0;
    clip.top = Math.min(Math.max(top, 0), height) | 0;
    clip.right =
      Math.max(Math.min(options.hasScissor ? left + scissor.width * density : width, width), clip.left) | 0;
    clip.bottom =
      Math.max(Math.min(options.hasScissor ? top + scissor.height * density : height, height), clip.top) | 0;
    return surface;
  }

  /**
   * Without a GPU the software loops are faster than GL, but for shaders. Pixels that GL has drawn stay with it,
   * since reading them back is slow.
   */
  usesGl(target: Surface, source: Surface | undefined, { shader, depth, stencil }: DrawState): boolean {
    if ((this.prefersGl ??= this.services.platform.display.prefersGl?.() ?? false)) return true;
    if (shader || depth !== 'ignore' || source?.mirror?.isAhead) {
      this.onGl.set(target, true);
      return true;
    }
    return target.mirror?.isAhead === true || (stencil.isUsed && stencilBufferOf(target).isOnlyOnGl);
  }

  /** The display's own renderer is GL's wherever there is any. */
  renderer(usesGl: boolean): Renderer {
    return usesGl ? this.services.display.renderer : (this.software ??= new Renderer(new Rasteriser()));
  }

  /** Inside the scissor, and in the channels of the colour mask. */
  clearColor(index: number, color: number): void {
    const target = this.targetAt(index);
    const { colorMask } = this.drawState;
    if (colorMask !== ALL_CHANNELS) return this.cover(target, color, colorMask);
    const usesGl = this.usesGl(target, undefined, this.clearState);
    const isWhole = this.isUnclipped(target);
    this.renderer(isWhole ? this.prefersGl! || this.onGl.get(target) === true : usesGl).clear(target, color);
    if (isWhole) this.onGl.set(target, false);
  }

  /** `depth` is from 0 for the nearest to 1. Each target has buffers of its own. */
  clearBuffers(stencil: number | undefined, depth: number | undefined): void {
    const { colors, hasStencil, hasDepth } = this.state.options.targets;
    for (let index = 0; index < Math.max(colors.length, 1); index++) {
      const target = this.targetAt(index);
      const isWhole = this.isUnclipped(target);
      if (hasStencil && stencil !== undefined) {
        if (isWhole) stencilBufferOf(target).clear(stencil);
        else if (stencilBufferOf(target).uniformValue !== stencil || stencilBufferOf(target).isOnlyOnGl)
          this.cover(target, 0, 0, stencil);
      }
      if (hasDepth && depth !== undefined)
        target.clearDepth(Math.round((1 - Math.min(Math.max(depth, 0), 1)) * NEAREST_DEPTH));
    }
  }

  private isUnclipped({ clip, width, height }: Surface): boolean {
    return clip.right - clip.left === width && clip.bottom - clip.top === height;
  }

  private cover(target: Surface, color: number, colorMask: number, stencil?: number): void {
    const { clearBatch: batch, clearState: state } = this;
    batch.begin('rectangles');
    batch.add(0, 0, 0, 0, 0, color);
    batch.add(target.width, target.height, 0, 0, 0, color);
    state.colorMask = colorMask;
    this.clearStencil.set('always', stencil ?? 0, stencil === undefined ? 'keep' : 'replace');
    this.renderer(this.usesGl(target, undefined, state)).draw(target, batch, state);
    this.clearStencil.set('always', 0);
  }

  private update(): void {
    const { state, drawState, stencil } = this;
    const { options, stencilAction } = state;
    const { targets, shader } = options;
    const first: Target | undefined = targets.colors[0];
    state.hasChanged = false;

    this.isScreen = first === undefined;
    this.density = first === undefined ? 1 : first.canvas.surface.height / first.canvas.height;
    this.surface = this.targetAt(0);
    this.preparedWidth = this.surface.width;
    this.preparedHeight = this.surface.height;

    if (stencilAction) stencil.set('always', state.writtenStencilValue, stencilAction);
    else stencil.set(targets.hasStencil ? COMPARES[options.stencilCompare] : 'always', options.stencilValue);
    drawState.stencil = stencil;
    drawState.colorMask = stencilAction ? 0 : options.colorMask & (first?.canvas.channels ?? ALL_CHANNELS);
    drawState.blend = options.blend;
    this.coversWithOpaque =
      options.blendMode === 'alpha' || options.blendMode === 'replace' || !options.blend;
    drawState.shader = shader?.shader;
    const testsDepth = targets.hasDepth && (options.depthCompare !== 'always' || options.writesDepth);
    drawState.depth = !testsDepth ? 'ignore' : options.writesDepth ? 'update' : 'test';
    drawState.depthCompare = DEPTH_COMPARES[options.depthCompare];
    this.isPlain =
      !shader &&
      !testsDepth &&
      !stencil.isUsed &&
      drawState.colorMask === ALL_CHANNELS &&
      !options.isWireframe;
  }
}
