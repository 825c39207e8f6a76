// Parses a Lua pattern, once, into the steps that matcher.ts follows.

export type Step =
  /** `accepts` has an entry for each byte. */
  | { kind: 'one' | 'optional' | 'most' | 'fewest' | 'frontier'; accepts: Uint8Array }
  | { kind: 'open' | 'close' | 'position' | 'repeat'; capture: number }
  | { kind: 'balance'; opener: number; closer: number }
  | { kind: 'end' }
  /** C Lua only complains of a fault when matching reaches it. */
  | { kind: 'fault'; problem: string };

export interface Pattern {
  readonly steps: Step[];
  readonly anchored: boolean;
  readonly captureCount: number;
}

const MAX_CAPTURES = 32;
const MAX_CACHED = 500;
/** Steps take far more memory than their text, which a cache of long patterns would never give back. */
const MAX_CACHED_LENGTH = 256;

const CLASSES: Partial<Record<string, RegExp>> = {
  a: /[A-Za-z]/,
  c: /[^ -~\x80-\xff]/,
  d: /\d/,
  g: /[!-~]/,
  l: /[a-z]/,
  p: /[!-/:-@[-`{-~]/,
  s: /[ \t-\r]/,
  u: /[A-Z]/,
  w: /[A-Za-z\d]/,
  x: /[\dA-Fa-f]/,
  z: /\0/,
};

const byteSets = new Map<string, Uint8Array>();

/** The bytes that ".", one character or "%" and a character accept. */
function simpleSet(text: string): Uint8Array {
  let set = byteSets.get(text);
  if (set) return set;
  const letter = text.length === 2 && /[A-Za-z]/.test(text[1]) ? text[1] : '';
  const named = CLASSES[letter.toLowerCase()];
  set = new Uint8Array(256);
  if (text === '.') set.fill(1);
  else if (named) set = set.map((_, byte) => Number(named.test(String.fromCharCode(byte)) === letter >= 'a'));
  else set[text.charCodeAt(text.length - 1)] = 1;
  byteSets.set(text, set);
  return set;
}

function bracketSet(text: string): Uint8Array {
  const inverted = text[1] === '^';
  const set = new Uint8Array(256);
  for (let at = inverted ? 2 : 1, end = text.length - 1; at < end; at++) {
    if (text[at] === '%')
      simpleSet(text.slice(at, ++at + 1)).forEach((accepted, byte) => (set[byte] |= accepted));
    else if (text[at + 1] === '-' && at + 2 < end)
      set.fill(1, text.charCodeAt(at), text.charCodeAt((at += 2)) + 1);
    else set[text.charCodeAt(at)] = 1;
  }
  return inverted ? set.map((accepted) => 1 - accepted) : set;
}

const SINGLE = /%[^]|\[(?:\^|(?!\^))(?:%[^]|[^%])(?:%[^]|[^%\]])*\]|[^%[]/y;

function parse(source: string): Pattern {
  const anchored = source[0] === '^';
  const steps: Step[] = [];
  const open: number[] = [];
  let captureCount = 0;
  let at = anchored ? 1 : 0;

  const fault = (problem: string): void => {
    steps.push({ kind: 'fault', problem });
    at = Infinity;
  };
  const readSet = (): Uint8Array | undefined => {
    SINGLE.lastIndex = at;
    const text = SINGLE.exec(source)?.[0];
    if (!text)
      return void fault(`malformed pattern (${source[at] === '%' ? "ends with '%'" : "missing ']'"})`);
    at += text.length;
    return text[0] === '[' ? bracketSet(text) : simpleSet(text);
  };
  const readSingle = (): void => {
    const accepts = readSet();
    if (!accepts) return;
    const suffix = at < source.length && '*+-?'.includes(source[at]) ? source[at++] : '';
    if (suffix === '' || suffix === '+') steps.push({ kind: 'one', accepts });
    if (suffix !== '')
      steps.push({ kind: suffix === '?' ? 'optional' : suffix === '-' ? 'fewest' : 'most', accepts });
  };

  while (at < source.length) {
    const pair = source.slice(at, at + 2);
    if (pair[0] === '(' && captureCount === MAX_CAPTURES) fault('too many captures');
    else if (pair === '()') {
      steps.push({ kind: 'position', capture: captureCount++ });
      at += 2;
    } else if (pair[0] === '(') {
      open.push(captureCount);
      steps.push({ kind: 'open', capture: captureCount++ });
      at++;
    } else if (pair[0] === ')') {
      if (open.length === 0) fault('invalid pattern capture');
      else steps.push({ kind: 'close', capture: open.pop()! });
      at++;
    } else if (pair === '$') {
      steps.push({ kind: 'end' });
      at++;
    } else if (pair === '%b') {
      if (at + 4 > source.length) fault("malformed pattern (missing arguments to '%b')");
      else
        steps.push({ kind: 'balance', opener: source.charCodeAt(at + 2), closer: source.charCodeAt(at + 3) });
      at += 4;
    } else if (pair === '%f') {
      at += 2;
      const accepts = source[at] === '[' ? readSet() : fault("missing '[' after '%f' in pattern");
      if (accepts) steps.push({ kind: 'frontier', accepts });
    } else if (/^%\d/.test(pair)) {
      const capture = Number(pair[1]) - 1;
      if (capture < 0 || capture >= captureCount || open.includes(capture))
        fault(`invalid capture index ${pair}`);
      else steps.push({ kind: 'repeat', capture });
      at += 2;
    } else readSingle();
  }
  if (open.length > 0) fault('unfinished capture');
  return { steps, anchored, captureCount };
}

const cache = new Map<string, Pattern>();

/** In gmatch a leading "^" is an ordinary character. */
export function compilePattern(source: string, mayAnchor = true): Pattern {
  if (!mayAnchor && source[0] === '^') source = `%${source}`;
  if (source.length > MAX_CACHED_LENGTH) return parse(source);
  let pattern = cache.get(source);
  if (!pattern) {
    if (cache.size === MAX_CACHED) cache.clear();
    cache.set(source, (pattern = parse(source)));
  }
  return pattern;
}
