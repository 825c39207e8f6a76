import { fail } from '../errors';
import { Cursor } from './cursor';
import { Macros } from './macros';
import { integerOf, PRECEDENCE, scan, type Token } from './scanner';

/** A shader sees the same ones on every back end. It may redefine them. */
const PREDEFINED = {
  GL_ES: 1,
  GL_FRAGMENT_PRECISION_HIGH: 1,
  GL_OES_standard_derivatives: 1,
  __VERSION__: 100,
  __FILE__: 0,
};
const IGNORED = ['', 'version', 'extension', 'pragma'];

const BINARY: Record<string, (a: number, b: number) => number | boolean> = {
  '||': (a, b) => a !== 0 || b !== 0,
  '^^': (a, b) => !a !== !b,
  '&&': (a, b) => a !== 0 && b !== 0,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '&': (a, b) => a & b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
};

/** An open `#if`. It is `waiting` until one of its branches is taken, and `done` after that one. */
interface Conditional {
  line: number;
  state: 'waiting' | 'taking' | 'done';
  hasElse?: boolean;
}

/** Obeys the directives, and gives the tokens that remain. */
export function preprocess(source: string): Token[] {
  const macros = new Macros();
  for (const [name, value] of Object.entries(PREDEFINED))
    macros.defined.set(name, { body: scan(String(value))[0] });
  const open: Conditional[] = [];
  const runs: Token[][] = [];
  let waiting: Token[][] = [];
  let lineShift = 0;

  for (const tokens of scan(source)) {
    for (const token of tokens) token.line += lineShift;
    const isTaken = open.length === 0 || open[open.length - 1].state === 'taking';
    if (tokens[0].text !== '#') {
      if (isTaken) waiting.push(tokens);
      continue;
    }
    runs.push(macros.expand(waiting.flat()));
    waiting = [];
    const { line } = tokens[0];
    const directive = tokens[1]?.text ?? '';
    const rest = tokens.slice(2);
    const decide = () => (holds(directive, rest, macros, line) ? 'taking' : 'waiting');
    if (/^if(n?def)?$/.test(directive)) open.push({ line, state: isTaken ? decide() : 'done' });
    else if (/^(elif|else|endif)$/.test(directive)) {
      const last = open.at(-1) ?? fail(line, `#${directive} has no #if`);
      if (directive === 'endif') open.pop();
      else if (last.hasElse) fail(line, `#${directive} comes after #else`);
      else last.state = last.state === 'waiting' ? decide() : 'done';
      last.hasElse = directive === 'else';
    } else if (!isTaken || IGNORED.includes(directive)) continue;
    else if (directive === 'define') define(rest, macros, line);
    else if (directive === 'undef') macros.defined.delete(cursorOf(rest, line).name());
    else if (directive === 'line') lineShift += evaluate(cursorOf(macros.expand(rest), line)) - line - 1;
    else if (directive === 'error') fail(line, `#error${rest.map(spelling).join('')}`);
    else fail(line, `GLSL has no #${directive}`);
  }
  if (open.length > 0) fail(open[open.length - 1].line, '#if has no #endif');
  const tokens = [...runs, macros.expand(waiting.flat())].flat();
  const stray = tokens.find(({ kind }) => kind === 'stray');
  return stray ? fail(stray.line, `GLSL has no character ${JSON.stringify(stray.text)}`) : tokens;
}

const spelling = ({ text, isSpaced }: Token): string => (isSpaced ? ` ${text}` : text);
const cursorOf = (tokens: Token[], line: number): Cursor => new Cursor(tokens, 'the end of the line', line);

function define(tokens: Token[], macros: Macros, line: number): void {
  const cursor = cursorOf(tokens, line);
  const name = cursor.name();
  const hasParameters = !cursor.peek().isSpaced && cursor.accept('(');
  const parameters = hasParameters ? cursor.list(')', () => cursor.name()) : undefined;
  const body: Token[] = [];
  while (!cursor.isAtEnd) body.push(cursor.next());
  macros.defined.set(name, { parameters, body });
}

function holds(directive: string, tokens: Token[], macros: Macros, line: number): boolean {
  const given = cursorOf(tokens, line);
  if (directive === 'else') return true;
  if (directive.endsWith('def')) return macros.defined.has(given.name()) === (directive === 'ifdef');
  const resolved: Token[] = [];
  while (!given.isAtEnd) {
    if (given.accept('defined')) {
      const isBracketed = given.accept('(');
      resolved.push({ kind: 'number', text: macros.defined.has(given.name()) ? '1' : '0', line });
      if (isBracketed) given.expect(')');
    } else resolved.push(given.next());
  }
  const cursor = cursorOf(macros.expand(resolved), line);
  const value = evaluate(cursor);
  return cursor.isAtEnd ? value !== 0 : cursor.refuse('an operator');
}

function evaluate(cursor: Cursor, above = 0): number {
  let value = operand(cursor);
  for (let level; (level = PRECEDENCE.get(cursor.peek().text) ?? 0) > above;)
    value = Number(BINARY[cursor.next().text](value, evaluate(cursor, level))) | 0;
  return value;
}

function operand(cursor: Cursor): number {
  if (cursor.accept('+')) return operand(cursor);
  if (cursor.accept('-')) return -operand(cursor) | 0;
  if (cursor.accept('~')) return ~operand(cursor);
  if (cursor.accept('!')) return Number(!operand(cursor));
  if (cursor.accept('(')) {
    const value = evaluate(cursor);
    cursor.expect(')');
    return value;
  }
  // As in C, a name that is no macro counts as 0.
  const value = cursor.peek().kind === 'name' ? 0 : integerOf(cursor.peek().text);
  if (Number.isNaN(value)) cursor.refuse('a whole number');
  cursor.next();
  return value;
}
