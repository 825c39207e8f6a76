// What passes between the host and the game thread.
import type { MessagePort } from 'node:worker_threads';
import type { AudioClip } from '../../engine/audio/audio-clip';
import type { Block } from '../../engine/audio/source';
import type { RootLocation } from './files/root';
import type { PendingFiles } from './files/written-file';
import type { InputEvent } from '../../engine/input/events';
import type { WindowControls } from '../../runtime/game-window';
import type { GlInfo } from '../../engine/render/gl/stream';
import type { PortName, SoundOrder, SessionEvents, PowerInfo } from '../../runtime/platform';
import type { Debug } from '../../lua';
import type { GameSetup } from '../../runtime/setup';

export interface GameLocation extends Pick<GameSetup, 'script' | 'directory' | 'name'> {
  /** The folder that the game sees as its own. */
  root: RootLocation;
  saveFolder: string;
}

export interface DesktopSetup extends GameSetup, GameLocation {
  /** The devices or pipes behind the serial and IrDA ports. */
  ports?: Partial<Record<PortName, string>>;
  recordsInput?: boolean;
  /** Under a debugger: how many of its requests are waiting. */
  debugRequests?: Int32Array;
}

export interface GlAccess extends GlInfo {
  /** Of the SharedChunks. */
  memory: SharedArrayBuffer;
}

export interface SoundCalls {
  orderSound(order: SoundOrder): void;
  frameReached(frame: number): void;
  soundCaughtUp(): Promise<void>;
  /** Writes the clip's length in frames to shared memory, or 0 if no decoder reads it. */
  measureSound(clip: AudioClip, length: Float64Array): Promise<void>;
  decodeSound(clip: AudioClip): Promise<Block>;
}

export interface DebugHostCalls {
  nextDebugRequest(): Promise<Debug.DebugRequest>;
  debugNews(news: Debug.DebugNews): void;
  /** The standard streams carry the debugger's protocol, so the game's output comes here. */
  debugOutput(stream: 'stdout' | 'stderr', bytes: Uint8Array): Promise<void>;
}

/** The global function of the game thread that tells the host the kept data. */
export const HAND_OVER = 'handOverKeptData';

/** What the game thread can have the host do. Only a call that gives a promise is waited for. */
export interface HostCalls extends PendingFiles, SoundCalls, DebugHostCalls, SessionEvents {
  /** Where frames of this size will be published from now on. */
  screenChanged(width: number, height: number, memory: SharedArrayBuffer, followsWindow?: boolean): void;
  frameShown(): void;
  /** Writes to shared memory how many milliseconds the window's thread has been busy. */
  measureWindow(busyTime: Float64Array): void;
  startGl(): Promise<GlAccess | undefined>;
  prefersGl(): Promise<boolean>;
  /** A chunk of GL commands is ready to run. */
  glChunkWritten(chunk: number): void;
  useWindow(method: keyof WindowControls, args: unknown[]): Promise<unknown>;
  inputTaken(frame: number, events: InputEvent[]): void;
  /** Told while input is recorded. `path` is from the root. */
  rootFileChanging(path: string, original: Uint8Array | undefined): void;
  fileUsed(realPath: string): void;
  /** `path` is from the game's root. */
  fileMissing(path: string): void;
  fileWritten(realPath: string): void;
  readInput(): Promise<Uint8Array>;
  readPowerInfo(): Promise<PowerInfo>;
  /** Calls a method of the game's Sockets. */
  useSockets: (method: string, args: unknown[]) => Promise<unknown>;
}

export interface HostCall {
  name: keyof HostCalls;
  args: unknown[];
  awaited: boolean;
}

export type HostReply = { value: unknown } | { problem: string };

/** The one message that starts a game thread. */
export interface StartMessage {
  setup: DesktopSetup;
  /** Carries HostCalls one way and HostReplies back. */
  calls: MessagePort;
  events: MessagePort;
  /** Set to 1 when a reply has been posted. */
  replied: Int32Array;
}
