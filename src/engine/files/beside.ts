import { joinPath, folderOf } from '../../base/paths';

export const withSlashes = (path: string): string => path.replaceAll('\\', '/');

/** The path that one file means by naming another. */
export function besideFile(file: string, name: string): string {
  return joinPath(folderOf(withSlashes(file)), withSlashes(name));
}
