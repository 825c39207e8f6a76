// What passes between the host and the game thread.
import type { MessagePort } from 'node:worker_threads';
import type { AudioClip } from '../../engine/audio/audio-clip';
import type { Command } from '../../engine/audio/commands';
import type { GameConfig } from '../../runtime/game-config';
import type { RootLocation } from './files/root';
import type { PendingFiles } from './files/written-file';
import type { InputEvent } from '../../engine/input/events';
import type { ScriptedEvent } from '../../engine/input/input-file';
import type { KeptData, ProfileRow } from '../../lua';
import type { NetworkReach } from '../../runtime/network-reach';
import type { GlAccess } from '../../engine/render/gl/stream';
import type { TestNews, TestOrder } from '../../runtime/testing/test-run';
import type { PowerInfo } from '../../api/psp/system/battery';
import type { WindowControls } from '../../runtime/game-window';
import type { ErrorReport } from '../../base/error-report';

export interface GameLocation {
  /** The folder that the game sees as its own. */
  root: RootLocation;
  /** The first script and the first current directory, from the root. */
  script: string;
  directory: string;
  name: string;
  saveFolder: string;
}

export interface GameSetup extends GameLocation {
  config: GameConfig;
  args: string[];
  network: NetworkReach;
  /** The devices or pipes behind the serial and IrDA ports. */
  ports: { serial?: string; irda?: string };
  headless: boolean;
  /** Whether a window's game has the virtual clock too, held to real time, so that it can be replayed. */
  isPaced: boolean;
  /** Whether Lua is compiled to JavaScript. */
  jit: boolean;
  recordsSound: boolean;
  profiles?: boolean;
  recordsInput: boolean;
  frames: number | undefined;
  seed: number;
  /** In megabytes. */
  maxMemory: number;
  input: ScriptedEvent[];
  /** Whether the host wants to know which files the game uses. */
  watches: boolean;
  /** What the game thread before this one kept. */
  kept?: KeptData;
  test?: TestOrder;
}

/** Commands name a kept clip by its id. Their time is in seconds of the game's clock. */
export type SoundOrder =
  | { kind: 'keep'; clip: AudioClip }
  | { kind: 'forget'; id: number }
  | { kind: 'command'; command: Command<number>; time: number };

export interface SoundCalls {
  orderSound(order: SoundOrder): void;
  /** Told at each vblank while sound is recorded. */
  frameReached(frame: number): void;
  soundCaughtUp(): Promise<void>;
  /** Writes the clip's length in frames to shared memory, or 0 if no decoder reads it. */
  measureSound(clip: AudioClip, length: Float64Array): Promise<void>;
}

export interface LifecycleCalls {
  runsInLoop(): void;
  keepsData(): void;
  keep(data: KeptData): void;
  reloadBegun(): void;
  /** A callback failed, and the game waits for a reload. */
  paused(report: ErrorReport): void;
  resumed(): void;
  failed(report: ErrorReport): void;
  quitFailed(report: ErrorReport): void;
  ended(code: number, framesRun: number): void;
  switchScript(script: string, comeBack: boolean, framesRun: number): void;
}

/** The global function of the game thread that tells the host the kept data. */
export const HAND_OVER = 'handOverKeptData';

/** What the game thread can have the host do. Only a call that gives a promise is waited for. */
export interface HostCalls extends PendingFiles, SoundCalls, LifecycleCalls {
  /** Where frames of this size will be published from now on. */
  screenChanged(width: number, height: number, memory: SharedArrayBuffer): void;
  frameShown(): void;
  /** Writes to shared memory how many milliseconds the window's thread has been busy. */
  measureWindow(busyTime: Float64Array): void;
  profileBegun(): void;
  profileEnded(rows: ProfileRow[]): void;
  /** Gives nothing where GL is not to draw. */
  startGl(): Promise<GlAccess | undefined>;
  /** Whether GL is to draw 2D as well. */
  prefersGl(): Promise<boolean>;
  /** A chunk of GL commands is ready to run. */
  glChunkWritten(chunk: number): void;
  useDesktop(method: keyof WindowControls, args: unknown[]): Promise<unknown>;
  /** Told at each vblank while input is recorded. */
  inputTaken(frame: number, events: InputEvent[]): void;
  /** Told while input is recorded. `path` is from the root. */
  rootFileChanging(path: string, original: Uint8Array | undefined): void;
  testNews(news: TestNews): void;
  fileUsed(realPath: string): void;
  fileWritten(realPath: string): void;
  /** The next piece of standard input, which is empty at its end. */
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

export type GameCommand = 'reload' | 'quit';

/** What the host tells the game unasked. The game picks these up at each vblank. */
export type HostEvent = InputEvent | { [Type in GameCommand]: { type: Type } }[GameCommand];

/** The one message that starts a game thread. */
export interface StartMessage {
  setup: GameSetup;
  /** Carries HostCalls one way and HostReplies back. */
  calls: MessagePort;
  events: MessagePort;
  /** Set to 1 when a reply has been posted. */
  replied: Int32Array;
}
