// All that a game asks of the outside. docs/architecture.md says how to write a platform.

import type { ErrorReport } from '../base/error-report';
import type { Size } from '../base/geometry';
import type { Sleep } from '../base/task';
import type { AudioClip } from '../engine/audio/audio-clip';
import type { Command } from '../engine/audio/commands';
import type { Block } from '../engine/audio/source';
import type { Volume, WritableVolume } from '../engine/files/volume';
import type { InputEvent } from '../engine/input/events';
import type { GlInfo, ChunkQueue } from '../engine/render/gl/stream';
import type { Debug, StackSampler, KeptData, ProfileRow } from '../lua';
import type { WindowControls } from './game-window';
import type { TestNews } from './testing/test-run';

export interface Platform {
  readonly sleep: Sleep;
  /** Whether waits are to come out of `Game.play` as pauses wherever they can, rather than call `sleep`. */
  readonly suspends?: boolean;
  readonly storage: Storage;
  readonly display: DisplayOutput;
  readonly input: InputSource;
  readonly sound: SoundOutput;
  readonly terminal: StandardStreams;
  readonly session: Session;
  /** The user's locale, such as "pt_BR.UTF-8" or "pt-BR". */
  locale(): string;
  /** In bytes, if it is known. */
  processMemory?(): number;
  readonly sampleStacks?: StackSampler;
  /** Present while a debugger runs the game. */
  readonly debugLink?: Debug.DebugLink;
  readonly sockets?: Sockets;
  /** Opens what the user attached to a port, if anything, or sets its speed anew. */
  openPort?(port: PortName, baudRate: number | undefined): PortDevice | undefined;
  readPower?(): PowerInfo;
}

export interface Storage {
  /** The game's own files. */
  readonly root: Volume;
  readonly saves: WritableVolume;
  /** For a test run: the game's real folder, which the game itself sees as read-only. */
  readonly project?: WritableVolume;
  /** In bytes, where the saves are. */
  space(): { free: number; total: number };
}

export interface DisplayOutput {
  /** Frames have this size from now on. The window may follow it, unless it follows the window. */
  resize(size: Size, followsWindow?: boolean): void;
  show(pixels: Uint32Array): void;
  /** Absent where nobody sees the game. */
  readonly window?: WindowControls;
  /** Gives nothing where GL is not to draw. */
  startGl?(): { info: GlInfo; queue: ChunkQueue } | undefined;
  /** Whether GL is to draw 2D as well. */
  prefersGl?(): boolean;
  /** The milliseconds for which the window's own thread has been busy. It may be a frame behind. */
  busyTime?(): number;
}

export type GameCommand = 'reload' | 'quit';

/** What the platform tells the game unasked. */
export type HostEvent = InputEvent | { [Type in GameCommand]: { type: Type } }[GameCommand];

export interface InputSource {
  /** What has happened since the last call. The game asks at each vblank. */
  events(): Iterable<HostEvent>;
  /** While a play is recorded, this is told all the input of each vblank. */
  record?(frame: number, events: InputEvent[]): void;
}

/** Commands name a kept clip by its id. Their time is in seconds of the game's clock. */
export type SoundOrder =
  | { kind: 'keep'; clip: AudioClip }
  | { kind: 'forget'; id: number }
  | { kind: 'command'; command: Command<number>; time: number };

export interface SoundOutput {
  order(order: SoundOrder): void;
  /** Waits until the mixer has dealt with every order. */
  catchUp(): void;
  /** Told at each vblank while sound is recorded. */
  frameReached(frame: number): void;
  /** The clip's length in frames, or 0 if no decoder reads it. Without `wait` it is Infinity until it is known. */
  measure(clip: AudioClip, wait: boolean): number;
  /** Waits for `decodeStart` of a clip whose length is known. */
  decode(clip: AudioClip): Block;
}

export interface StandardStreams {
  /** False once no one reads. */
  write(stream: 'stdout' | 'stderr', bytes: Uint8Array): boolean;
  /** The next piece of standard input, which is empty at its end. */
  read(): Uint8Array;
}

/** What a game tells whoever runs it. */
export interface SessionEvents {
  runsInLoop(): void;
  keepsData(): void;
  keep(data: KeptData): void;
  reloadBegun(): void;
  /** The game has heard of the close button, and decides for itself. */
  closeTaken(): void;
  /** A callback failed, and the game waits for a reload. */
  paused(report: ErrorReport): void;
  resumed(): void;
  failed(report: ErrorReport): void;
  quitFailed(report: ErrorReport): void;
  ended(code: number, framesRun: number): void;
  switchScript(script: string, comeBack: boolean, framesRun: number): void;
  profileBegun(): void;
  profileEnded(rows: ProfileRow[]): void;
  testNews(news: TestNews): void;
}

export interface Session {
  tell<Name extends keyof SessionEvents>(name: Name, ...args: Parameters<SessionEvents[Name]>): void;
  /** Ends the game's thread at once. */
  exit(): never;
}

export interface OpenedSocket {
  id: number;
  address: string;
}

export interface Datagram {
  bytes: Uint8Array;
  address: string;
  port: number;
}

/** Sockets by number. No call waits for a peer, and a closed socket acts as one whose connection is gone. */
export interface Sockets {
  ownAddress(): string;
  connect(protocol: 'tcp' | 'udp', host: string, port: number): OpenedSocket;
  listen(protocol: 'tcp' | 'udp', port: number): OpenedSocket;
  accept(id: number): OpenedSocket | undefined;
  isConnected(id: number): boolean;
  /** The count of bytes taken, or -1. */
  send(id: number, bytes: Uint8Array): number;
  receive(id: number): Uint8Array;
  /** For a UDP socket that listens. */
  sendTo(id: number, bytes: Uint8Array, host: string, port: number): number;
  receiveFrom(id: number): Datagram | undefined;
  close(id: number): void;
  closeAll(): void;
}

export type PortName = 'serial' | 'irda';

/** Neither call waits. */
export interface PortDevice {
  read(): Uint8Array;
  /** Gives the count of bytes taken. */
  write(bytes: Uint8Array): number;
}

/** As SDL reports it, with null for what it does not know. */
export interface PowerInfo {
  state: 'noBattery' | 'battery' | 'charging' | 'charged' | null;
  seconds: number | null;
  percent: number | null;
}
