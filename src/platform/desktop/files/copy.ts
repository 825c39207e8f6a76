// Node's cpSync misreads Windows paths outside ASCII in version 22, and hands its filter other paths in 20.
import { copyFileSync, mkdirSync, readdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Copies a file or a folder, following links. `isWanted` gets paths from `source`, with forward slashes. */
export function copyTree(
  source: string,
  target: string,
  isWanted: (path: string) => boolean = () => true,
): void {
  if (!statSync(source).isDirectory()) {
    mkdirSync(dirname(target), { recursive: true });
    return copyFileSync(source, target);
  }
  mkdirSync(target, { recursive: true });
  for (const name of readdirSync(source).filter((name) => isWanted(name)))
    copyTree(join(source, name), join(target, name), (path) => isWanted(`${name}/${path}`));
}
