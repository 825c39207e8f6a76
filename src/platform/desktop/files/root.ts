import { type DiskOptions, DiskVolume } from './disk-volume';
import type { Volume } from '../../../engine/files/volume';
import { openZip } from '../../../engine/files/zip';
import { openStored } from './stored-file';

/** A folder on the disk, or one inside an archive. */
export type RootLocation =
  { folder: string; isReadOnly?: boolean; without?: string[] } | { archive: string; within: string[] };

export function openRoot(location: RootLocation, options: DiskOptions = {}): Volume {
  return 'folder' in location
    ? new DiskVolume(location.folder, { ...options, ...location })
    : Object.assign(openZip(openStored(location.archive), location.within), {
        archiveName: location.archive,
      });
}
