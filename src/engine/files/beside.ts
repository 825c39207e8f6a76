import { posix } from 'node:path';

export const withSlashes = (path: string): string => path.replaceAll('\\', '/');

/** The path that one file means by naming another. */
export function besideFile(file: string, name: string): string {
  return posix.join(posix.dirname(withSlashes(file)), withSlashes(name));
}
