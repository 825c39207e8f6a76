// What passes between the page and the game's worker. Nothing is waited for, since no memory is shared.
import type { Size } from '../../base/geometry';
import type { Frame } from '../../engine/images/frame';
import type { GameConfig } from '../../runtime/game-config';
import type { WindowControls } from '../../runtime/game-window';
import type { HostEvent, SessionEvents, SoundOrder } from '../../runtime/platform';
import type { GameSetup } from '../../runtime/setup';
import type { PageOptions, Place } from './page-options';

/** By their paths. A folder has no content. */
export type SavedFiles = Map<string, Uint8Array | null>;

/** What a game can ask about the page at any time. */
export interface PageState {
  window: ReturnType<WindowControls['describeWindow']>;
  clipboard: string;
  /** The gamepads that have motors. */
  rumblers: number[];
  isHidden: boolean;
}

export interface Opened {
  place: Place;
  config: GameConfig;
}

/** What the page can have the worker do. `open` comes first, then `start`. */
export interface GameCalls {
  open(archive: Blob, name: string, place: Place | undefined): void;
  start(setup: GameSetup, saves: SavedFiles, renderer: PageOptions['renderer']): void;
  describePage(state: PageState): void;
  send(event: HostEvent): void;
  replaceFiles(archive: ArrayBuffer): void;
  /** Publishes the open files and the kept data, and answers with `handedOver`. */
  handOver(): void;
}

export type WindowOrder = Exclude<
  keyof WindowControls,
  'describeWindow' | 'clipboard' | 'arrange' | 'movePointer'
>;

/** What the worker can have the page do. */
export interface PageCalls extends Omit<SessionEvents, 'profileBegun' | 'profileEnded' | 'testNews'> {
  opened(game: Opened): void;
  screenChanged(size: Size): void;
  /** Under a screen shader, a frame has the window's resolution. */
  show(frame: ImageBitmap | Frame): void;
  useWindow(method: WindowOrder, args: unknown[]): void;
  orderSound(order: SoundOrder): void;
  /** Without content, the file or folder is gone. */
  saveChanged(path: string, content: Uint8Array | null | undefined): void;
  handedOver(): void;
}

type AnyCall = (...args: never[]) => void;
export type Tell<Calls> = <Name extends keyof Calls>(
  name: Name,
  ...args: Calls[Name] extends AnyCall ? Parameters<Calls[Name]> : never
) => void;

export interface Call {
  name: string;
  args: unknown[];
}

export function obey(handlers: object, { name, args }: Call): void {
  (handlers as Record<string, (...args: unknown[]) => void>)[name](...args);
}
