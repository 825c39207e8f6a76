// What Lua Player HM can ask of the memory stick.
import type { Storage } from '../../../runtime/platform';
import { FileError } from '../../../engine/files/file-error';
import type { GameFiles } from '../../../engine/files/game-files';
import { textAt, readUint32LE } from '../../../base/bytes';

const VIRTUAL_STICK_BYTES = 2 ** 30;
/** Links can lead in a circle. */
const MAX_FOLDER_DEPTH = 32;
/** Where a PBP file's header has the offsets of ICON0.PNG, PIC0.PNG and PIC1.PNG. */
const PICTURE_OFFSETS = [12, 20, 24];
const PBP_HEADER_BYTES = 40;

export function copyFile(files: GameFiles, from: string, to: string, move: boolean): void {
  const target = files.kind(to) === 'directory' ? `${to}/${from.split(/[/\\]/).at(-1)}` : to;
  const content = files.read(from);
  if (files.displayName(from) === files.displayName(target)) return;
  files.write(target, content);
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

/** The PNG file that an EBOOT.PBP holds as its icon (1), or its first (2) or second (3) picture. */
export function pictureOfProgram(program: Uint8Array, which: number): Uint8Array {
  const at = PICTURE_OFFSETS[which - 1] as number | undefined;
  if (at === undefined) throw new Error(`its pictures are 1, 2 and 3, not ${which}`);
  if (program.length < PBP_HEADER_BYTES || textAt(program, 0, 4) !== '\0PBP')
    throw new Error('not a PBP file');
  const picture = program.subarray(readUint32LE(program, at), readUint32LE(program, at + 4));
  if (picture.length === 0) throw new Error(`it has no picture ${which}`);
  return picture;
}
