import type { Rectangle, Size } from '../../../base/geometry';
import type { Frame } from '../../../engine/images/frame';
import type { Gl } from '../../../engine/render/gl/runner/gl-types';
import type { SdlWindow } from './sdl-types';

/** A window and a way to put frames in it. */
export interface Presenter {
  readonly window: SdlWindow;
  readonly gl?: Gl;
  /** The size of what it draws on. */
  size(): Size;
  /** Shows the frame in a part of the black window. */
  draw(frame: Frame, box: Rectangle): void;
  /** Destroys the window too. */
  close(): void;
}
