import type { GameFiles } from '../../../engine/files/game-files';
import { type FileHandle, fn, luaType, MISMATCH, t, type TableDeclaration } from '../../../lua';
import { type Data, dataType } from '../data/data';
import { loveType } from '../declare';

export class FileData implements Data {
  constructor(
    readonly bytes: Uint8Array,
    readonly name: string,
  ) {}

  clone(): FileData {
    return new FileData(this.bytes.slice(), this.name);
  }
}

export const fileDataType = loveType<FileData>('FileData', {
  parent: dataType,
  is: (content) => content instanceof FileData,
});

export interface File {
  readonly path: string;
  mode: 'r' | 'w' | 'a' | 'c';
  handle: FileHandle | undefined;
  buffer: readonly [mode: 'none' | 'line' | 'full', size: number];
}

export const fileType = loveType<File>('File', { onRelease: ({ handle }) => handle?.close() });

const pathOfFile = luaType<string>({
  ...fileType,
  read(value) {
    const file = fileType.read(value);
    return file === MISMATCH ? file : file.path;
  },
  write: t.text.write,
});

export const extensionOf = (path: string): string => /\.([^.]*)$/.exec(path)?.[1] ?? '';

/** A parameter that names a file or holds one. A File arrives as its path, which `services.files` reads. */
export const fileSource = t.either(t.either(t.text, pathOfFile), fileDataType);

export const readSource = (files: GameFiles, source: string | FileData): FileData =>
  typeof source === 'string' ? new FileData(files.read(source), source) : source;

export function fileDataMethods(): TableDeclaration {
  const self = fileDataType('self');
  return fileDataType.methods([
    fn('getFilename', {
      doc: 'The name that it was made with.',
      params: [self],
      results: [t.text('name')],
      call: ({ name }) => name,
    }),
    fn('getExtension', {
      doc: "What follows the name's last dot.",
      params: [self],
      results: [t.text('extension')],
      call: ({ name }) => extensionOf(name),
    }),
  ]);
}
