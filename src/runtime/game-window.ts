import type { Frame } from '../engine/images/frame';
import { FRAMES_PER_SECOND } from './clock';

export interface MouseMode {
  visible: boolean;
  relative: boolean;
}

/** What a game can ask of its window and the desktop around it. */
export interface WindowControls {
  describeWindow(): { width: number; height: number; fullscreen: boolean; refreshRate: number };
  setTitle(title: string): void;
  setFullscreen(fullscreen: boolean): void;
  /** A picture to tile the letterbox with. */
  setBars(pattern: Frame | undefined): void;
  setMouseMode(mode: MouseMode): void;
  /** False where there is no such gamepad, or it has no motors. */
  rumble(gamepad: number, low: number, high: number, milliseconds: number): boolean;
  clipboard(): string;
  setClipboard(text: string): void;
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
  };
}

/** A locale's language and country, such as "pt" and "BR". */
export function languageOf(locale: string): [language: string, country: string | undefined] {
  const [, language = 'en', country] =
    /^([a-z]{2,3})\b(?:[-_](?:[A-Z][a-z]{3}-)?([A-Z]{2}))?/.exec(locale.replace('_', '-')) ?? [];
  return [language, country];
}
