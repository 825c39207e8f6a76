import { textAt, readUintBE, asBytes, joinBytes, toBytes } from '../../../base/bytes';
import { packColor, unpackColor } from '../color';
import type { Frame } from '../frame';
import { cutShort, type ImageFormat, type OpenedImage } from './codec';

const isSpace = (byte: number) => byte === 32 || (byte >= 9 && byte <= 13);
const isDigit = (byte: number) => byte >= 48 && byte <= 57;
const [COMMENT, CR, LF] = [35, 13, 10];

const opening = (file: Uint8Array) => /^(?:\xef\xbb\xbf)?P([25])(?=[\s#])/.exec(textAt(file, 0, 6));

const isPgm = (file: Uint8Array): boolean => opening(file) !== null;

/** Grey levels as text (P2), or as one or two bytes each (P5). */
function openPgm(file: Uint8Array): OpenedImage {
  const [magic, kind] = opening(file)!;
  let at = magic.length;

  function nextNumber(): number {
    for (let inComment = false; at < file.length; at++) {
      if (file[at] === COMMENT) inComment = true;
      else if (file[at] === CR || file[at] === LF) inComment = false;
      else if (!inComment && !isSpace(file[at])) break;
    }
    if (at >= file.length) throw cutShort('PGM');
    if (!isDigit(file[at])) throw new Error(`the PGM file has no number at byte ${at}`);
    let number = 0;
    while (isDigit(file[at])) number = number * 10 + file[at++] - 48;
    return number;
  }

  const [width, height, white] = [nextNumber(), nextNumber(), nextNumber()];
  if (white < 1 || white > 65535) throw new Error(`the PGM file's white is ${white}, not 1 to 65535`);
  const sampleSize = white > 255 && kind === '5' ? 2 : 1;
  const size = width * height * sampleSize;
  // One byte ends the header. A CR LF is told from a first pixel of 10 by the file's length.
  if (file[at] === CR && file[at + 1] === LF && file.length - at - 2 >= size) at++;
  if (file.length - ++at < size) throw cutShort('PGM');

  const decode = () => {
    const pixels = new Uint32Array(width * height).map((_, index) => {
      const level = kind === '2' ? nextNumber() : readUintBE(file, at + index * sampleSize, sampleSize);
      const grey = Math.round((level * 255) / white);
      return packColor(grey, grey, grey);
    });
    return asBytes(pixels);
  };
  return { width, height, decode };
}

function encodePgm({ width, height, pixels }: Frame): Uint8Array {
  const greys = Uint8Array.from(pixels, (pixel) => {
    const { r, g, b } = unpackColor(pixel);
    return Math.round(0.299 * r + 0.587 * g + 0.114 * b);
  });
  return joinBytes([toBytes(`P5\n${width} ${height}\n255\n`), greys]);
}

export const pgm: ImageFormat = {
  name: 'PGM',
  extensions: ['pgm'],
  notes: 'Text or binary, up to 16 bits',
  detect: isPgm,
  open: openPgm,
  encode: encodePgm,
};
