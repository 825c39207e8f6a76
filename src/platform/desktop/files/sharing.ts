// Windows does not replace a file that is open, be it in the game or, for a moment, in a virus scanner.
import { renameSync } from 'node:fs';
import { sleep } from '../sleep';
import { isInside } from './inside';

const PAUSES = [0, 10, 20, 50, 100, 200, 400];

interface Holder {
  readonly target: string;
  /** Closes the descriptor, until it is needed again. */
  release(): void;
}

/** Those that this thread has open for writing, the oldest first. */
export const descriptors = new Map<Holder, number>();

export const mayBeInUse = (error: unknown): boolean =>
  ['EPERM', 'EBUSY', 'EACCES'].includes((error as NodeJS.ErrnoException).code ?? '');

/** Where the action is refused, lets go of what is open at or under the paths, and keeps trying for a moment. */
export function withRetries(paths: string[], action: () => void): void {
  for (const pause of PAUSES) {
    try {
      return action();
    } catch (error) {
      if (!mayBeInUse(error)) throw error;
    }
    for (const holder of descriptors.keys())
      if (paths.some((path) => isInside(path, holder.target))) holder.release();
    sleep(pause);
  }
  action();
}

export const renameWithRetries = (from: string, to: string): void =>
  withRetries([from, to], () => renameSync(from, to));
