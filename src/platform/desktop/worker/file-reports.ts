// Tells the host about the files that a game touches.
import { readFileSync, statSync } from 'node:fs';
import type { GameFiles } from '../../../engine/files/game-files';
import { isInside, pathFrom } from '../files/inside';
import type { HostLink } from './host-link';

/** For `--watch`. */
export function reportUsedFiles(files: GameFiles, host: HostLink): void {
  files.onWrite((realPath) => host.tell('fileWritten', realPath));
  files.onUse((path) => {
    const file = files.onDisk(path);
    if (file) host.tell('fileUsed', file.path);
  });
}

/** For `--record`, since old games keep their scores beside their scripts. */
export function reportRootChanges(files: GameFiles, root: string, host: HostLink): void {
  const reported = new Set<string>();
  files.onWrite((realPath) => {
    const path = pathFrom(root, realPath);
    if (reported.has(path) || !isInside(root, realPath)) return;
    reported.add(path);
    const isFile = statSync(realPath, { throwIfNoEntry: false })?.isFile();
    host.tell('rootFileChanging', path, isFile ? readFileSync(realPath) : undefined);
  });
}
