import type { Rectangle } from '../../../base/geometry';
import type { Frame } from '../../../engine/images/frame';
import type { Gl } from '../../../engine/render/gl/runner/gl-types';
import type { SdlWindow } from './sdl-types';

/** A window and a way to put frames in it. */
export interface Presenter {
  readonly window: SdlWindow;
  readonly gl?: Gl;
  /** Shows the frame in a part of the black window, without waiting for the monitor. */
  draw(frame: Frame, box: Rectangle): void;
  /** Destroys the window too. */
  close(): void;
}
