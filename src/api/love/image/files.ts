import { namingFile } from '../../../base/errors';
import { reserveMemory } from '../../../base/memory';
import type { GameFiles } from '../../../engine/files/game-files';
import { decodeImage, encodeImage } from '../../../engine/images/formats';
import type { Surface } from '../../../engine/images/surface';
import { t } from '../../../lua';
import { type Data, dataType } from '../data/data';
import { FileData, fileSource, readSource } from '../filesystem/file-data';
import { ImageData, imageDataType } from './image-data';

/** A parameter that names a file, or has its bytes in any kind of Data. */
export const encodedSource = t.either(fileSource, dataType);

export function readEncoded(files: GameFiles, source: string | Data): FileData {
  if (typeof source === 'string' || source instanceof FileData) return readSource(files, source);
  return new FileData(source.bytes, 'the Data');
}

export const decodeFile = ({ name, bytes }: FileData): Surface =>
  namingFile(name, () => decodeImage(bytes, reserveMemory));

/** A parameter that is an ImageData or a file of one. */
export const imageSource = t.either(imageDataType, encodedSource);

export const surfaceFrom = (files: GameFiles, source: string | Data): Surface =>
  source instanceof ImageData ? source.toSurface() : decodeFile(readEncoded(files, source));

export const ENCODINGS = ['png', 'tga'] as const;

export const encode = (image: ImageData, encoding: string): Uint8Array =>
  encodeImage(image.toSurface(), `image.${encoding}`);
