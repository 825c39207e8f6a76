import { readUint16BE, asBytes } from '../../../base/bytes';
import { messageOf } from '../../../base/errors';
import { system } from '../../../base/system';
import type { Frame } from '../frame';
import type { ImageFormat, OpenedImage } from './codec';

const START_OF_SCAN = 0xda;
const END_OF_IMAGE = 0xd9;
const ADOBE = 0xee;
/** Baseline, extended and progressive. The other kinds are lossless, hierarchical or arithmetic. */
const SUPPORTED_FRAMES = [0xc0, 0xc1, 0xc2];
const OTHER_FRAMES = [0xc3, 0xc5, 0xc6, 0xc7, 0xc9, 0xca, 0xcb, 0xcd, 0xce, 0xcf];
/** Each scan costs a pass over the picture, however short it is. Encoders write about ten. */
const MAX_SCANS = 100;

const library = () => system.packages.load<typeof import('jpeg-js')>('jpeg-js');
const damaged = (cause: string) => new Error(`the JPEG file is damaged: ${cause}`);

function isJpeg(file: Uint8Array): boolean {
  return file[0] === 0xff && file[1] === 0xd8;
}

function openJpeg(file: Uint8Array): OpenedImage {
  const segments = [...readSegments(file)];
  const withMarker = (...markers: number[]) => segments.filter(({ marker }) => markers.includes(marker));
  if (withMarker(...OTHER_FRAMES).length > 0)
    throw new Error('only baseline and progressive JPEG is supported');
  const frames = withMarker(...SUPPORTED_FRAMES);
  if (frames.length !== 1 || frames[0].content.length < 6) throw damaged('it needs one frame header');
  const scans = withMarker(START_OF_SCAN).length;
  if (scans < 1 || scans > MAX_SCANS) throw damaged(`it has ${scans} scans`);

  const header = frames[0].content;
  if (header[0] !== 8) throw new Error(`JPEG with ${header[0]} bits a sample is not supported`);
  const [height, width] = [readUint16BE(header, 1), readUint16BE(header, 3)];
  const storedAsRgb = header[5] === 3 && withMarker(ADOBE).some(({ content }) => content[11] === 0);
  // jpeg-js makes a typed array for each 8x8 block of each channel.
  const heapBytesPerPixel = 4 * header[5];
  return { width, height, heapBytesPerPixel, decode: () => decode(file, width * height, storedAsRgb) };
}

function encodeJpeg({ width, height, pixels }: Frame): Uint8Array {
  return library().encode({ width, height, data: asBytes(pixels) }, 100).data;
}

function* readSegments(file: Uint8Array): Generator<{ marker: number; content: Uint8Array }> {
  for (let at = 2; ;) {
    at = file.indexOf(0xff, at) + 1;
    const marker = file[at];
    if (at > 0 && marker === END_OF_IMAGE) return;
    if (at === 0 || at + 3 > file.length) throw new Error('the JPEG file is cut short');
    const insideScan = marker === 0 || (marker >= 0xd0 && marker <= 0xd7);
    if (insideScan || marker === 0xff) continue;
    const end = at + 1 + readUint16BE(file, at + 1);
    yield { marker, content: file.subarray(at + 3, end) };
    at = end;
  }
}

function decode(file: Uint8Array, pixelCount: number, storedAsRgb: boolean): Uint8Array {
  // A block of 64 pixels takes at least one bit.
  if (file.length * 8 * 64 < pixelCount) throw damaged('it holds too little data for its size');
  try {
    return library().decode(file, {
      useTArray: true,
      colorTransform: storedAsRgb ? false : undefined,
      maxMemoryUsageInMB: 16 + (pixelCount * 32) / 2 ** 20,
    }).data;
  } catch (error) {
    // A TypeError is the decoder tripping over a missing table, in words that mean nothing to a user.
    throw damaged(error instanceof TypeError ? 'its data cannot be decoded' : messageOf(error));
  }
}

export const jpeg: ImageFormat = {
  name: 'JPEG',
  extensions: ['jpg', 'jpeg'],
  notes: 'Baseline and progressive',
  detect: isJpeg,
  open: openJpeg,
  encode: encodeJpeg,
};
