import { constants } from 'node:os';

const CAUSES: Partial<Record<string, string>> = {
  EACCES: 'Permission denied',
  EBADF: 'Bad file descriptor',
  EDQUOT: 'Disk quota exceeded',
  EEXIST: 'File exists',
  EFBIG: 'File too large',
  EINVAL: 'Invalid argument',
  EIO: 'Input/output error',
  EISDIR: 'Is a directory',
  ENAMETOOLONG: 'File name too long',
  ENOENT: 'No such file or directory',
  ENOSPC: 'No space left on device',
  ENOTDIR: 'Not a directory',
  ENOTEMPTY: 'Directory not empty',
  EPERM: 'Operation not permitted',
  EROFS: 'Read-only file system',
  ESPIPE: 'Illegal seek',
};

/** Names the file as the user did, and the cause in C's words. */
export class FileError extends Error {
  readonly errno: number;

  constructor(
    path: string,
    readonly code: string,
    cause = CAUSES[code] ?? code,
  ) {
    super(`${path}: ${cause}`);
    this.errno = (constants.errno as Partial<Record<string, number>>)[code] ?? 0;
  }
}

/** Turns a failure of the system into a FileError about `path`, without the real paths of Node's message. */
export function onFile<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    throw code !== undefined && syscall !== undefined ? new FileError(path, code) : error;
  }
}
