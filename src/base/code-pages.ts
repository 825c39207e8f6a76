// Legacy encodings. TextDecoder lacks DOS's two, and Node 20's reads Windows-1252 as Latin-1, so those three are here.
import { toBytes } from './bytes';

export const DEFAULT_CODE_PAGE = 'windows-1252';

/** The characters from 0x80 on. Those beyond a table's end are Latin-1's. */
const TABLES: Partial<Record<string, string>> = {
  [DEFAULT_CODE_PAGE]: '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ',
  ibm437:
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐' +
    '└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0',
  ibm850:
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐' +
    '└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\xad±‗¾¶§÷¸°¨·¹³²■\xa0',
};
/** Windows' numbers for the code pages that are not called "windows-" and a number. */
const NUMBERED: Partial<Record<string, string>> = {
  437: 'ibm437',
  850: 'ibm850',
  866: 'ibm866',
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
};

/** The usual name of a code page, from any of its labels or its number. Undefined if there is no such one. */
export function codePageNamed(label: string): string | undefined {
  const number = /^(?:cp|ibm|windows)?-?(\d+)$/i.exec(label)?.[1];
  const name = number === undefined ? label : (NUMBERED[number] ?? `windows-${number}`);
  if (Object.hasOwn(TABLES, name)) return name;
  try {
    const { encoding } = new TextDecoder(name);
    return encoding.startsWith('utf') ? undefined : encoding;
  } catch {
    return undefined;
  }
}

const decoders = new Map<string, InstanceType<typeof TextDecoder>>();

export function decodeCodePage(byteString: string, name: string): string {
  const table = TABLES[name];
  if (table) return byteString.replace(/[\x80-\xff]/g, (byte) => table[byte.charCodeAt(0) - 0x80] ?? byte);
  if (!decoders.has(name)) decoders.set(name, new TextDecoder(name));
  return decoders.get(name)!.decode(toBytes(byteString));
}

/** What the same bytes spell in Latin-1, for text that was read as Windows-1252. */
export function asLatin1(text: string): string {
  return text.replace(/[\u0100-\uffff]/g, (character) => {
    const index = TABLES[DEFAULT_CODE_PAGE]!.indexOf(character);
    return index < 0 ? character : String.fromCharCode(0x80 + index);
  });
}
