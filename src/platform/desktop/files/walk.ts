import { type Dirent, readdirSync } from 'node:fs';
import { join } from 'node:path';

/** All but the folders at any depth, sorted, as paths from `folder` with forward slashes. Links are not followed. */
export function filesUnder(folder: string, isWanted: (entry: Dirent) => boolean = () => true): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(isWanted)
    .flatMap((entry) =>
      entry.isDirectory()
        ? filesUnder(join(folder, entry.name), isWanted).map((path) => `${entry.name}/${path}`)
        : [entry.name],
    )
    .sort();
}
