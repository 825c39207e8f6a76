import type * as ChildProcess from 'node:child_process';
import { closeSync, constants, openSync, readSync, writeSync } from 'node:fs';
import type * as Tty from 'node:tty';
import { onFile } from '../../../engine/files/file-error';

const OPEN_FLAGS = constants.O_RDWR | constants.O_NONBLOCK | constants.O_NOCTTY;
const MAX_READ_BYTES = 65_536;

/** Gives 0 where the device would have to wait. */
function withoutWaiting(transfer: () => number): number {
  try {
    return transfer();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EAGAIN') return 0;
    throw error;
  }
}

/** A serial or IrDA port: a device or a pipe that the user named. Without one it is a port with no cable. */
export class BytePort {
  private descriptor: number | undefined = undefined;
  private isOpen = false;

  constructor(
    private readonly path: string | undefined,
    private readonly onUnplugged: () => void,
    private readonly pause: () => void,
  ) {}

  open(baudRate?: number): void {
    const { path } = this;
    if (path === undefined) this.onUnplugged();
    else {
      this.descriptor ??= onFile(path, () => openSync(path, OPEN_FLAGS));
      if ((require('node:tty') as typeof Tty).isatty(this.descriptor)) configureTerminal(path, baudRate);
    }
    this.isOpen = true;
  }

  read(): Uint8Array {
    const bytes = Buffer.allocUnsafe(MAX_READ_BYTES);
    return bytes.subarray(0, this.transfer((descriptor) => readSync(descriptor, bytes)) ?? 0);
  }

  write(bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length;) {
      const written = this.transfer((descriptor) => writeSync(descriptor, bytes, done)) ?? bytes.length;
      if (written === 0) this.pause();
      done += written;
    }
  }

  private transfer(action: (descriptor: number) => number): number | undefined {
    const { path, descriptor } = this;
    if (!this.isOpen) throw new Error('the port is not initialized');
    return descriptor === undefined
      ? undefined
      : onFile(path!, () => withoutWaiting(() => action(descriptor)));
  }
}

/** Node cannot set a line's speed. stty gets its own descriptor, since a child makes its input blocking. */
function configureTerminal(path: string, baudRate: number | undefined): void {
  const descriptor = onFile(path, () => openSync(path, OPEN_FLAGS));
  const settings = [...(baudRate === undefined ? [] : [`${Math.abs(baudRate)}`]), 'raw', '-echo'];
  const { spawnSync } = require('node:child_process') as typeof ChildProcess;
  const { status } = spawnSync('stty', settings, { stdio: [descriptor, 'ignore', 'ignore'] });
  closeSync(descriptor);
  if (status !== 0) throw new Error(`${path}: the device refuses the settings ${settings.join(' ')}`);
}
