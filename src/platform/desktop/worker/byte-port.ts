import type * as ChildProcess from 'node:child_process';
import { closeSync, constants, openSync, readSync, writeSync } from 'node:fs';
import type * as Tty from 'node:tty';
import { onFile } from '../../../engine/files/file-error';
import type { PortDevice } from '../../../runtime/platform';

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

const descriptors = new Map<string, number>();

/** The device or pipe that the user named for a serial or IrDA port. */
export function openDevice(path: string, baudRate: number | undefined): PortDevice {
  const descriptor = descriptors.get(path) ?? onFile(path, () => openSync(path, OPEN_FLAGS));
  descriptors.set(path, descriptor);
  if ((require('node:tty') as typeof Tty).isatty(descriptor)) configureTerminal(path, baudRate);
  const transfer = (action: () => number) => onFile(path, () => withoutWaiting(action));
  const received = new Uint8Array(MAX_READ_BYTES);
  return {
    read: () =>
      received.slice(
        0,
        transfer(() => readSync(descriptor, received)),
      ),
    write: (bytes) => transfer(() => writeSync(descriptor, bytes)),
  };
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
