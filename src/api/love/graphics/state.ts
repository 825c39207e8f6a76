import type { Rectangle } from '../../../base/geometry';
import type { Blend } from '../../../engine/render/blend';
import { ALL_CHANNELS } from '../../../engine/render/state';
import type { StencilAction } from '../../../engine/render/stencil';
import type { LoveCanvas } from './canvas';
import { type Channels, clampChannels, pixelOf } from './colors';
import type { LoveFont } from './font';
import { type AlphaMode, type BlendMode, blendOf, type CompareMode, type FilterMode } from './modes';
import { Placement } from './placement';
import type { LoveShader } from './shader';
import { Statistics } from './statistics';

const MAX_STACK_DEPTH = 128;

export interface Target {
  readonly canvas: LoveCanvas;
  readonly slice: number;
  readonly level: number;
}

/** What is drawn on. Without colours it is the screen. */
export interface Targets {
  readonly colors: readonly Target[];
  readonly depthStencil?: Target;
  readonly hasStencil: boolean;
  readonly hasDepth: boolean;
}

export const SCREEN: Targets = { colors: [], hasStencil: true, hasDepth: true };

/** What `push("all")` keeps, apart from the colours. */
export class Options {
  blendMode: BlendMode = 'alpha';
  alphaMode: AlphaMode = 'alphamultiply';
  blend: Blend | undefined = blendOf('alpha', 'alphamultiply');
  lineWidth = 1;
  lineStyle: 'smooth' | 'rough' = 'smooth';
  lineJoin: 'miter' | 'bevel' | 'none' = 'miter';
  pointSize = 1;
  hasScissor = false;
  stencilCompare: CompareMode = 'always';
  stencilValue = 0;
  depthCompare: CompareMode = 'always';
  writesDepth = false;
  cullMode: 'none' | 'back' | 'front' = 'none';
  winding: 'ccw' | 'cw' = 'ccw';
  font: LoveFont | undefined = undefined;
  shader: LoveShader | undefined = undefined;
  targets = SCREEN;
  colorMask = ALL_CHANNELS;
  isWireframe = false;
  minFilter: FilterMode = 'linear';
  magFilter: FilterMode = 'linear';
  anisotropy = 1;
  mipmapFilter: FilterMode | undefined = 'linear';
  mipmapSharpness = 0;
}

class Saved {
  readonly view = new Placement();
  pixelScale = 1;
  hasAll = false;
  readonly options = new Options();
  readonly scissor: Rectangle = { x: 0, y: 0, width: 0, height: 0 };
  readonly color = new Float32Array(4);
  readonly background = new Float32Array(4);
}

/** LÖVE has one state for all targets, whereas the engine's canvas has one for each image. */
export class GraphicsState {
  readonly options = new Options();
  readonly scissor: Rectangle = { x: 0, y: 0, width: 0, height: 0 };
  readonly statistics = new Statistics();
  readonly view = new Placement();
  /** About how much the view enlarges. It decides how finely curves are drawn, and the width of a smooth edge. */
  pixelScale = 1;
  readonly color: Channels = Float32Array.of(1, 1, 1, 1);
  /** The colour as vertices have it. Signed. */
  pixel = -1;
  readonly background: Channels = Float32Array.of(0, 0, 0, 1);
  /** Set while `love.graphics.stencil` runs. */
  stencilAction: StencilAction | undefined = undefined;
  writtenStencilValue = 0;
  /** Whether something has changed that the painter keeps in another form. */
  hasChanged = true;
  depth = 0;
  private readonly saved: Saved[] = [];

  /** The options, for a change that the painter must hear of. */
  change(): Options {
    this.hasChanged = true;
    this.statistics.noteChange();
    return this.options;
  }

  setColor(channels: Channels): void {
    for (let at = 0; at < 4; at++) this.color[at] = channels[at];
    this.pixel = pixelOf(clampChannels(this.color), false);
  }

  setTargets(targets: Targets): void {
    this.stencilAction = undefined;
    if (targets !== this.options.targets) this.statistics.canvasSwitches++;
    this.change().targets = targets;
  }

  setShader(shader: LoveShader | undefined): void {
    if (shader === this.options.shader) return;
    this.statistics.shaderSwitches++;
    this.change().shader = shader;
  }

  isTarget(canvas: object): boolean {
    const { colors } = this.options.targets;
    for (let at = 0; at < colors.length; at++) if (colors[at].canvas === canvas) return true;
    return false;
  }

  origin(): void {
    this.view.reset();
    this.pixelScale = 1;
  }

  reset(): void {
    Object.assign(this.change(), new Options());
    this.stencilAction = undefined;
    this.setColor(this.color.fill(1));
    this.background.fill(0)[3] = 1;
    this.origin();
  }

  push(all: boolean): void {
    if (this.depth === MAX_STACK_DEPTH) throw new Error(`more than ${MAX_STACK_DEPTH} pushes without a pop`);
    const saved = (this.saved[this.depth++] ??= new Saved());
    saved.view.copy(this.view);
    saved.pixelScale = this.pixelScale;
    saved.hasAll = all;
    if (!all) return;
    Object.assign(saved.options, this.options);
    Object.assign(saved.scissor, this.scissor);
    saved.color.set(this.color);
    saved.background.set(this.background);
  }

  pop(): void {
    if (this.depth === 0) throw new Error('there is no push to undo');
    const saved = this.saved[--this.depth];
    this.view.copy(saved.view);
    this.pixelScale = saved.pixelScale;
    if (!saved.hasAll) return;
    if (saved.options.targets !== this.options.targets) this.statistics.canvasSwitches++;
    Object.assign(this.change(), saved.options);
    Object.assign(this.scissor, saved.scissor);
    this.setColor(saved.color);
    this.background.set(saved.background);
  }
}
