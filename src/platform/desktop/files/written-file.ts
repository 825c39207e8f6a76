import { closeSync, fstatSync, openSync, readSync, rmSync, writeFileSync, writeSync } from 'node:fs';
import { FileError, onFile } from '../../../engine/files/file-error';
import { temporaryPathFor, publishTemporary } from './replace';
import { descriptors } from './sharing';
import type { Stream } from '../../../engine/files/stream';

/** Told of each temporary file, so that it can publish those still open when the game is stopped from outside. */
export interface PendingFiles {
  temporaryOpened(temporary: string, target: string): void;
  temporaryClosed(temporary: string): void;
}

// Games leave files open by the thousand, counting on Lua's collector to close them.
const MAX_DESCRIPTORS = 64;
const unpublished = new Set<WrittenFile>();

/** Makes visible what was written to the files, not yet closed, whose real path passes the test. */
export function publishWhere(test: (target: string) => boolean): void {
  for (const file of unpublished) if (test(file.target)) file.flush();
}

/** A file open for writing. Nothing waits in a buffer, so nothing is lost when its thread is stopped. */
export class WrittenFile implements Stream {
  private temporary: string | undefined = undefined;
  private failure: Error | undefined = undefined;

  /** With `initial` content the writes go to a temporary file, which replaces the file at the first flush or at close. */
  constructor(
    private readonly name: string,
    readonly target: string,
    initial: Uint8Array | undefined,
    private readonly readable: boolean,
    private readonly pendingFiles: PendingFiles | undefined,
  ) {
    this.guarded(() => {
      if (!initial) return void this.descriptor();
      this.temporary = temporaryPathFor(target);
      writeFileSync(this.temporary, initial, { flag: 'wx' });
      unpublished.add(this);
      pendingFiles?.temporaryOpened(this.temporary, target);
    });
  }

  read(position: number, count: number): Uint8Array {
    if (!this.readable) throw new FileError(this.name, 'EBADF');
    const bytes = Buffer.alloc(Math.max(Math.min(count, this.size() - position), 0));
    return bytes.subarray(
      0,
      this.guarded(() => readSync(this.descriptor(), bytes, 0, bytes.length, position)),
    );
  }

  write(bytes: Uint8Array, position: number): void {
    this.guarded(() => {
      for (let done = 0; done < bytes.length;) {
        done += writeSync(this.descriptor(), bytes, done, bytes.length - done, position + done);
      }
    });
  }

  size(): number {
    return this.guarded(() => fstatSync(this.descriptor()).size);
  }

  flush(): void {
    this.guarded(() => {
      if (this.temporary !== undefined) publishTemporary(this.temporary, this.target);
      this.forgetTemporary();
    });
  }

  close(): void {
    this.release();
    this.flush();
  }

  /** After a failure the temporary file is incomplete, and must never replace the old file. */
  private guarded<T>(action: () => T): T {
    if (this.failure) throw this.failure;
    try {
      return onFile(this.name, action);
    } catch (error) {
      this.failure = error as Error;
      this.release();
      if (this.temporary !== undefined) rmSync(this.temporary, { force: true });
      this.forgetTemporary();
      throw error;
    }
  }

  private forgetTemporary(): void {
    if (unpublished.delete(this)) this.pendingFiles?.temporaryClosed(this.temporary!);
    this.temporary = undefined;
  }

  private descriptor(): number {
    if (!descriptors.has(this)) {
      if (descriptors.size === MAX_DESCRIPTORS) descriptors.keys().next().value!.release();
      descriptors.set(this, openSync(this.temporary ?? this.target, 'r+'));
    }
    return descriptors.get(this)!;
  }

  release(): void {
    const descriptor = descriptors.get(this);
    descriptors.delete(this);
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
