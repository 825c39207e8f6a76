import { writeSync } from 'node:fs';
import { isatty, WriteStream } from 'node:tty';
import { sleep } from './sleep';

const DESCRIPTORS = { stdout: 1, stderr: 2 };
const consoles = new Map<number, WriteStream | undefined>();

/** A Windows console reads bytes in its own code page. Node's stream converts them, and writes at once. */
function windowsConsole(descriptor: number): WriteStream | undefined {
  if (!consoles.has(descriptor))
    consoles.set(
      descriptor,
      isatty(descriptor) ? new WriteStream(descriptor).on('error', () => {}) : undefined,
    );
  return consoles.get(descriptor);
}

/** Writes straight to the descriptor, since a worker's own streams need the event loop. False once no one reads. */
export function writeOutput(stream: keyof typeof DESCRIPTORS, bytes: Uint8Array): boolean {
  const terminal = process.platform === 'win32' ? windowsConsole(DESCRIPTORS[stream]) : undefined;
  if (terminal) {
    terminal.write(bytes);
    return !terminal.errored;
  }
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(DESCRIPTORS[stream], bytes, done);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') return false;
      sleep(1);
    }
  }
  return true;
}
