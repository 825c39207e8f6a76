import { reserveMemory } from '../../base/memory';
import { FileError } from './file-error';

export interface Stream {
  /** Gives no bytes at the end, and may give fewer than `count` before it. */
  read(position: number, count: number): Uint8Array;
  write(bytes: Uint8Array, position: number): void;
  size(): number;
  flush(): void;
  close(): void;
}

/** A file opened for reading is a copy in memory, so that one never closed holds no descriptor. */
export class MemoryStream implements Stream {
  private length: number;

  constructor(
    private readonly name: string,
    private content: Uint8Array,
    private readonly writable: boolean,
  ) {
    this.length = content.length;
  }

  read(position: number, count: number): Uint8Array {
    return this.content.subarray(position, Math.min(position + count, this.length));
  }

  write(bytes: Uint8Array, position: number): void {
    if (!this.writable) throw new FileError(this.name, 'EBADF');
    const end = position + bytes.length;
    if (end > this.content.length) {
      reserveMemory(end * 2);
      const grown = new Uint8Array(end * 2);
      grown.set(this.content);
      this.content = grown;
    }
    this.content.set(bytes, position);
    this.length = Math.max(this.length, end);
  }

  size(): number {
    return this.length;
  }

  flush(): void {}

  close(): void {
    this.content = new Uint8Array(0);
  }
}

/** A stream without positions, such as standard input. */
export function sequentialStream(
  name: string,
  ends: { read?: () => Uint8Array; write?: (bytes: Uint8Array) => void },
): Stream {
  const refuse = (code: string) => (): never => {
    throw new FileError(name, code);
  };
  return {
    read: ends.read ?? refuse('EBADF'),
    write: ends.write ?? refuse('EBADF'),
    size: refuse('ESPIPE'),
    flush: () => undefined,
    close: () => undefined,
  };
}
