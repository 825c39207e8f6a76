// Reads `return { ... }` as data. Nothing is run: only tables, strings, numbers, booleans and nil may appear.
import { decodeText, encodeText } from '../../base/encoding';
import { reserveMemory } from '../../base/memory';
import { Field } from './field';
import { type Json, lineAt, MAX_JSON_DEPTH } from './json';

const BLANK = /\s+|--\[(=*)\[[^]*?\]\1\]|--(?!\[=*\[).*/y;
const NAME_AS_KEY = /([A-Za-z_]\w*)\s*=(?!=)/y;
const NUMBER = /(-?)(0x[\da-f]+|(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)/iy;
const LONG_STRING = /\[(=*)\[\n?([^]*?)\]\1\]/y;
const ESCAPE = /\\(?:(\d{1,3})|x([\da-fA-F]{2})|u\{([\da-fA-F]{1,5})\}|z\s*|([^]))/g;
const LETTERS: Partial<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};

/** Escapes stand for bytes, several of which may make one character. */
function unescape(text: string): string {
  const replace = (_: string, decimal?: string, hex?: string, point?: string, letter = '') => {
    if (point) return encodeText(String.fromCodePoint(parseInt(point, 16)));
    if (decimal ?? hex) return String.fromCharCode((decimal ? Number(decimal) : parseInt(hex!, 16)) & 255);
    return LETTERS[letter] ?? letter;
  };
  return text.includes('\\') ? decodeText(encodeText(text).replace(ESCAPE, replace)) : text;
}

class Parser {
  readonly offsets = new WeakMap<object, number>();
  private at = 0;

  constructor(private readonly text: string) {}

  file(): Json {
    this.expect(/return\b/y, "'return'");
    const value = this.value(0);
    this.take(/;/y);
    this.expect(/$/y, 'the end of the file');
    return value;
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    for (BLANK.lastIndex = this.at; BLANK.test(this.text);) this.at = BLANK.lastIndex;
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  private fail(cause: string): never {
    throw new Error(`line ${lineAt(this.text, this.at)}: ${cause}`);
  }

  private expect(pattern: RegExp, what: string): RegExpExecArray {
    return (
      this.take(pattern) ?? this.fail(`${what} expected, as this Lua file is read as data and never run`)
    );
  }

  private value(depth: number): Json {
    const number = this.take(NUMBER);
    if (number) return number[1] ? -Number(number[2]) : Number(number[2]);
    if (this.take(/\{/y)) return this.table(depth + 1);
    const quote = this.take(/["']/y);
    if (quote) return this.quoted(quote[0]);
    const long = this.take(LONG_STRING);
    if (long) return long[2];
    const [word] = this.expect(/(true|false|nil)\b/y, 'a value');
    return word === 'nil' ? null : word === 'true';
  }

  private quoted(quote: string): string {
    const { text, at: start } = this;
    for (; text[this.at] !== quote; this.at += text[this.at] === '\\' ? 2 : 1)
      if (this.at >= text.length || text[this.at] === '\n') this.fail('unfinished string');
    return unescape(text.slice(start, this.at++));
  }

  private key(depth: number): string | undefined {
    if (!this.take(/\[(?![=[])/y)) return this.take(NAME_AS_KEY)?.[1];
    const key = this.value(depth);
    if (typeof key === 'object') this.fail('a key must be a string or a number');
    this.expect(/\]\s*=/y, "'] ='");
    return `${key}`;
  }

  /** A list if it has items and no keys, and else an object. */
  private table(depth: number): Json {
    if (depth > MAX_JSON_DEPTH) this.fail(`nested more than ${MAX_JSON_DEPTH} deep`);
    reserveMemory(128);
    const [start, items, entries] = [this.at, new Array<Json>(), new Array<[string, Json]>()];
    while (!this.take(/\}/y)) {
      const key = this.key(depth);
      if (key === undefined) items.push(this.value(depth));
      else entries.push([key, this.value(depth)]);
      this.expect(/[,;]|(?=\})/y, 'a comma or a closing brace');
    }
    const table =
      items.length > 0 && entries.length === 0
        ? items
        : Object.fromEntries(entries.concat(items.map((item, index) => [`${index + 1}`, item])));
    this.offsets.set(table, start);
    return table;
  }
}

export function parseLuaTable(text: string): Field {
  const parser = new Parser(text);
  return Field.ofTree(parser.file(), parser.offsets, text);
}
