// AngelCode's three encodings hold the same records. This gives them in one form.
import type { XmlElement } from '@rgrove/parse-xml';
import { decodeText, decodeTextFile } from '../../base/encoding';
import { elementsOf, MalformedXml, parseXml } from '../documents/xml';
import { toByteString, readUint32LE, readIntLE, readUintLE } from '../../base/bytes';

export interface FntRecord {
  tag: string;
  /** The file's name, and the line if it has lines. */
  place: string;
  /** By lower-case name. */
  fields: Partial<Record<string, string | number>>;
}

export function isFnt(bytes: Uint8Array): boolean {
  const start = bytes.subarray(0, 256);
  return isBinary(start) || /^\s*(<\?xml|<font|<!--|info\s|common\s)/i.test(decodeTextFile(start));
}

export function readFntRecords(path: string, bytes: Uint8Array): FntRecord[] {
  if (isBinary(bytes)) return readBinary(path, bytes);
  const text = decodeTextFile(bytes);
  return /^\s*</.test(text) ? readXml(path, text) : readText(path, text);
}

function isBinary(bytes: Uint8Array): boolean {
  return toByteString(bytes.subarray(0, 3)) === 'BMF';
}

function readText(path: string, text: string): FntRecord[] {
  return text.split('\n').map((line, at) => {
    const pairs = line.matchAll(/\b(\w{1,32}) ?= ?(?:"(.*?)"(?=\s|$)|(\S*))/g);
    return {
      tag: /\w+/.exec(line)?.[0].toLowerCase() ?? '',
      place: `${path}:${at + 1}`,
      fields: Object.fromEntries(
        [...pairs].map(([, name, quoted, bare]) => [name.toLowerCase(), quoted ?? bare]),
      ),
    };
  });
}

function readXml(path: string, text: string): FntRecord[] {
  const records: FntRecord[] = [];
  let line = 1;
  let counted = 0;
  const visit = (element: XmlElement): void => {
    for (; counted < element.start; counted++) if (text[counted] === '\n') line++;
    const fields = Object.entries(element.attributes).map(
      ([name, value]) => [name.toLowerCase(), value] as const,
    );
    records.push({
      tag: element.name.toLowerCase(),
      place: `${path}:${line}`,
      fields: Object.fromEntries(fields),
    });
    elementsOf(element).forEach(visit);
  };
  try {
    visit(parseXml(text));
  } catch (cause) {
    if (cause instanceof MalformedXml) throw new Error(`${path}:${cause.line}: ${cause.problem}`, { cause });
    throw new Error(`${path}: the XML is nested too deeply`, { cause });
  }
  return records;
}

const PAGES_BLOCK = 3;
/** BMFont counts a byte's bits from the highest, and other exporters from the lowest. */
const UNICODE_FLAGS = 0x40 | 0x02;
/** By block number. A field's size is in bytes, and negative if the field has a sign. */
const BLOCKS: Partial<Record<number, { tag: string; repeats?: boolean; sizes: Record<string, number> }>> = {
  1: {
    tag: 'info',
    sizes: { size: -2, flags: 1, charset: 1, stretchh: 2, aa: 1, padding: 4, spacing: 2, outline: 1 },
  },
  2: {
    tag: 'common',
    sizes: {
      lineheight: 2,
      base: 2,
      scalew: 2,
      scaleh: 2,
      pages: 2,
      flags: 1,
      alphachnl: 1,
      redchnl: 1,
      greenchnl: 1,
      bluechnl: 1,
    },
  },
  4: {
    tag: 'char',
    repeats: true,
    sizes: {
      id: -4,
      x: 2,
      y: 2,
      width: 2,
      height: 2,
      xoffset: -2,
      yoffset: -2,
      xadvance: -2,
      page: 1,
      chnl: 1,
    },
  },
  5: { tag: 'kerning', repeats: true, sizes: { first: 4, second: 4, amount: -2 } },
};

function readBinary(place: string, file: Uint8Array): FntRecord[] {
  const cutShort = () => new Error(`${place}: the font file is cut short`);
  if (file.length < 4) throw cutShort();
  if (file[3] !== 3)
    throw new Error(`${place}: version ${file[3]} of the binary format is not supported, only 3`);
  const records: FntRecord[] = [];
  for (let at = 4, end; at < file.length; at = end) {
    end = at + 5 <= file.length ? at + 5 + readUint32LE(file, at + 1) : Infinity;
    if (end > file.length) throw cutShort();
    const block = file.subarray(at + 5, end);
    if (file[at] === PAGES_BLOCK) {
      const names = toByteString(block).split('\0').filter(Boolean);
      names.forEach((name, id) =>
        records.push({ tag: 'page', place, fields: { id, file: decodeText(name) } }),
      );
    }
    const layout = BLOCKS[file[at]];
    for (let read = 0; layout && (read === 0 || layout.repeats) && read < block.length;) {
      const fields: FntRecord['fields'] = {};
      for (const [name, size] of Object.entries(layout.sizes)) {
        // Other exporters stop early, in the two blocks whose later fields have defaults.
        if (read === block.length && !layout.repeats) break;
        if (read + Math.abs(size) > block.length) throw cutShort();
        fields[name] = size < 0 ? readIntLE(block, read, -size) : readUintLE(block, read, size);
        read += Math.abs(size);
      }
      if (layout.tag === 'info') fields.unicode = Number(fields.flags ?? 0) & UNICODE_FLAGS;
      records.push({ tag: layout.tag, place, fields });
    }
  }
  return records;
}
