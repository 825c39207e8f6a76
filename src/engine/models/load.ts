import { namingFile } from '../../base/errors';
import { documentText } from '../documents/plain-json';
import { readGltf } from './formats/gltf';
import { isGlb } from './formats/gltf-file';
import { readObj } from './formats/obj';
import { type ModelFiles, Neighbours } from './formats/neighbours';
import { readX } from './formats/x';
import type { ModelData } from './model-data';

/** The content tells the format, but for OBJ, which has no signature. */
export function loadModelData(files: ModelFiles, path: string): ModelData {
  const bytes = files.read(path);
  const neighbours = new Neighbours(files, path);
  return namingFile(path, () => {
    if (isGlb(bytes)) return readGltf(bytes, neighbours);
    if (/^xof ....(bin |tzip|bzip)/.test(String.fromCharCode(...bytes.subarray(0, 12))))
      throw new Error('it is a binary or compressed .x file: export it as text');
    const text = documentText(bytes);
    if (/^\s*xof /.test(text)) return readX(text, neighbours);
    if (/^\s*\{/.test(text)) return readGltf(text, neighbours);
    if (/\.obj$/i.test(path)) return readObj(text, neighbours);
    throw new Error('it is not an OBJ, glTF, GLB or text .x model');
  });
}
