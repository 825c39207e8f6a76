import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';

/** Whether an absolute path is the folder, or lies at any depth in it. */
export const isInside = (folder: string, path: string): boolean => (path + sep).startsWith(join(folder, sep));

/** The path from the folder, with forward slashes on every system. */
export const pathFrom = (folder: string, path: string): string => relative(folder, path).split(sep).join('/');

/** The absolute path, with the links resolved in as much of it as exists. */
export function realTarget(given: string): string {
  const path = resolve(given);
  if (dirname(path) === path) return path;
  return existsSync(path) ? realpathSync(path) : join(realTarget(dirname(path)), basename(path));
}
