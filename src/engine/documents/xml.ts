import type * as Xml from '@rgrove/parse-xml';
import { MAX_JSON_DEPTH } from './json';
import { system } from '../../base/system';

export class MalformedXml extends Error {
  constructor(
    readonly line: number,
    readonly problem: string,
  ) {
    super(`line ${line}: ${problem}`);
  }
}

/** Gives the root. Each element's `start` is its offset in the text. */
export function parseXml(text: string): Xml.XmlElement {
  const { parseXml, XmlError } = system.packages.load<typeof Xml>('@rgrove/parse-xml');
  // Blank lines before the declaration are not XML, but do no harm.
  const blanked = text.replace(/^\s*<\?xml[^>]*>/, (declaration) => declaration.replace(/\S/g, ' '));
  try {
    return parseXml(blanked, { includeOffsets: true }).root!;
  } catch (cause) {
    if (cause instanceof RangeError) throw new Error(`nested more than ${MAX_JSON_DEPTH} deep`, { cause });
    if (!(cause instanceof XmlError)) throw cause;
    throw new MalformedXml(cause.line, cause.message.replace(/ \(line \d+, column[^]*/, ''));
  }
}

export const elementsOf = (element: Xml.XmlElement): Xml.XmlElement[] =>
  element.children.filter((child): child is Xml.XmlElement => child.type === 'element');
