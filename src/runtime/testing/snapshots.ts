import type { GameFiles } from '../../engine/files/game-files';
import { decodeImage, encodeImage } from '../../engine/images/formats';
import type { Frame } from '../../engine/images/frame';
import { namingFile } from '../../base/errors';

/** Which pictures a test may store: all, those that are missing, or none. */
export type SnapshotPolicy = 'all' | 'missing' | 'none';

const CHANNEL_SHIFTS = [0, 8, 16, 24];

function mismatch(actual: Frame, expected: Frame, tolerance: number): string | undefined {
  if (actual.width !== expected.width || actual.height !== expected.height)
    return `it is ${actual.width}x${actual.height}, not ${expected.width}x${expected.height}`;
  let [count, first] = [0, 0];
  actual.pixels.forEach((pixel, at) => {
    const other = expected.pixels[at];
    const isOff = (shift: number) =>
      Math.abs(((pixel >>> shift) & 255) - ((other >>> shift) & 255)) > tolerance;
    if (pixel !== other && CHANNEL_SHIFTS.some(isOff) && count++ === 0) first = at;
  });
  if (count === 0) return undefined;
  return `${count} pixels differ, the first at ${first % actual.width}, ${Math.floor(first / actual.width)}`;
}

/** The stored pictures of one folder's tests. */
export class Snapshots {
  constructor(
    private readonly files: GameFiles,
    private readonly folder: string,
    private readonly policy: SnapshotPolicy,
    private readonly onStored: (path: string) => void,
  ) {}

  /** Throws if the picture is not the stored one. */
  check(name: string, picture: Frame, tolerance: number): void {
    const { files, policy } = this;
    if (/^$|[/\\:]/.test(name)) throw new Error(`"${name}" cannot be a picture's file name`);
    const [path, actualPath] = [`${this.folder}/${name}.png`, `${this.folder}/${name}.actual.png`];
    if (files.kind(actualPath)) files.remove(actualPath);
    const problem = files.kind(path) ? this.compare(path, picture, tolerance) : 'there is no such file';
    if (problem === undefined) return;
    const mayStore = policy === 'all' || (policy === 'missing' && !files.kind(path));
    if (!files.kind(this.folder)) files.createDirectory(this.folder);
    files.write(mayStore ? path : actualPath, encodeImage(picture, path));
    if (mayStore) return this.onStored(path);
    throw new Error(`the picture is not ${path}: ${problem}. See ${actualPath}; --update accepts it`);
  }

  private compare(path: string, picture: Frame, tolerance: number): string | undefined {
    const bytes = this.files.read(path);
    const stored = namingFile(path, () => decodeImage(bytes));
    return mismatch(picture, stored, tolerance);
  }
}
