import { readUint16BE, asBytes, hasText } from '../../../base/bytes';
import { system } from '../../../base/system';
import type { Frame } from '../frame';
import { cutShort, type ImageFormat, type OpenedImage } from './codec';
import { upright } from './exif';
import { decodeHuffman, decodeOther } from './libjpeg';

const START_OF_SCAN = 0xda;
const END_OF_IMAGE = 0xd9;
const EXIF = 0xe1;
/** Baseline, extended and progressive. */
const HUFFMAN_FRAMES = [0xc0, 0xc1, 0xc2];
/** Lossless, and the two with arithmetic coding. */
const OTHER_FRAMES = [0xc3, 0xc9, 0xca];
/** libjpeg does not read these either. */
const UNSUPPORTED_FRAMES = [0xc5, 0xc6, 0xc7, 0xcb, 0xcd, 0xce, 0xcf];
/** Each scan costs a pass over the picture, however short it is. Encoders write about ten. */
const MAX_SCANS = 100;

interface Segment {
  marker: number;
  content: Uint8Array;
}

const damaged = (cause: string) => new Error(`the JPEG file is damaged: ${cause}`);

function isJpeg(file: Uint8Array): boolean {
  return file[0] === 0xff && file[1] === 0xd8;
}

function openJpeg(file: Uint8Array): OpenedImage {
  const { segments, end, isWhole } = readSegments(file);
  const withMarker = (...markers: number[]) => segments.filter(({ marker }) => markers.includes(marker));
  const scans = withMarker(START_OF_SCAN).length;
  if (scans === 0 && !isWhole) throw cutShort('JPEG');
  if (withMarker(...UNSUPPORTED_FRAMES).length > 0)
    throw new Error('hierarchical JPEG, and lossless JPEG with arithmetic coding, are not supported');
  const [frame] = withMarker(...HUFFMAN_FRAMES, ...OTHER_FRAMES) as (Segment | undefined)[];
  if (!frame || frame.content.length < 6) throw damaged('it has no frame header');
  if (scans < 1 || scans > MAX_SCANS) throw damaged(`it has ${scans} scans`);

  const header = frame.content;
  const [bits, height, width, channels] = [
    header[0],
    readUint16BE(header, 1),
    readUint16BE(header, 3),
    header[5],
  ];
  if (bits !== 8) throw new Error(`JPEG with ${bits} bits a sample is not supported`);
  if (![1, 3, 4].includes(channels)) throw new Error(`JPEG with ${channels} channels is not supported`);
  const isHuffman = HUFFMAN_FRAMES.includes(frame.marker);
  const decode = () => {
    // A block of 64 pixels takes at least one bit.
    if (isHuffman && file.length * 8 * 64 < width * height)
      throw damaged('it holds too little data for its size');
    const pixels = (isHuffman ? decodeHuffman : decodeOther)(
      file.subarray(0, end),
      { width, height },
      channels,
    );
    if (pixels) return pixels;
    if (isHuffman) throw damaged('its data cannot be decoded');
    throw new Error(
      'the JPEG file is damaged, or is arithmetic or lossless with CMYK or unusual subsampling, which is not supported',
    );
  };
  const exif = withMarker(EXIF).find(({ content }) => hasText(content, 0, 'Exif\0'));
  // libjpeg keeps two bytes for each sample of a progressive file, besides its output.
  return upright({ width, height, heapBytesPerPixel: 4 + 2 * channels, decode }, exif?.content);
}

function encodeJpeg({ width, height, pixels }: Frame): Uint8Array {
  const { encode } = system.packages.load<typeof import('jpeg-js')>('jpeg-js');
  return encode({ width, height, data: asBytes(pixels) }, 100).data;
}

/** `end` leaves out a segment that is cut short, at which libjpeg would give up. */
function readSegments(file: Uint8Array): { segments: Segment[]; end: number; isWhole: boolean } {
  const segments: Segment[] = [];
  for (let at = 2; (at = file.indexOf(0xff, at) + 1) > 0 && at < file.length;) {
    const marker = file[at];
    if (marker === END_OF_IMAGE) return { segments, end: at + 1, isWhole: true };
    const hasNoLength = marker < 0xc0 || (marker >= 0xd0 && marker <= 0xd8) || marker === 0xff;
    if (hasNoLength) continue;
    const end = at + 3 > file.length ? Infinity : at + 1 + readUint16BE(file, at + 1);
    if (end > file.length) return { segments, end: at - 1, isWhole: false };
    segments.push({ marker, content: file.subarray(at + 3, end) });
    at = end;
  }
  return { segments, end: file.length, isWhole: false };
}

export const jpeg: ImageFormat = {
  name: 'JPEG',
  extensions: ['jpg', 'jpeg', 'jpe', 'jfif'],
  notes:
    'Baseline, progressive, arithmetic and lossless, at 8 bits; grey, colour and CMYK; turned upright by EXIF',
  detect: isJpeg,
  open: openJpeg,
  encode: encodeJpeg,
};
