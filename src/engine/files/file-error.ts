/** Linux's numbers and words, on every system. */
const CAUSES: Partial<Record<string, [errno: number, text: string]>> = {
  EBUSY: [16, 'Device or resource busy'],
  ELOOP: [40, 'Too many levels of symbolic links'],
  EMFILE: [24, 'Too many open files'],
  EXDEV: [18, 'Invalid cross-device link'],
  EACCES: [13, 'Permission denied'],
  EBADF: [9, 'Bad file descriptor'],
  EDQUOT: [122, 'Disk quota exceeded'],
  EEXIST: [17, 'File exists'],
  EFBIG: [27, 'File too large'],
  EINVAL: [22, 'Invalid argument'],
  EIO: [5, 'Input/output error'],
  EISDIR: [21, 'Is a directory'],
  ENAMETOOLONG: [36, 'File name too long'],
  ENOENT: [2, 'No such file or directory'],
  ENOSPC: [28, 'No space left on device'],
  ENOTDIR: [20, 'Not a directory'],
  ENOTEMPTY: [39, 'Directory not empty'],
  EPERM: [1, 'Operation not permitted'],
  EROFS: [30, 'Read-only file system'],
  ESPIPE: [29, 'Illegal seek'],
};

/** Names the file as the user did, and the cause in C's words. */
export class FileError extends Error {
  readonly errno: number;

  constructor(
    path: string,
    readonly code: string,
    cause = CAUSES[code]?.[1] ?? code,
  ) {
    super(`${path}: ${cause}`);
    this.errno = CAUSES[code]?.[0] ?? 0;
  }
}

/** Turns a failure of the system into a FileError about `path`, without the real paths of Node's message. */
export function onFile<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const { code, syscall } = error as { code?: string; syscall?: string };
    throw code !== undefined && syscall !== undefined ? new FileError(path, code) : error;
  }
}
