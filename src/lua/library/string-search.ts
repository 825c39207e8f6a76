import { fn, type FunctionDeclaration, type TableDeclaration } from '../binding/declare';
import { rawFunction } from '../binding/native';
import * as t from '../binding/types';
import { index } from '../operations';
import { callLua } from '../state';
import { LuaError } from '../values/errors';
import { formatNumber } from '../values/numbers';
import { LuaTable } from '../values/table';
import { isTruthy, typeOf, type LuaFunction, type Value } from '../values/value';
import { Matcher } from './matcher';
import { compilePattern } from './pattern';

const SPECIAL = /[\^$*+?.([%-]/;

/** Lua 5.1 starts at the end when `init` is beyond it. */
const startOffset = (text: string, init: number): number =>
  Math.min(Math.max(init < 0 ? text.length + init : init - 1, 0), text.length);

function find(text: string, source: string, init: number, plain: boolean): Value[] {
  if (plain || !SPECIAL.test(source)) {
    const at = text.indexOf(source, startOffset(text, init));
    return at < 0 ? [undefined] : [at + 1, at + source.length];
  }
  const pattern = compilePattern(source);
  const matcher = new Matcher(text, pattern);
  if (!matcher.search(startOffset(text, init))) return [undefined];
  return pattern.captureCount === 0
    ? [matcher.start + 1, matcher.end]
    : [matcher.start + 1, matcher.end, ...matcher.captures()];
}

function match(text: string, source: string, init: number): Value[] {
  const matcher = new Matcher(text, compilePattern(source));
  return matcher.search(startOffset(text, init)) ? matcher.captures() : [undefined];
}

function eachMatch(text: string, source: string): LuaFunction {
  const matcher = new Matcher(text, compilePattern(source, false));
  let from = 0;
  return rawFunction('string.gmatch', () => {
    if (!matcher.search(from)) return undefined;
    from = Math.max(matcher.end, matcher.start + 1);
    return matcher.captures();
  });
}

function expand(template: string, matcher: Matcher, whole: string): string {
  if (!template.includes('%')) return template;
  return template.replace(/%([^])/g, (_, character: string) => {
    if (character < '0' || character > '9') return character;
    return character === '0' ? whole : `${matcher.capture(Number(character) - 1)}`;
  });
}

function replacementFor(
  replacement: string | LuaTable | LuaFunction,
  matcher: Matcher,
  whole: string,
): string {
  if (typeof replacement === 'string') return expand(replacement, matcher, whole);
  const value =
    replacement instanceof LuaTable
      ? index(replacement, matcher.capture(0))
      : callLua(replacement, ...matcher.captures())[0];
  if (!isTruthy(value)) return whole;
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return formatNumber(value);
  throw new LuaError(`invalid replacement value (a ${typeOf(value)})`);
}

function substitute(
  text: string,
  source: string,
  replacement: string | LuaTable | LuaFunction,
  max: number,
): [string, number] {
  const pattern = compilePattern(source);
  const matcher = new Matcher(text, pattern);
  if (pattern.anchored) max = Math.min(max, 1);
  let result = '';
  let copied = 0;
  let count = 0;
  for (let from = 0; count < max && matcher.search(from); count++) {
    const { start, end } = matcher;
    result += text.slice(copied, start) + replacementFor(replacement, matcher, text.slice(start, end));
    copied = end;
    from = Math.max(end, start + 1);
  }
  return [result + text.slice(copied), count];
}

const textAndPattern = [t.string('text'), t.string('pattern')] as const;

const iterate = (name: string): FunctionDeclaration =>
  fn(name, {
    doc: "Iterates over a pattern's matches.",
    params: textAndPattern,
    results: [t.callback('iterator')],
    call: eachMatch,
  });

export const stringSearchLibrary: TableDeclaration = {
  name: 'string',
  doc: 'Searching strings with patterns.',
  functions: [
    fn('find', {
      doc: 'Returns where a pattern first matches, and its captures.',
      params: [...textAndPattern, t.integer('init').or(1), t.boolean('plain').or(false)],
      results: [t.value('found').rest()],
      call: find,
    }),
    fn('match', {
      doc: "Returns the captures of a pattern's first match.",
      params: [...textAndPattern, t.integer('init').or(1)],
      results: [t.value('captures').rest()],
      call: match,
    }),
    iterate('gmatch'),
    iterate('gfind'),
    fn('gsub', {
      doc: "Replaces a pattern's matches.",
      params: [
        ...textAndPattern,
        t.either(t.string, t.either(t.table, t.callback))('replacement'),
        t.integer('most').or(Infinity),
      ],
      results: [t.string('text'), t.integer('count')],
      call: substitute,
    }),
  ],
};
