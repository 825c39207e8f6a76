import type { Task } from '../../base/task';
import { fn, t, type TableDeclaration } from '../../lua';
import type { Needs } from '../../runtime/services';
import { loveModule } from './declare';
import type { LoveNeeds } from './services';

/** The window as a LÖVE game sees it. Its size is that of the engine's screen. */
export class LoveWindow {
  isOpen = false;
  /** conf.lua's `gammacorrect`. */
  wantsGammaCorrection = false;
  private presentedFrame = -1;
  private readonly modeListeners: (() => void)[] = [];

  constructor(private readonly services: Needs<'clock' | 'display'>) {}

  /** Calls back once the screen has been made anew, by `love.window.setMode` or a change of size. */
  onMode(listener: () => void): void {
    this.modeListeners.push(listener);
  }

  open(width: number, height: number): void {
    this.services.display.resize({ width, height });
    this.isOpen = true;
    for (const listener of this.modeListeners) listener();
  }

  /** Shows the screen, and then waits for the next vblank unless the frame took longer. */
  *present(): Task {
    const { clock, display } = this.services;
    yield* display.flip();
    if (clock.frame === Math.max(this.presentedFrame, 0)) yield* clock.waitVblanks(1);
    this.presentedFrame = clock.frame;
  }
}

export function windowModule({
  loveWindow,
  screen,
  window,
}: LoveNeeds<'loveWindow' | 'screen' | 'window'>): TableDeclaration {
  return loveModule('window', [
    fn('setMode', {
      doc: "Sets the screen's size.",
      params: [t.integer('width'), t.integer('height')],
      results: [t.boolean('succeeded')],
      call(width, height) {
        loveWindow.open(width, height);
        return true;
      },
    }),
    fn('getMode', {
      doc: "The screen's size.",
      results: [t.integer('width'), t.integer('height')],
      call: () => [screen.drawn.width, screen.drawn.height] as const,
    }),
    fn('setTitle', {
      doc: "Sets the window's title.",
      params: [t.text('title')],
      call: (title) => window.setTitle(title),
    }),
  ]);
}
