import type { Size } from '../../../base/geometry';
import type { Task } from '../../../base/task';
import type { Needs } from '../../../runtime/services';
import type { EventQueue } from '../event';

/** A run that is to be repeated must not depend on the monitor. */
const VIRTUAL_DESKTOP: Size = { width: 1280, height: 720 };

export const DEFAULT_FLAGS = {
  fullscreen: false,
  fullscreentype: 'desktop' as 'desktop' | 'exclusive' | 'normal',
  vsync: 1,
  msaa: 0,
  stencil: true,
  depth: 0,
  resizable: false,
  minwidth: 1,
  minheight: 1,
  borderless: false,
  centered: true,
  display: 1,
  highdpi: false,
  usedpiscale: true,
  x: 0,
  y: 0,
};
export type Flags = typeof DEFAULT_FLAGS;

/** The window as a LÖVE game sees it. Its size is that of the engine's screen, which the real window scales. */
export class LoveWindow {
  isOpen = false;
  /** conf.lua's `gammacorrect`. */
  wantsGammaCorrection = false;
  flags = DEFAULT_FLAGS;
  /** Its size outside fullscreen. */
  private windowed: Size = { width: 0, height: 0 };
  private known = this.windowed;
  private presentedFrame = 0;

  constructor(
    private readonly services: Needs<'clock' | 'display' | 'screen' | 'screenFit' | 'window'>,
    private readonly events: EventQueue,
  ) {}

  get desktop(): Size {
    const { clock, window } = this.services;
    return (!clock.isVirtual && window.describeWindow().desktop) || VIRTUAL_DESKTOP;
  }

  /** A side of 0 is the desktop's. A size that comes out other than was asked for is an event. */
  open(flags: Flags, asked = this.windowed, isPlaced = false): void {
    const { screenFit, window } = this.services;
    const { desktop } = this;
    const windowed = { width: asked.width || desktop.width, height: asked.height || desktop.height };
    const size = flags.fullscreen && flags.fullscreentype === 'desktop' ? desktop : windowed;
    const least = { width: Math.max(flags.minwidth, 1), height: Math.max(flags.minheight, 1) };
    const before = this.known;
    // The player may have chosen fullscreen, and only a change of the game's mind overrules that.
    if (flags.fullscreen !== this.flags.fullscreen) window.setFullscreen(flags.fullscreen);
    screenFit.setSize(size, flags.resizable && !flags.fullscreen ? least : undefined, flags.fullscreen);
    Object.assign(this, { flags, windowed, isOpen: true });
    const isResized = size.width !== before.width || size.height !== before.height;
    const position = isPlaced ? flags : flags.centered && isResized ? 'centre' : undefined;
    if (!flags.fullscreen) window.arrange({ isBorderless: flags.borderless, position });
    this.known = windowed;
    this.followScreen();
  }

  setFullscreen(fullscreen: boolean, fullscreentype: Flags['fullscreentype']): void {
    const leaves = this.flags.fullscreen && !fullscreen;
    if (fullscreen === this.flags.fullscreen && fullscreentype === this.flags.fullscreentype) return;
    this.open({ ...this.flags, fullscreen, fullscreentype });
    if (leaves) this.events.push('resize', this.known.width, this.known.height);
  }

  /** Call when the screen may have followed the real window. */
  followScreen(): void {
    const { width, height } = this.services.screen.drawn;
    const isResized = width !== this.known.width || height !== this.known.height;
    this.known = { width, height };
    if (isResized) this.events.push('resize', width, height);
    if (isResized && !this.flags.fullscreen) this.windowed = this.known;
  }

  /** Shows the screen, and then waits for the next vblank unless the frame took longer. */
  *present(): Task {
    const { clock, display } = this.services;
    yield* display.flip();
    if (clock.frame === this.presentedFrame) yield* clock.waitVblanks(1);
    this.presentedFrame = clock.frame;
  }
}
