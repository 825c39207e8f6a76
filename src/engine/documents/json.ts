import type * as Jsonc from 'jsonc-parser';
import { system } from '../../base/system';

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

export const MAX_JSON_DEPTH = 200;

export const lineAt = (text: string, offset: number): number =>
  text.slice(0, offset).split(/\r\n|\r|\n/).length;

/** Where brackets first nest too deeply, which would overflow whatever walks the result. */
function tooDeepAt(text: string): number | undefined {
  for (let at = 0, depth = 0, inString = false; at < text.length; at++) {
    const character = text[at];
    if (character === '"') inString = !inString;
    else if (inString) at += character === '\\' ? 1 : 0;
    else if (character === ']' || character === '}') depth--;
    else if ((character === '[' || character === '{') && ++depth > MAX_JSON_DEPTH) return at;
  }
  return undefined;
}

/** Strict JSON. A failure says "line N: cause". */
export function parseJson(text: string): Json {
  text = text.replace(/^\ufeff/, '');
  const deep = tooDeepAt(text);
  if (deep !== undefined)
    throw new Error(`line ${lineAt(text, deep)}: nested more than ${MAX_JSON_DEPTH} deep`);
  try {
    return JSON.parse(text) as Json;
  } catch (cause) {
    // V8's message does not always say where.
    const { visit, printParseErrorCode } = system.packages.load<typeof Jsonc>('jsonc-parser');
    const onError = (code: Jsonc.ParseErrorCode, offset: number): never => {
      const problem = printParseErrorCode(code)
        .replace(/\B[A-Z]/g, ' $&')
        .toLowerCase();
      throw new Error(`line ${lineAt(text, offset)}: ${problem}`, { cause });
    };
    visit(text, { onError }, { disallowComments: true });
    throw cause;
  }
}

export function isJsonObject(value: Json | undefined): value is { [key: string]: Json } {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
