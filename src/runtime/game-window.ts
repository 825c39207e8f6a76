import type { Frame } from '../engine/images/frame';
import { FRAMES_PER_SECOND } from './clock';
import type { HostLink } from '../platform/desktop/worker/host-link';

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

export function hostDesktop(host: HostLink): WindowControls {
  return new Proxy({} as WindowControls, {
    get:
      (_, method: keyof WindowControls) =>
      (...args: unknown[]) =>
        host.ask('useDesktop', method, args),
  });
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

/** The user's language and country, such as "pt" and "BR". */
export function systemLanguage(): [language: string, country: string | undefined] {
  const { LC_ALL, LC_MESSAGES, LANG } = process.env;
  const setting = LC_ALL || LC_MESSAGES || LANG || new Intl.DateTimeFormat().resolvedOptions().locale;
  const [, language = 'en', country] =
    /^([a-z]{2,3})\b(?:[-_](?:[A-Z][a-z]{3}-)?([A-Z]{2}))?/.exec(setting.replace('_', '-')) ?? [];
  return [language, country];
}
