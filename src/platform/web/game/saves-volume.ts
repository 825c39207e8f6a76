// The save folder, held in memory. The page stores each change in the background.
import { MEGABYTE } from '../../../base/memory';
import { FileError } from '../../../engine/files/file-error';
import { foldCase } from '../../../engine/files/game-path';
import { MemoryStream, type Stream } from '../../../engine/files/stream';
import type { Entry, Target, WritableVolume } from '../../../engine/files/volume';
import type { PageCalls, SavedFiles } from '../protocol';

const MAX_BYTES = 256 * MEGABYTE;
/** Games leave files open, and a page can be closed without warning. So one that rests this long is published. */
const REST_TIME = 1000;

interface Saved {
  segments: readonly string[];
  /** Null for a folder. */
  content: Uint8Array | null;
}

const keyOf = (segments: readonly string[]): string => foldCase(segments.join('/'));

const entryOf = ({ segments, content }: Saved): Entry => ({
  name: segments.at(-1) ?? '',
  size: content?.length ?? 0,
  directory: content === null,
});

export class SavesVolume implements WritableVolume {
  private readonly saved = new Map<string, Saved>();
  private usedBytes = 0;
  /** Publishes each open file that has been written to, by its key. */
  private readonly unpublished = new Map<string, () => void>();
  private lastWrite = 0;

  constructor(
    files: SavedFiles,
    private onChange: PageCalls['saveChanged'],
  ) {
    this.onChange = () => undefined;
    for (const [path, content] of files) this.put({ path, segments: path.split('/') }, content);
    this.onChange = onChange;
  }

  space(): { free: number; total: number } {
    return { free: MAX_BYTES - this.usedBytes, total: MAX_BYTES };
  }

  publishAll(): void {
    for (const publish of this.unpublished.values()) publish();
  }

  publishIfResting(): void {
    if (this.unpublished.size > 0 && performance.now() - this.lastWrite > REST_TIME) this.publishAll();
  }

  entry(segments: readonly string[]): Entry | undefined {
    const found = segments.length === 0 ? { segments, content: null } : this.find(segments);
    return found && entryOf(found);
  }

  read(segments: readonly string[]): Uint8Array {
    return this.find(segments)!.content!.slice();
  }

  list(segments: readonly string[]): Entry[] {
    return this.below(segments)
      .filter((saved) => saved.segments.length === segments.length + 1)
      .map(entryOf);
  }

  acceptsWrite(): boolean {
    return true;
  }

  write(target: Target, content: Uint8Array): void {
    this.checkRoom(target, content.length);
    this.unpublished.delete(keyOf(target.segments));
    this.put(target, content.slice());
  }

  openToWrite(target: Target, initial: Uint8Array | undefined, isReadable: boolean): Stream {
    const key = keyOf(target.segments);
    this.parentOf(target);
    const stream = new MemoryStream(target.path, initial ?? this.read(target.segments), true);
    const publish = (): void => {
      this.unpublished.delete(key);
      this.put(target, stream.read(0, stream.size()).slice());
    };
    const touch = (): void => {
      this.unpublished.set(key, publish);
      this.lastWrite = performance.now();
    };
    const flush = (): void => void (this.unpublished.get(key) === publish && publish());
    if (initial) touch();
    return {
      read(position, count) {
        if (!isReadable) throw new FileError(target.path, 'EBADF');
        return stream.read(position, count).slice();
      },
      write: (bytes, position) => {
        this.checkRoom(target, position + bytes.length);
        stream.write(bytes, position);
        touch();
      },
      size: () => stream.size(),
      flush,
      close: flush,
    };
  }

  createDirectory(target: Target): void {
    this.put(target, null);
  }

  remove({ path, segments }: Target): void {
    if (!this.find(segments)) throw new FileError(path, 'ENOENT');
    if (this.below(segments).length > 0) throw new FileError(path, 'ENOTEMPTY');
    this.drop(this.find(segments)!);
  }

  rename(from: Target, _: this, to: Target): void {
    const source = this.find(from.segments);
    if (!source) throw new FileError(from.path, 'ENOENT');
    if (keyOf(to.segments).startsWith(`${keyOf(from.segments)}/`)) throw new FileError(from.path, 'EINVAL');
    const replaced = this.find(to.segments);
    if (source.content === null && replaced?.content) throw new FileError(from.path, 'ENOTDIR');
    this.parentOf(to);
    const moved = [source, ...this.below(from.segments)];
    for (const saved of moved) this.drop(saved);
    for (const { segments, content } of moved)
      this.put(
        { path: to.path, segments: [...to.segments, ...segments.slice(from.segments.length)] },
        content,
      );
  }

  private find(segments: readonly string[]): Saved | undefined {
    const key = keyOf(segments);
    this.unpublished.get(key)?.();
    return this.saved.get(key);
  }

  /** At any depth, each folder before what it holds. */
  private below(segments: readonly string[]): Saved[] {
    const prefix = segments.length === 0 ? '' : `${keyOf(segments)}/`;
    for (const [key, publish] of this.unpublished) if (key.startsWith(prefix)) publish();
    return [...this.saved].flatMap(([key, saved]) => (key.startsWith(prefix) ? [saved] : []));
  }

  private checkRoom({ path, segments }: Target, size: number): void {
    const replaced = this.saved.get(keyOf(segments))?.content?.length ?? 0;
    if (size - replaced > this.space().free) throw new FileError(path, 'ENOSPC');
  }

  /** The folder that holds the target, as it is spelled. It is made if need be. */
  private parentOf({ path, segments }: Target): readonly string[] {
    const above = segments.slice(0, -1);
    if (above.length === 0) return above;
    const parent = this.find(above) ?? this.put({ path, segments: above }, null);
    if (parent.content) throw new FileError(path, 'ENOTDIR');
    return parent.segments;
  }

  private put(target: Target, content: Uint8Array | null): Saved {
    const key = keyOf(target.segments);
    const before = this.saved.get(key);
    const saved = {
      segments: before?.segments ?? [...this.parentOf(target), target.segments.at(-1)!],
      content,
    };
    this.usedBytes += (content?.length ?? 0) - (before?.content?.length ?? 0);
    this.saved.set(key, saved);
    this.onChange(saved.segments.join('/'), content);
    return saved;
  }

  private drop({ segments, content }: Saved): void {
    this.usedBytes -= content?.length ?? 0;
    this.saved.delete(keyOf(segments));
    this.onChange(segments.join('/'), undefined);
  }
}
