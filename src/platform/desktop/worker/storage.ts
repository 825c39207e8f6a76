import { existsSync, readFileSync, statfsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Storage } from '../../../runtime/platform';
import { onFile } from '../../../engine/files/file-error';
import { fromDiskName } from '../files/disk-names';
import { type DiskOptions, DiskVolume } from '../files/disk-volume';
import { pathFrom, isInside } from '../files/inside';
import { openRoot } from '../files/root';
import type { DesktopSetup } from '../protocol';
import type { HostLink } from './host-link';

export function diskStorage(setup: DesktopSetup, host: HostLink): Storage {
  const { root, saveFolder } = setup;
  const folder = 'folder' in root ? root.folder : undefined;
  const reportChange =
    setup.recordsInput && folder !== undefined ? rootChangeReporter(folder, host) : undefined;
  const options: DiskOptions = {
    pendingFiles: {
      temporaryOpened: (temporary, target) => host.tell('temporaryOpened', temporary, target),
      temporaryClosed: (temporary) => host.tell('temporaryClosed', temporary),
    },
    onWrite(realPath) {
      if (setup.watches) host.tell('fileWritten', realPath);
      reportChange?.(realPath);
    },
  };
  return {
    root: openRoot(root, options),
    saves: new DiskVolume(saveFolder, options),
    project: setup.test && new DiskVolume(folder!),
    space() {
      let existing = saveFolder;
      while (!existsSync(existing) && dirname(existing) !== existing) existing = dirname(existing);
      const { bavail, blocks, bsize } = onFile('ms0:/', () => statfsSync(existing));
      return { free: bavail * bsize, total: blocks * bsize };
    },
  };
}

/** For `--record`, since old games keep their scores beside their scripts. */
function rootChangeReporter(root: string, host: HostLink): (realPath: string) => void {
  const reported = new Set<string>();
  return (realPath) => {
    const path = fromDiskName(pathFrom(root, realPath));
    if (reported.has(path) || !isInside(root, realPath)) return;
    reported.add(path);
    const isFile = statSync(realPath, { throwIfNoEntry: false })?.isFile();
    host.tell('rootFileChanging', path, isFile ? readFileSync(realPath) : undefined);
  };
}
