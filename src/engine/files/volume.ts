import type { Stream } from './stream';

export interface Entry {
  name: string;
  size: number;
  directory: boolean;
}

/** Bytes that are read a part at a time. */
export interface RandomAccess {
  readonly size: number;
  /** The range lies within `size`. */
  read(position: number, length: number): Uint8Array;
}

export interface StoredFile extends RandomAccess {
  /** The platform's own name for the file, such as its real path. */
  readonly location: string;
  readonly modified: number;
}

export const inMemory = (bytes: Uint8Array): RandomAccess => ({
  size: bytes.length,
  read: (position, length) => bytes.subarray(position, position + length),
});

/** A tree of files that is looked up without regard to letter case. */
export interface Volume {
  /** The name of the archive that it is, or lies in. */
  readonly archiveName?: string;
  entry(segments: readonly string[]): Entry | undefined;
  /** The segments name a file. */
  read(segments: readonly string[]): Uint8Array;
  /** The segments name a folder. */
  list(segments: readonly string[]): Entry[];
  /** For a volume whose files can change, or be read in parts. */
  stat?(segments: readonly string[]): StoredFile | undefined;
  /** For a volume without `stat` whose files can change: it differs whenever the file does. */
  stamp?(segments: readonly string[]): string;
}

/** A place in a volume. `path` is the game's own name for it, for messages. */
export interface Target {
  path: string;
  segments: readonly string[];
}

/** Missing folders are made as needed. Failures are FileErrors. */
export interface WritableVolume extends Volume {
  /** Whether a file could be created or replaced here, in a folder that exists. */
  acceptsWrite(segments: readonly string[]): boolean;
  /** Replaces the file in one step. */
  write(target: Target, content: Uint8Array): void;
  /** With `initial` content, the old file lasts until the stream is flushed. Without, it is written in place. */
  openToWrite(target: Target, initial: Uint8Array | undefined, isReadable: boolean): Stream;
  createDirectory(target: Target): void;
  /** Removes a file or an empty folder. */
  remove(target: Target): void;
  /** `volume` is this one, or another of the same platform. */
  rename(from: Target, volume: this, to: Target): void;
}

export const isWritable = (volume: Volume): volume is WritableVolume => 'acceptsWrite' in volume;
