// Names a file by its content, for error messages. The packages that do this are asynchronous, far larger, and
// know few of the files that games are made from.
import { textAt } from '../../base/bytes';

type Kinds = readonly (readonly [signature: RegExp, name: string])[];

const BYTES_LOOKED_AT = 1100;

/* eslint-disable no-control-regex */
const CONTROL_BYTE = /[\0-\x08\x0e-\x19\x1c-\x1f]/;
/** UTF-16 or UTF-32: with a byte order mark, or as Latin letters without one. */
const WIDE_TEXT = /^(\xff\xfe|(\0\0)?\xfe\xff|\0?([\t-\r -~]\0){4}|(\0{3})?([\t-\r -~]\0{3}){6})/;

/** The first that matches counts. */
const BINARY_KINDS: Kinds = [
  [/^\x89PNG/, 'a PNG image'],
  [/^\xff\xd8\xff/, 'a JPEG image'],
  [/^GIF8[79]a/, 'a GIF image'],
  [/^BM.{12}[\x0c-\x7c]\0\0\0/s, 'a BMP image'],
  [/^RIFF.{4}WEBP/s, 'a WebP image'],
  [/^(II[*+]\0|MM\0[*+])/, 'a TIFF image'],
  [/^.{4}ftypavi[fs]/s, 'an AVIF image'],
  [/^.{4}ftyp(hei[cxms]|hev[cx]|m[is]f1)/s, 'a HEIC image'],
  [/^(\xff\x0a|\0\0\0\x0cJXL )/, 'a JPEG XL image'],
  [/^(\xffO\xffQ|\0\0\0\x0cjP {2})/, 'a JPEG 2000 image'],
  [/^qoif/, 'a QOI image'],
  [/^P[1-7]\s/, 'a Netpbm image'],
  [/^\x0a[\0-\x05]\x01[\x01\x02\x04\x08]/, 'a PCX image'],
  [/^(v\/1\x01|#\?RADIANCE)/, 'an HDR image'],
  [/^DDS /, 'a DDS texture'],
  [/^\xabKTX/, 'a KTX texture'],
  [/^MIG\.00\.1PSP/, 'a GIM texture'],
  [/^\0\0\x01\0[^\0]\0/, 'a Windows icon'],
  [/^8BPS/, 'a Photoshop file'],
  [/^gimp xcf/, 'a GIMP file'],
  [/^PDN3/, 'a Paint.NET file'],
  [/^PK.{28}mimetypeapplication\/x-krita/s, 'a Krita file'],
  [/^.{4}\xe0\xa5/s, 'an Aseprite file'],
  [/^ASEF/, 'an Adobe swatch file'],
  [/^RIFF.{4}PAL /s, 'a Windows palette'],
  [/^(RIFF|RF64).{4}WAVE/s, 'a WAV sound'],
  [/^RIFX.{4}WAVE/s, 'a big-endian RIFX sound'],
  [/^OggS.{24}\x01vorbis/s, 'an Ogg Vorbis sound'],
  [/^OggS.{24}OpusHead/s, 'an Ogg Opus sound'],
  [/^OggS.{24}\x7fFLAC/s, 'an Ogg FLAC sound'],
  [/^OggS.{24}Speex/s, 'an Ogg Speex sound'],
  [/^OggS.{24}(\x80theora|fishead)/s, 'an Ogg video'],
  [/^OggS/, 'an Ogg file'],
  [/^fLaC/, 'a FLAC sound'],
  [/^(ID3[\x02-\x04]|\xff[\xe2\xe3\xf2-\xf5\xfa-\xfd])/, 'an MP3 sound'],
  [/^(\xff[\xf0\xf1\xf8\xf9]|.{4}ftypM4[AB])/s, 'an AAC sound'],
  [/^FORM.{4}AIF[FC]/s, 'an AIFF sound'],
  [/^caff/, 'a Core Audio sound'],
  [/^\.snd/, 'a Sun AU sound'],
  [/^(ea3\x03|EA3)/, 'an ATRAC3 sound'],
  [/^(MThd|RIFF.{4}RMID)/s, 'a MIDI file'],
  [/^(Extended Module: |IMPM|.{44}SCRM|.{1080}M[.!]K[.!])/s, 'a tracker module'],
  [/^0&\xb2u/, 'a Windows Media file'],
  [/^.{4}ftyp/s, 'an MP4 file'],
  [/^\x1aE\xdf\xa3/, 'a WebM or Matroska file'],
  [/^RIFF.{4}AVI /s, 'an AVI video'],
  [/^(\0\x01\0\0|true)\0/, 'a TrueType font'],
  [/^OTTO/, 'an OpenType font'],
  [/^ttcf/, 'a font collection'],
  [/^wOFF/, 'a WOFF font'],
  [/^wOF2/, 'a WOFF2 font'],
  [/^.{4}PGF0/s, 'a PGF font'],
  [/^BMF[\x01-\x03]/, 'a BMFont file'],
  [/^glTF/, 'a binary glTF model'],
  [/^Kaydara FBX/, 'an FBX model'],
  [/^BLENDER/, 'a Blender file'],
  [/^VOX /, 'a MagicaVoxel model'],
  [/^PK(\x03\x04|\x05\x06|\x07\x08)/, 'a zip archive'],
  [/^Rar!/, 'a RAR archive'],
  [/^7z\xbc\xaf/, 'a 7-Zip archive'],
  [/^\x1f\x8b/, 'a gzip archive'],
  [/^\xfd7zXZ/, 'an xz archive'],
  [/^\(\xb5\/\xfd/, 'a Zstandard archive'],
  [/^.{257}ustar/s, 'a tar archive'],
  [/^\x1bLua/, 'compiled Lua bytecode'],
  [/^\x1bLJ/, 'compiled LuaJIT bytecode'],
  [/^\0PBP/, 'a PSP program (PBP)'],
  [/^(MZ|\x7fELF|~PSP|\xcf\xfa\xed\xfe)/, 'a program'],
  [/^\0\x05\x16\x07/, "macOS's notes on another file (AppleDouble)"],
  [/^L\0\0\0\x01\x14\x02\0/, 'a Windows shortcut'],
  [/^\0+$/, 'a run of zero bytes'],
];
/* eslint-enable no-control-regex */

/** These are never a game's data or source, although they are text. */
const TEXT_KINDS: Kinds = [
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer'],
  [/^(<\?xml[^>]*>\s*)?(<!--[^>]*>\s*)*<(!doctype html|html|head|body)[\s>]/i, 'an HTML page'],
  [/^(<\?xml[^>]*>\s*)?(<!--[^>]*>\s*)*<(!doctype svg|svg)[\s>]/i, 'an SVG drawing'],
  [/^%PDF-/, 'a PDF document'],
  [/^\{\\rtf/, 'a rich text (RTF) document'],
];

const firstMatch = (kinds: Kinds, start: string) => kinds.find(([signature]) => signature.test(start))?.[1];

/**
 * Such as "a PNG image" or "binary data". Undefined for plain text and for an empty file. Ask once a loader has
 * failed, since source with raw bytes in a string counts as binary.
 */
export function describeContent(bytes: Uint8Array): string | undefined {
  const start = textAt(bytes, 0, BYTES_LOOKED_AT);
  const document = firstMatch(TEXT_KINDS, start.replace(/^(\xef\xbb\xbf)?\s*/, ''));
  if (document) return document;
  // Many signatures are words with which a text could begin, so they count only among other bytes.
  if (!CONTROL_BYTE.test(start) || WIDE_TEXT.test(start)) return undefined;
  return firstMatch(BINARY_KINDS, start) ?? 'binary data';
}

/** For a loader of binary files: "it is a zip archive, not " and what it wanted. */
export function wrongKind(bytes: Uint8Array, wanted: string): string {
  if (bytes.length === 0) return 'the file is empty';
  const kind = describeContent(bytes) ?? 'text';
  return kind === 'binary data' ? `not ${wanted}` : `it is ${kind}, not ${wanted}`;
}
