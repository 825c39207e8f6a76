export interface Token {
  /** `stray` is a character that GLSL lacks, which does no harm in a part that `#if` leaves out. */
  kind: 'name' | 'number' | 'symbol' | 'stray' | 'end';
  text: string;
  line: number;
  /** Whether a space comes before it. */
  isSpaced?: boolean;
}

/** How tightly each binary operator binds. */
export const PRECEDENCE = new Map(
  ['||', '^^', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'].flatMap((level, index) =>
    level.split(' ').map((symbol) => [symbol, index + 1] as const),
  ),
);

const PATTERN = new RegExp(
  [
    /(\/\/[^\n]*|\/\*[^]*?(?:\*\/|$)|\\\n|[^\S\n]+)/,
    /([A-Za-z_]\w*)/,
    /(0[xX]\w*|(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?\w*)/,
    /(\+\+|--|&&|\|\||\^\^|##|(?:<<|>>|[-+*/%<>=!&|^])=?|[()[\]{}.,;:?~#])/,
    /[^]/,
  ]
    .map((part) => part.source)
    .join('|'),
  'gu',
);

/** The tokens of each line that has any. A comment or a backslash can join lines. */
export function scan(source: string): Token[][] {
  const lines: Token[][] = [[]];
  let line = 1;
  let isSpaced = false;
  for (const [text, space, name, number, symbol] of source.replace(/\r+\n?/g, toNewlines).matchAll(PATTERN)) {
    if (text === '\n') lines.push([]);
    else if (!space) {
      const kind = name ? 'name' : number ? 'number' : symbol ? 'symbol' : 'stray';
      lines[lines.length - 1].push({ kind, text, line, isSpaced });
    }
    isSpaced = space !== undefined || text === '\n';
    if (isSpaced) line += text.split('\n').length - 1;
  }
  return lines.filter((tokens) => tokens.length > 0);
}

const toNewlines = (ends: string): string => (ends.endsWith('\n') ? '\n' : '\n'.repeat(ends.length));

/** The value of a decimal, octal or hexadecimal literal, with or without `u`. NaN for any other text. */
export function integerOf(text: string): number {
  const digits = /^(0x[\da-f]+|0[0-7]*|[1-9]\d*)u?$/i.exec(text)?.[1];
  return digits && /^0\d/.test(digits) ? parseInt(digits, 8) : Number(digits);
}
