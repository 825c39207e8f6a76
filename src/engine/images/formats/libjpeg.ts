// Two builds of libjpeg-turbo, since neither reads everything. The first lacks arithmetic coding and lossless JPEG.
// The second, which few games will load, lacks CMYK and unusual subsampling.
import { asBytes } from '../../../base/bytes';
import type { Size } from '../../../base/geometry';
import { system } from '../../../base/system';
import { wasm } from '../../../base/wasm';
import { packColor } from '../color';
import { startLibrary } from './c-library';

/** TurboJPEG's numbers for them. */
const [RGBA, CMYK] = [7, 11];
const readLibrary = () => system.packages.readFile('@cwasm/jpeg-turbo/jpeg-turbo.wasm');

/** Undefined if libjpeg gives up. It only warns of data that is corrupt or cut short, and shows what it can. */
export function decodeHuffman(
  file: Uint8Array,
  { width, height }: Size,
  channels: number,
): Uint8Array | undefined {
  const { functions, copyIn, bytesAt } = startLibrary<'tjInitDecompress' | 'tjDecompress2'>(readLibrary);
  const size = width * height * 4;
  const [input, output] = [copyIn(file), functions.malloc(size)];
  const format = channels === 4 ? CMYK : RGBA;
  try {
    functions.tjDecompress2(
      functions.tjInitDecompress(),
      input,
      file.length,
      output,
      width,
      0,
      height,
      format,
      0,
    );
  } catch {
    // What follows the last row does no harm.
    if (format === CMYK || bytesAt(output, size)[size - 1] !== 255) return undefined;
  }
  const pixels = bytesAt(output, size);
  // The inks are stored inverted, as Photoshop does it.
  for (let at = 0; format === CMYK && at < size; at += 4) {
    for (let ink = at; ink < at + 3; ink++) pixels[ink] = (pixels[ink] * pixels[at + 3]) / 255 + 0.5;
    pixels[at + 3] = 255;
  }
  return pixels;
}

interface SecondBuild {
  instantiateWasm(imports: object, receive: (instance: object) => void): void;
  JPEGDecoder?: new () => {
    getEncodedBuffer(length: number): Uint8Array;
    decode(): void;
    getDecodedBuffer(): Uint8Array;
  };
}

let secondModule: object | undefined;

export function decodeOther(
  file: Uint8Array,
  { width, height }: Size,
  channels: number,
): Uint8Array | undefined {
  const module = (secondModule ??= new wasm.Module(
    system.packages.readFile('@cornerstonejs/codec-libjpeg-turbo-8bit/decodewasm'),
  ));
  // Given an instance at once, the package fills this object before it returns its promise.
  const library: SecondBuild = {
    instantiateWasm: (imports, receive) => receive(new wasm.Instance(module, imports)),
  };
  system.packages.load<(library: SecondBuild) => unknown>(
    '@cornerstonejs/codec-libjpeg-turbo-8bit/decodewasmjs',
  )(library);
  const decoder = new library.JPEGDecoder!();
  decoder.getEncodedBuffer(file.length).set(file);
  try {
    decoder.decode();
  } catch {
    // It throws after a warning too, and then it has a picture.
    if (!decoder.getDecodedBuffer().some(Boolean)) return undefined;
  }
  const samples = decoder.getDecodedBuffer();
  const [green, blue] = channels === 1 ? [0, 0] : [1, 2];
  const pixels = new Uint32Array(width * height).map((_, index) => {
    const at = index * channels;
    return packColor(samples[at], samples[at + green], samples[at + blue]);
  });
  return asBytes(pixels);
}
