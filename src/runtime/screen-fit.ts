// The size of a game's screen in its window.
import type { Size } from '../base/geometry';
import { OutOfMemory } from '../base/memory';
import { clamp } from '../base/numbers';
import { MAX_SIDE } from '../engine/images/surface';
import type { WindowSize } from '../engine/input/events';
import type { Display } from './display';

export const RESIZE_MODES = ['letterbox', 'expand', 'grow'] as const;
export type ResizeMode = (typeof RESIZE_MODES)[number];

/** A very thin window must not make the screen huge. */
const MAX_EXPANSION = 4;

function sizeIn(window: WindowSize, base: Size, mode: ResizeMode): Size {
  const fitting = Math.min(window.width / base.width, window.height / base.height);
  // In a window too small to grow in, the game shrinks instead of losing its edges.
  const scale = mode === 'grow' ? Math.min(window.scale, fitting) : fitting;
  const side = (name: 'width' | 'height'): number => {
    const limit = scale === window.scale ? MAX_SIDE : Math.min(base[name] * MAX_EXPANSION, MAX_SIDE);
    return clamp(Math.round(window[name] / scale), base[name], limit);
  };
  return { width: side('width'), height: side('height') };
}

/** The window's size comes as input, so a replay has the same screen whatever its own window. */
export class ScreenFit {
  /** Undefined while the window has the size that it was opened with. */
  private window: WindowSize | undefined = undefined;

  constructor(
    private readonly display: Display,
    /** What the game asked for. The screen is never smaller. */
    private base: Size,
    private mode: ResizeMode = 'letterbox',
  ) {}

  setBase(size: Size): void {
    this.display.resize(size);
    this.base = size;
    this.apply();
  }

  /** Gives the screen this size now. With `minSize`, it then follows the window down to that. */
  setSize(size: Size, minSize: Size | undefined, leavesWindow: boolean): void {
    this.display.resize(size, leavesWindow);
    this.window = undefined;
    this.base = minSize ?? size;
    this.mode = minSize ? 'grow' : 'letterbox';
  }

  setMode(mode: ResizeMode): void {
    if (mode === this.mode) return;
    if (mode === 'letterbox') this.display.resize(this.base, true);
    this.mode = mode;
    this.apply();
  }

  followWindow(window: WindowSize): Size {
    this.window = window;
    try {
      this.apply();
    } catch (error) {
      // The screen then stays as it is, between bars.
      if (!(error instanceof OutOfMemory)) throw error;
    }
    return this.display.screen.drawn;
  }

  private apply(): void {
    const { window, base, mode } = this;
    if (window && mode !== 'letterbox') this.display.resize(sizeIn(window, base, mode), true);
  }
}
