import { messageOf } from '../../../base/errors';
import { ArchiveVolume } from '../../../engine/files/archive-volume';
import { DiskVolume } from './disk-volume';
import { FileError } from '../../../engine/files/file-error';
import type { Volume } from '../../../engine/files/volume';
import { readZipDirectory, readZipEntry } from '../../../engine/files/zip';

/** A folder on the disk, or one inside an archive. */
export type RootLocation =
  { folder: string; isReadOnly?: boolean; without?: string[] } | { archive: string; within: string[] };

export function openRoot(location: RootLocation): Volume {
  if ('folder' in location) return new DiskVolume(location.folder, location.isReadOnly, location.without);
  const files = readZipDirectory(location.archive).map((entry) => ({
    ...entry,
    read() {
      try {
        return readZipEntry(location.archive, entry);
      } catch (error) {
        throw new FileError(entry.name, 'EIO', messageOf(error));
      }
    },
  }));
  return new ArchiveVolume(files, location.within);
}
