import type { Size } from '../base/geometry';
import type { Frame } from '../engine/images/frame';
import { FRAMES_PER_SECOND } from './clock';

export interface MouseMode {
  visible: boolean;
  relative: boolean;
  /** Whether the pointer is kept in the window. */
  grabbed?: boolean;
}

// prettier-ignore
export const SYSTEM_CURSORS = [
  'arrow', 'ibeam', 'wait', 'waitarrow', 'crosshair', 'sizenwse', 'sizenesw', 'sizewe', 'sizens', 'sizeall', 'no', 'hand',
] as const;

/** `x` and `y` are the pixel that points. */
export type Cursor = (typeof SYSTEM_CURSORS)[number] | { image: Frame; x: number; y: number };

/** Changes to the window. A field that is left out changes nothing, and a platform may ignore any. */
export interface Arrangement {
  shape?: 'maximized' | 'minimized' | 'normal';
  position?: 'centre' | { x: number; y: number };
  isBorderless?: boolean;
  flashes?: boolean;
}

const MAX_ADDRESS_LENGTH = 1000;
const WEB_ADDRESS =
  /^(https?:\/\/[a-z\d.-]+(:\d+)?([/?#][\w.~:/?#[\]@!$&'()*+,;=%-]*)?|mailto:\w[\w.+-]*@[a-z\d.-]+([?&](subject|body)=[\w.%+!,-]*)*)$/i;

/** An address as it is shown and opened, unless it could start a program or hide where it leads. */
export function webAddress(url: string): string | undefined {
  const address = url.trim().replace(/[ "<>\\^`{|}\u{a0}-\u{d7ff}]/gu, encodeURIComponent);
  return address.length <= MAX_ADDRESS_LENGTH && WEB_ADDRESS.test(address) ? address : undefined;
}

/** What a game can ask of its window and the desktop around it. */
export interface WindowControls {
  describeWindow(): {
    width: number;
    height: number;
    fullscreen: boolean;
    refreshRate: number;
    desktop?: Size;
  };
  arrange(arrangement: Arrangement): void;
  setIcon(icon: Frame): void;
  setTitle(title: string): void;
  setFullscreen(fullscreen: boolean): void;
  /** A picture to tile the letterbox with. */
  setBars(pattern: Frame | undefined): void;
  setMouseMode(mode: MouseMode): void;
  setCursor(cursor: Cursor): void;
  /** To a pixel of the game's screen. */
  movePointer(x: number, y: number): void;
  /** False where there is no such gamepad, or it has no motors. */
  rumble(gamepad: number, low: number, high: number, milliseconds: number): boolean;
  clipboard(): string;
  setClipboard(text: string): void;
  /** Only for a `webAddress` that the player has agreed to. */
  openUrl(address: string): void;
}

/** Headless there is a window of the game's own size that nobody sees, and a clipboard that only the game has. */
export function virtualWindow(screen: { readonly width: number; readonly height: number }): WindowControls {
  let [fullscreen, clipboard] = [false, ''];
  const unseen = (): void => undefined;
  return {
    describeWindow: () => ({
      width: screen.width,
      height: screen.height,
      fullscreen,
      refreshRate: FRAMES_PER_SECOND,
    }),
    setFullscreen: (wanted) => (fullscreen = wanted),
    clipboard: () => clipboard,
    setClipboard: (text) => (clipboard = text),
    rumble: () => false,
    setTitle: unseen,
    setBars: unseen,
    setMouseMode: unseen,
    arrange: unseen,
    setIcon: unseen,
    setCursor: unseen,
    movePointer: unseen,
    openUrl: unseen,
  };
}

/** A locale's language and country, such as "pt" and "BR". */
export function languageOf(locale: string): [language: string, country: string | undefined] {
  const [, language = 'en', country] =
    /^([a-z]{2,3})\b(?:[-_](?:[A-Z][a-z]{3}-)?([A-Z]{2}))?/.exec(locale.replace('_', '-')) ?? [];
  return [language, country];
}
