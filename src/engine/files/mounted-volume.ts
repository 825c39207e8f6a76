import { foldCase } from './game-path';
import type { Stream } from './stream';
import type { Entry, StoredFile, Target, Volume, WritableVolume } from './volume';

type Segments = readonly string[];

/** Shows a volume's folder `within` at the place `at`. Nothing can be written through it. */
export class MountedVolume<Inner extends Volume = Volume> implements Volume {
  constructor(
    protected readonly inner: Inner,
    protected readonly within: Segments,
    private readonly at: Segments = [],
  ) {}

  entry(segments: Segments): Entry | undefined {
    if (!this.isOnTheWay(segments)) return undefined;
    if (segments.length > this.at.length) return this.inner.entry(this.inside(segments));
    const exists = this.inner.entry(this.within)?.directory;
    return exists ? { name: this.at[segments.length - 1] ?? '', size: 0, directory: true } : undefined;
  }

  read(segments: Segments): Uint8Array {
    return this.inner.read(this.inside(segments));
  }

  list(segments: Segments): Entry[] {
    if (segments.length >= this.at.length) return this.inner.list(this.inside(segments));
    return [this.entry(this.at.slice(0, segments.length + 1))!];
  }

  stat(segments: Segments): StoredFile | undefined {
    return this.inner.stat?.(this.inside(segments));
  }

  protected inside(segments: Segments): Segments {
    return [...this.within, ...segments.slice(this.at.length)];
  }

  private isOnTheWay(segments: Segments): boolean {
    return this.at.every(
      (step, depth) => depth >= segments.length || foldCase(step) === foldCase(segments[depth]),
    );
  }
}

/** One folder of a volume that can be written. It need not exist yet. */
export class WritableFolder extends MountedVolume<WritableVolume> implements WritableVolume {
  acceptsWrite(segments: Segments): boolean {
    return this.inner.acceptsWrite(this.inside(segments));
  }

  write(target: Target, content: Uint8Array): void {
    this.inner.write(this.moved(target), content);
  }

  openToWrite(target: Target, initial: Uint8Array | undefined, isReadable: boolean): Stream {
    return this.inner.openToWrite(this.moved(target), initial, isReadable);
  }

  createDirectory(target: Target): void {
    this.inner.createDirectory(this.moved(target));
  }

  remove(target: Target): void {
    this.inner.remove(this.moved(target));
  }

  rename(from: Target, volume: this, to: Target): void {
    this.inner.rename(this.moved(from), volume.inner, volume.moved(to));
  }

  private moved({ path, segments }: Target): Target {
    return { path, segments: this.inside(segments) };
  }
}
