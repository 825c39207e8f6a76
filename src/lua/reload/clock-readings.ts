// Finds what a script's top level sets from the clock. Such a value differs in each run, edited or not.
import { ScanError, Scanner } from '../source/scanner';
import { code, Token } from '../source/tokens';

const CLOCKS = ['time', 'clock', 'date', 'getTime'];
const tokensOf = (text: string): number[] => [...text].map(code);
const [ASSIGN, COMMA, SEMICOLON, CALL] = tokensOf('=,;(');
const OPENERS = [...tokensOf('({['), Token.Function, Token.If, Token.Do, Token.Repeat];
const CLOSERS = [...tokensOf(')}]'), Token.End, Token.Until];
const OPERANDS = [Token.Name, Token.Float, Token.String, Token.True, Token.False, Token.Nil];
const STATEMENTS = [
  Token.Local,
  Token.Return,
  Token.If,
  Token.For,
  Token.While,
  Token.Do,
  Token.Repeat,
  Token.Else,
  Token.Elseif,
];

interface Word {
  token: number;
  text: string;
}

/** The words of a source, without the insides of its functions. */
function wordsOf(source: string): Word[] {
  const scanner = new Scanner(source, false);
  const words: Word[] = [];
  try {
    for (let depth = 0, token; (token = scanner.next()) !== +Token.Eos;) {
      if (depth === 0) words.push({ token, text: scanner.spelling });
      if (token === +Token.Function || (depth > 0 && OPENERS.includes(token))) depth++;
      else if (depth > 0 && CLOSERS.includes(token) && --depth === 0) words.push({ token, text: 'end' });
    }
  } catch (error) {
    if (!(error instanceof ScanError)) throw error;
  }
  return words;
}

function endOfExpression(words: Word[], start: number): number {
  let at = start;
  for (let depth = 0; at < words.length; at++) {
    const { token } = words[at];
    const followsOperand = at > start && [...OPERANDS, ...CLOSERS].includes(words[at - 1].token);
    const startsStatement = followsOperand && [Token.Name, Token.Function, ...STATEMENTS].includes(token);
    if (depth === 0 && (startsStatement || [COMMA, SEMICOLON, ...CLOSERS].includes(token))) break;
    depth += Number(OPENERS.includes(token)) - Number(CLOSERS.includes(token));
  }
  return at;
}

/** Each name that is given a value, as a variable or as a field, with the expression. Tables are left out. */
function assignmentsIn(words: Word[]): [string, Word[]][] {
  const found: [string, Word[]][] = [];
  const open: number[] = [];
  words.forEach(({ token }, at) => {
    if (OPENERS.includes(token)) open.push(token);
    else if (CLOSERS.includes(token)) open.pop();
    if (token !== ASSIGN || words[at - 1]?.token !== +Token.Name) return;
    const names = [words[at - 1].text];
    for (let before = at - 2; open.at(-1) !== code('{') && words[before]?.token === COMMA; before -= 2)
      names.unshift(words[before - 1].text);
    for (const name of names) {
      const start = at + 1;
      at = endOfExpression(words, start);
      if (words[start]?.token !== code('{')) found.push([name, words.slice(start, at)]);
      if (words[at]?.token !== COMMA) break;
    }
  });
  return found;
}

export class ClockReadings {
  /** For each name, all that is assigned to it. */
  private readonly expressions = new Map<string, Word[][]>();
  private readonly names = new Set<string>();

  constructor(sources: Iterable<string>) {
    const mentionsClock = new RegExp(CLOCKS.join('|'));
    for (const source of sources) {
      for (const [name, words] of mentionsClock.test(source) ? assignmentsIn(wordsOf(source)) : []) {
        if (!this.expressions.has(name)) this.expressions.set(name, []);
        this.expressions.get(name)!.push(words);
        if (this.readsClock(words)) this.names.add(name);
      }
    }
  }

  isIn(line: string): boolean {
    return this.readsClock(wordsOf(line));
  }

  /** All the source that goes into a name's value, if that comes from the clock. */
  sourceOf(name: string): string | undefined {
    if (!this.names.has(name)) return undefined;
    const [names, texts] = [new Set([name]), [] as string[]];
    for (const each of names) {
      for (const { token, text } of this.expressions.get(each)?.flat() ?? []) {
        texts.push(text);
        if (token === +Token.Name) names.add(text);
      }
    }
    return texts.join(' ');
  }

  private readsClock(words: Word[]): boolean {
    return words.some(
      ({ token, text }, at) =>
        token === +Token.Name &&
        (this.names.has(text) || (CLOCKS.includes(text) && words[at + 1]?.token === CALL)),
    );
  }
}
