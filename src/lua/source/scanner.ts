// Splits source into tokens. It takes the place of fengari's lexer, which copies byte by byte, and it also reads what
// Lua 5.0 and 5.1 allowed: unknown escapes, "1then", nested [[ ]], and `goto` as a name.
import { parseNumber } from '../values/numbers';
import { code, KEYWORDS, PAIRS, Token } from './tokens';

const [LF, CR, DOT, COLON, ZERO] = [...'\n\r.:0'].map(code);

// prettier-ignore
const enum Kind { Single, Letter, Digit, Space, Newline, Quote, Bracket, Minus, MayPair }

const KINDS = new Uint8Array(256);
const mark = (kind: Kind, characters: string) =>
  [...characters].forEach((each) => (KINDS[code(each)] = kind));
mark(Kind.Letter, '_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ');
mark(Kind.Digit, '0123456789');
mark(Kind.Space, ' \t\v\f');
mark(Kind.Newline, '\n\r');
mark(Kind.Quote, `"'`);
mark(Kind.Bracket, '[');
mark(Kind.Minus, '-');
mark(Kind.MayPair, '/.=><~:');

const NEWLINES = /\r\n?|\n\r?/g;
const REST_OF_LINE = /[^\r\n]*/y;
const OPENER = /\[=*/y;
const PLAIN_TEXT = /[^\\"'\r\n]*/y;
const ESCAPE = /\\(?:\r\n?|\n\r?|z[ \t-\r]*|\d{1,3}|x[\da-fA-F]{2}|u\{[\da-fA-F]*[^]?|[^]?)/y;
const ESCAPED: Partial<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};
const DECIMAL = /\.?\d+(?:\.\d*)?(?:[eE][+-]?\d+)?/y;
const NUMERAL = /0[xX](?:[pP][+-]?|[\da-fA-F.])*|(?:[eE][+-]?|[\da-fA-F.])*/y;
const KEYWORD =
  /(?:and|break|do|else|elseif|end|for|function|goto|if|in|local|or|repeat|return|then|until|while)\b/y;
// It cannot fail, and so never backtracks through a comment.
const GAP = /(?:--\[(=*)\[[^]*?(?:\]\1\]|$)|--[^\r\n]*|\s)*/y;

/** A lexical error. `near` is the text to show, or undefined at the end of the file. */
export class ScanError extends Error {
  constructor(
    message: string,
    readonly near: string | undefined,
  ) {
    super(message);
  }
}

export class Scanner {
  /** The last token, and what a name, string or number holds. */
  token = 0;
  text = '';
  number = 0;
  private start = 0;

  constructor(
    readonly source: string,
    readonly nestsBrackets: boolean,
    public at = 0,
    public line = 1,
  ) {}

  /** The last token as an error message shows it. */
  get spelling(): string {
    const first = this.source[this.start];
    return first === '"' || first === "'"
      ? first + this.text + first
      : this.source.slice(this.start, this.at);
  }

  next(): number {
    return (this.token = this.scan());
  }

  private scan(): number {
    const { source } = this;
    for (let at = this.at; at < source.length;) {
      const start = (this.start = at);
      const first = source.charCodeAt(at++);
      const second = at < source.length ? source.charCodeAt(at) : 0;
      this.at = at;
      switch (KINDS[first] as Kind) {
        case Kind.Space:
          continue;
        case Kind.Newline:
          if (first + second === LF + CR) at++;
          this.line++;
          continue;
        case Kind.Letter:
          return this.word(start);
        case Kind.Digit:
          return this.numeral(start);
        case Kind.Quote:
          return this.shortString(source[start]);
        case Kind.Bracket:
          return this.bracket(start);
        case Kind.Minus:
          if (second !== first) return first;
          at = this.comment(at + 1);
          continue;
        case Kind.MayPair: {
          if (first === DOT && (KINDS[second] as Kind) === Kind.Digit) return this.numeral(start);
          const pair = KINDS[second] === KINDS[first] ? PAIRS.get(first * 256 + second) : undefined;
          if (pair === undefined) return first;
          const isDots = pair === Token.Concat && source[at + 1] === '.';
          this.at += isDots ? 2 : 1;
          return isDots ? Token.Dots : pair;
        }
        default:
          return first;
      }
    }
    this.at = source.length;
    return Token.Eos;
  }

  /** Where a sticky pattern's match ends, or -1. */
  private endOf(pattern: RegExp, at: number): number {
    pattern.lastIndex = at;
    return pattern.test(this.source) ? pattern.lastIndex : -1;
  }

  private kindAt(at: number): Kind {
    return at < this.source.length ? KINDS[this.source.charCodeAt(at)] : Kind.Single;
  }

  private word(start: number): number {
    let at = start + 1;
    for (let kind; (kind = this.kindAt(at)) === Kind.Letter || kind === Kind.Digit;) at++;
    const keyword = KEYWORDS.get((this.text = this.source.slice(start, (this.at = at))));
    return keyword === undefined || (keyword === +Token.Goto && !this.isGotoStatement())
      ? Token.Name
      : keyword;
  }

  private isGotoStatement(): boolean {
    if (this.token === DOT || this.token === COLON) return false;
    const label = this.endOf(GAP, this.at);
    return this.kindAt(label) === Kind.Letter && this.endOf(KEYWORD, label) < 0;
  }

  private numeral(start: number): number {
    const { source } = this;
    let [at, whole] = [start, 0];
    for (; this.kindAt(at) === Kind.Digit; at++) whole = whole * 10 + source.charCodeAt(at) - ZERO;
    if (at - start > 9 || this.kindAt(at) === Kind.Letter || source[at] === '.') {
      at = this.endOf(DECIMAL, start);
      if (this.endOf(KEYWORD, at) < 0) at = this.endOf(NUMERAL, start);
      const number = parseNumber(source.slice(start, at));
      if (number === undefined) throw new ScanError('malformed number', source.slice(start, at));
      whole = number;
    }
    this.at = at;
    this.number = whole;
    return Token.Float;
  }

  private shortString(quote: string): number {
    const { source } = this;
    for (let text = ''; ;) {
      text += source.slice(this.at, (this.at = this.endOf(PLAIN_TEXT, this.at)));
      const stop = source[this.at] as string | undefined;
      if (stop === undefined || stop === '\n' || stop === '\r')
        throw new ScanError('unfinished string', stop && quote + text);
      if (stop === '\\') text += this.escape(quote + text);
      else {
        this.at++;
        this.text = text;
        if (stop === quote) return Token.String;
        text += stop;
      }
    }
  }

  /** An unknown escape is the character itself. `before` is for messages. */
  private escape(before: string): string {
    const escape = this.source.slice(this.at + 1, (this.at = this.endOf(ESCAPE, this.at)));
    const fail = (problem: string, shown = escape): never => {
      throw new ScanError(problem, `${before}\\${shown}`);
    };
    if (/^[z\r\n]/.test(escape)) return this.countLines(escape)[0] === 'z' ? '' : '\n';
    if (/^\d/.test(escape)) {
      if (Number(escape) > 255) fail('decimal escape too large', escape + (this.source[this.at] ?? ''));
      return String.fromCharCode(Number(escape));
    }
    if (escape.length < 2) return ESCAPED[escape] ?? escape;
    if (escape[0] === 'x') return String.fromCharCode(parseInt(escape.slice(1), 16));
    const point = /^u\{[\da-f]/i.test(escape)
      ? parseInt(escape.slice(2), 16)
      : fail('hexadecimal digit expected');
    if (point > 0x10ffff) fail('UTF-8 value too large', escape.replace(/[^\da-f]$/i, ''));
    return escape.endsWith('}') ? utf8Of(point) : fail("missing '}'");
  }

  private bracket(start: number): number {
    const end = this.endOf(OPENER, start);
    if (this.source[end] === '[') {
      this.text = this.longText(start, end + 1, 'string')
        .replace(NEWLINES, '\n')
        .replace(/^\n/, '');
      return Token.String;
    }
    if (end > start + 1) throw new ScanError('invalid long string delimiter', this.source.slice(start, end));
    return code('[');
  }

  /** Gives where it ends. */
  private comment(start: number): number {
    const end = this.endOf(OPENER, start);
    if (end < 0 || this.source[end] !== '[') return this.endOf(REST_OF_LINE, start);
    this.longText(start, end + 1, 'comment');
    return this.at;
  }

  private longText(opener: number, start: number, what: string): string {
    const { source, line } = this;
    const closer = `]${source.slice(opener + 1, start - 1)}]`;
    const end =
      this.nestsBrackets && closer === ']]' ? this.outerCloser(start) : source.indexOf(closer, start);
    const text = this.countLines(source.slice(start, end < 0 ? undefined : end));
    if (end < 0) throw new ScanError(`unfinished long ${what} (starting at line ${line})`, undefined);
    this.at = end + closer.length;
    return text;
  }

  private outerCloser(start: number): number {
    const brackets = /\[\[|\]\]/g;
    brackets.lastIndex = start;
    for (let depth = 1, match; (match = brackets.exec(this.source));)
      if ((depth += match[0] === '[[' ? 1 : -1) === 0) return match.index;
    return this.source.indexOf(']]', start);
  }

  private countLines(text: string): string {
    this.line += text.match(NEWLINES)?.length ?? 0;
    return text;
  }
}

/** Unlike TextEncoder, Lua also encodes a lone surrogate. */
function utf8Of(point: number): string {
  if (point < 0x80) return String.fromCharCode(point);
  const more = point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
  let text = String.fromCharCode(((0xff80 >> more) & 0xff) | (point >> (6 * more)));
  for (let shift = 6 * (more - 1); shift >= 0; shift -= 6)
    text += String.fromCharCode(0x80 | ((point >> shift) & 63));
  return text;
}
