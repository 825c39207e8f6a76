import { writeSync } from 'node:fs';
import { sleep } from './sleep';

const DESCRIPTORS = { stdout: 1, stderr: 2 };

/** Writes straight to the descriptor, since a worker's own streams need the event loop. False once no one reads. */
export function writeOutput(stream: keyof typeof DESCRIPTORS, bytes: Uint8Array): boolean {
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
