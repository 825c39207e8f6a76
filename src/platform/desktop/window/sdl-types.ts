// The part of @kmamal/sdl in use. Its own types are absent wherever npm dropped the package.

import type { Size, Rectangle } from '../../../base/geometry';

export interface SdlKeyEvent {
  scancode: number;
  /** In the player's layout. */
  key?: string | null;
  shift: boolean;
  super?: boolean;
  repeat?: boolean;
}

export interface SdlWindowOptions extends Size {
  title: string;
  fullscreen: boolean;
  resizable: boolean;
  visible?: boolean;
  opengl?: boolean;
  accelerated?: boolean;
  vsync?: boolean;
}

export type SdlPicture = [width: number, height: number, stride: number, format: 'rgba32', pixels: Buffer];

export interface SdlWindow {
  readonly id: number;
  readonly title: string;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly focused: boolean;
  readonly display: { frequency: number; geometry: Rectangle; usable: Rectangle } | null;
  readonly pixelWidth: number;
  readonly pixelHeight: number;
  readonly fullscreen: boolean;
  readonly native: unknown;
  on(type: 'keyDown' | 'keyUp', listener: (event: SdlKeyEvent) => void): void;
  on(type: 'textInput', listener: (event: { text: string }) => void): void;
  on(type: 'expose' | 'resize' | 'move' | 'blur' | 'focus', listener: () => void): void;
  on(type: 'beforeClose', listener: (event: { prevent(): void }) => void): void;
  on(type: 'mouseButtonDown' | 'mouseButtonUp', listener: (event: { button: number }) => void): void;
  on(type: 'mouseMove', listener: (event: { x: number; y: number }) => void): void;
  on(type: 'mouseWheel', listener: (event: { dx: number; dy: number; flipped: boolean }) => void): void;
  setTitle(title: string): void;
  setSize(width: number, height: number): void;
  setFullscreen(fullscreen: boolean): void;
  setPosition(x: number, y: number): void;
  setBorderless(borderless: boolean): void;
  setIcon(...picture: SdlPicture): void;
  maximize(): void;
  minimize(): void;
  restore(): void;
  flash(): void;
  render(
    width: number,
    height: number,
    stride: number,
    format: 'rgb888',
    pixels: Buffer,
    options: { scaling: 'nearest' | 'linear'; dstRect: Rectangle },
  ): void;
  destroy(): void;
}

export interface SdlJoystick {
  /** Its place in the list, which changes as others come and go. */
  _index: number;
  id: number;
  name: string | null;
  isController: boolean;
  controllerName: string | null;
}

export interface SdlMouse {
  showCursor(show: boolean): void;
  capture(capture: boolean): void;
  setCursor(name: string): void;
  setCursorImage(...picture: [...SdlPicture, x: number, y: number]): void;
  /** On the desktop, not in the window. */
  setPosition(x: number, y: number): void;
}

/** As the binary gives it. */
export interface SdlEvent {
  family?: string;
  type?: string;
  controllerId?: number;
  button?: string;
  axis?: string;
  value?: number;
  fingerId?: number | bigint;
  /** Of a finger, as shares of the window. */
  x?: number;
  y?: number;
  /** Whether a finger is only the mouse. */
  mouse?: boolean;
}

/** The compiled part of the binding. */
export interface SdlBinary {
  events_poll: (handle: (event: SdlEvent) => void) => void;
  video_getDisplays: () => unknown[];
  touch_getDevices: () => unknown[];
  joystick_getDevices: () => SdlJoystick[];
  joystick_rumble(id: number, low: number, high: number, milliseconds: number): void;
  controller_open(index: number): { hasRumble: boolean };
  controller_close(id: number): void;
}

export interface SdlModule {
  info: {
    version: { runtime: { major: number; minor: number; patch: number } };
    drivers: { video: { current: string | null } };
  };
  video: {
    readonly displays: readonly { usable: Size }[];
    createWindow(options: SdlWindowOptions): SdlWindow;
  };
  mouse: SdlMouse;
  clipboard: { readonly text: string; setText(text: string): void };
}
