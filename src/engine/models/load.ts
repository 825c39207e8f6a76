import { namingFile } from '../../base/errors';
import { documentText } from '../documents/plain-json';
import { describeContent } from '../files/identify';
import { readGltf } from './formats/gltf';
import { isGlb } from './formats/gltf-file';
import { readObj } from './formats/obj';
import { type ModelFiles, Neighbours } from './formats/neighbours';
import { readX } from './formats/x';
import type { ModelData } from './model-data';
import { textAt } from '../../base/bytes';
import { type FileFormat, namesOf } from '../../base/file-format';

interface ModelFile {
  path: string;
  bytes: Uint8Array;
  text(): string;
}

interface ModelFormat extends FileFormat {
  /** One that has a signature is looked for first, in the file's bytes or else in its text. */
  readonly knownBy: 'bytes' | 'text' | 'extension';
  readonly detect: (file: ModelFile) => boolean;
  readonly read: (file: ModelFile, neighbours: Neighbours) => ModelData;
}

export const MODEL_FORMATS: readonly ModelFormat[] = [
  {
    name: 'OBJ',
    extensions: ['obj'],
    notes: 'With its MTL materials',
    knownBy: 'extension',
    detect: ({ path }) => /\.obj$/i.test(path),
    read: (file, neighbours) => readObj(file.text(), neighbours),
  },
  {
    name: 'glTF',
    extensions: ['gltf'],
    notes: 'Version 2, with skins and animations',
    knownBy: 'text',
    detect: (file) => /^\s*\{/.test(file.text()),
    read: (file, neighbours) => readGltf(file.text(), neighbours),
  },
  {
    name: 'GLB',
    extensions: ['glb'],
    notes: 'glTF in one binary file',
    knownBy: 'bytes',
    detect: ({ bytes }) => isGlb(bytes),
    read: ({ bytes }, neighbours) => readGltf(bytes, neighbours),
  },
  {
    name: 'text .x',
    extensions: ['x'],
    notes: "DirectX's, with skins and animations",
    knownBy: 'text',
    detect: (file) => /^\s*xof /.test(file.text()),
    read: (file, neighbours) => readX(file.text(), neighbours),
  },
];

export function loadModelData(files: ModelFiles, path: string): ModelData {
  const bytes = files.read(path);
  let text: string | undefined;
  const file = { path, bytes, text: () => (text ??= documentText(bytes)) };
  return namingFile(path, () => {
    if (/^xof ....(bin |tzip|bzip)/.test(textAt(bytes, 0, 12)))
      throw new Error('it is a binary or compressed .x file: export it as text');
    const format = ['bytes', 'text', 'extension']
      .flatMap((way) => MODEL_FORMATS.filter(({ knownBy }) => knownBy === way))
      .find(({ detect }) => detect(file));
    const wanted = `an ${namesOf(MODEL_FORMATS)} model`;
    const kind = format?.knownBy === 'bytes' ? undefined : describeContent(bytes);
    if (!format) throw new Error(`it is ${kind ? `${kind}, ` : ''}not ${wanted}`);
    try {
      return format.read(file, new Neighbours(files, path));
    } catch (cause) {
      throw kind ? new Error(`it is ${kind}, not ${wanted}`, { cause }) : cause;
    }
  });
}
