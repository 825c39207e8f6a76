// What the forks can ask of the memory stick.
import type { Storage } from '../../../runtime/platform';
import { FileError } from '../../../engine/files/file-error';
import type { GameFiles } from '../../../engine/files/game-files';
import { foldCase } from '../../../engine/files/game-path';
import { textAt, readUint32LE } from '../../../base/bytes';

const VIRTUAL_STICK_BYTES = 2 ** 30;
/** Links can lead in a circle. */
const MAX_FOLDER_DEPTH = 32;
/** Which parts of a PBP file ICON0.PNG, PIC0.PNG and PIC1.PNG are. */
const PICTURE_PARTS = [1, 3, 4];
const LAST_PART = 7;
const PBP_HEADER_BYTES = 40;

export function copyFile(files: GameFiles, from: string, to: string, move: boolean): void {
  const target = files.kind(to) === 'directory' ? `${to}/${from.split(/[/\\]/).at(-1)}` : to;
  const content = files.read(from);
  if (files.displayName(from) === files.displayName(target)) return;
  files.write(target, content);
  if (move) files.remove(from);
}

export function copyFolder(files: GameFiles, from: string, to: string, move: boolean, depth = 0): void {
  const entries = files.list(from);
  if (!entries || depth > MAX_FOLDER_DEPTH) throw new FileError(from, entries ? 'ELOOP' : 'ENOENT');
  const [source, target] = [from, to].map((path) => `${foldCase(files.wholePath(path))}/`);
  if (target.startsWith(source)) throw new FileError(to, 'EINVAL', 'it is inside the folder that is copied');
  if (files.kind(to) === undefined) files.createDirectory(to);
  for (const { name, directory } of entries) {
    if (directory) copyFolder(files, `${from}/${name}`, `${to}/${name}`, move, depth + 1);
    else copyFile(files, `${from}/${name}`, `${to}/${name}`, move);
  }
  if (move) files.remove(from);
}

export function folderSize(files: GameFiles, path: string, depth = 0): number {
  const entries = files.list(path);
  if (!entries || depth > MAX_FOLDER_DEPTH) throw new FileError(path, entries ? 'ELOOP' : 'ENOENT');
  return entries.reduce(
    (sum, { name, size, directory }) =>
      sum + (directory ? folderSize(files, `${path}/${name}`, depth + 1) : size),
    0,
  );
}

/** Of the disk that holds the save folder. A repeatable run has an empty stick of a fixed size instead. */
export function diskSpace(storage: Storage, repeatable: boolean): { free: number; total: number } {
  return repeatable ? { free: VIRTUAL_STICK_BYTES, total: VIRTUAL_STICK_BYTES } : storage.space();
}

export function savedGamePath(id: string): string {
  return `ms0:/PSP/SAVEDATA/${encodeURIComponent(id)}0000/DATA.BIN`;
}

/** One of the eight files that a PBP file holds, counting from 0. Undefined if it is no PBP file. */
export function partOfProgram(program: Uint8Array, index: number): Uint8Array | undefined {
  if (program.length < PBP_HEADER_BYTES || textAt(program, 0, 4) !== '\0PBP') return undefined;
  const startOf = (part: number) =>
    part > LAST_PART ? program.length : readUint32LE(program, 8 + 4 * Math.max(part, 0));
  return program.subarray(startOf(index), startOf(index + 1));
}

/** The PNG file that an EBOOT.PBP holds as its icon (1), or its first (2) or second (3) picture. */
export function pictureOfProgram(program: Uint8Array, which: number): Uint8Array {
  const part = PICTURE_PARTS[which - 1] as number | undefined;
  if (part === undefined) throw new Error(`its pictures are 1, 2 and 3, not ${which}`);
  const picture = partOfProgram(program, part);
  if (!picture) throw new Error('not a PBP file');
  if (picture.length === 0) throw new Error(`it has no picture ${which}`);
  return picture;
}
