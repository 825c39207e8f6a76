// A bitmap font that was not exported as Unicode numbers its characters by one of Windows' character sets.
import type { FntRecord } from './fnt-records';

/** Each set's name in a text file, its number in a binary one, and its encoding. */
const CHARSETS = [
  ['ANSI', 0, 'windows-1252'],
  ['DEFAULT', 1, 'windows-1252'],
  ['SYMBOL', 2, undefined],
  ['MAC', 77, 'macintosh'],
  ['SHIFTJIS', 128, 'shift_jis'],
  ['HANGUL', 129, 'euc-kr'],
  ['GB2312', 134, 'gbk'],
  ['CHINESEBIG5', 136, 'big5'],
  ['GREEK', 161, 'windows-1253'],
  ['TURKISH', 162, 'windows-1254'],
  ['VIETNAMESE', 163, 'windows-1258'],
  ['HEBREW', 177, 'windows-1255'],
  ['ARABIC', 178, 'windows-1256'],
  ['BALTIC', 186, 'windows-1257'],
  ['RUSSIAN', 204, 'windows-1251'],
  ['THAI', 222, 'windows-874'],
  ['EASTEUROPE', 238, 'windows-1250'],
] as const;

interface StreamDecoder {
  decode(bytes: Uint8Array, options?: { stream: boolean }): string;
}

/** Gives the character that an id stands for. */
export function charsetOf(info: FntRecord | undefined, warn: (text: string) => void): (id: number) => number {
  const { unicode = 0, charset = '' } = info?.fields ?? {};
  // Hiero and others say unicode=0 and name no set, and mean Unicode.
  if (Number(unicode) !== 0 || charset === '') return (id) => id;
  const given = String(charset).toUpperCase();
  const known = CHARSETS.find(([name, number]) => given === name || given === `${number}`);
  const decoder: StreamDecoder | undefined = known?.[2] && new TextDecoder(known[2]);
  let hasWarned = known !== undefined;
  return (id) => {
    if (id < 128 || id > 255) return id;
    if (!hasWarned)
      warn(`${info!.place}: charset ${given.slice(0, 40)} is not known, so its ids count as Unicode`);
    hasWarned = true;
    // Unless it streams, some versions of Node read Windows-1252 as Latin-1.
    const code =
      decoder &&
      (decoder.decode(Uint8Array.of(id), { stream: true }) + decoder.decode(new Uint8Array(0))).charCodeAt(0);
    return code && code !== 0xfffd ? code : id;
  };
}
