import { fail } from '../errors';
import { elementsOf } from '../scalar/places';
import type { Cursor } from '../source/cursor';
import { integerOf, PRECEDENCE, type Token } from '../source/scanner';
import { arrayType, BOOL, FLOAT, INT, type Type, UINT } from '../types';
import { builtIns, FRAGMENT_ONLY } from './builtins';
import type { Scope } from './scope';
import type { Expression, StageKind } from './tree';
import { literal, Typing } from './typing';

const ASSIGNMENT = /^(|[-+*/%&|^]|<<|>>)=$/;

/** Parses expressions, and has `Typing` check them as it goes. */
export class Expressions {
  readonly typing = new Typing();

  constructor(
    private readonly cursor: Cursor,
    private readonly scope: Scope,
    private readonly stage: StageKind,
  ) {}

  /** With any commas. */
  sequence(): Expression {
    let first = this.single();
    while (this.cursor.accept(',')) {
      const second = this.single();
      const isConstant = first.kind === 'constant' && second.kind === 'constant';
      first = isConstant ? second : { kind: 'sequence', type: second.type, first, second };
    }
    return first;
  }

  single(): Expression {
    const { cursor, typing } = this;
    const left = this.binary(0);
    const { line, text } = cursor.peek();
    if (cursor.accept('?')) {
      const yes = this.sequence();
      cursor.expect(':');
      return typing.conditional(left, yes, this.single(), line);
    }
    if (!ASSIGNMENT.test(text)) return left;
    cursor.next();
    return typing.assign(text.slice(0, -1), left, this.single(), line);
  }

  /** Reads any `[size]` or `[]` that follows a type or a name. */
  arrayOf(element: Type): Type {
    const { cursor } = this;
    const { line } = cursor;
    if (!cursor.accept('[')) return element;
    const length = cursor.sees(']') ? undefined : this.wholeConstant("an array's size");
    if (length !== undefined && length < 1) fail(line, `an array's size must be at least 1, not ${length}`);
    cursor.expect(']');
    return arrayType(this.arrayOf(element), length ?? 0, line);
  }

  wholeConstant(what: string): number {
    const { line } = this.cursor;
    const value = this.single();
    if (value.kind === 'constant' && (value.type === INT || value.type === UINT))
      return value.values[0].value;
    return fail(line, `${what} must be a constant int`);
  }

  private binary(above: number): Expression {
    const { cursor } = this;
    let left = this.unary();
    for (let level; (level = PRECEDENCE.get(cursor.peek().text) ?? 0) > above;) {
      const { text, line } = cursor.next();
      left = this.typing.binary(text, left, this.binary(level), line);
    }
    return left;
  }

  private unary(): Expression {
    const { cursor, typing } = this;
    if (!/^(\+\+|--|[-+!~])$/.test(cursor.peek().text)) return this.postfix();
    const { text, line } = cursor.next();
    if (text.length === 1) return typing.unary(text, this.unary(), line);
    return typing.assign(text[0], this.unary(), literal(INT, 1), line);
  }

  private postfix(): Expression {
    const { cursor, typing } = this;
    for (let value = this.primary(); ;) {
      const { text, line } = cursor.peek();
      if (cursor.accept('++') || cursor.accept('--'))
        value = typing.assign(text[0], value, literal(INT, 1), line, true);
      else if (cursor.accept('[')) {
        value = typing.element(value, this.sequence(), line);
        cursor.expect(']');
      } else if (!cursor.accept('.')) return value;
      else if (cursor.sees('length') && cursor.sees('(', 1) && value.type.kind !== 'struct') {
        for (const text of ['length', '(', ')']) cursor.expect(text);
        value = literal(INT, elementsOf(value.type)[1]);
      } else value = typing.member(value, cursor.name(), line);
    }
  }

  private primary(): Expression {
    const { cursor, scope, typing } = this;
    if (cursor.accept('(')) {
      const value = this.sequence();
      cursor.expect(')');
      return value;
    }
    if (cursor.peek().kind === 'number') return numberOf(cursor.next());
    if (cursor.peek().kind !== 'name') cursor.refuse('a value');
    const { text: name, line } = cursor.next();
    if (name === 'true' || name === 'false') return literal(BOOL, Number(name === 'true'));
    const type = scope.type(name);
    if (type && !scope.functions.has(name))
      return typing.construct(this.arrayOf(type), this.arguments(), line);
    if (cursor.sees('(')) {
      const overloads = [...(scope.functions.get(name) ?? []), ...builtIns(name)];
      if (overloads.length === 0) fail(line, `'${name}' : undeclared function`);
      if (this.stage === 'vertex' && FRAGMENT_ONLY.includes(name) && !scope.functions.has(name))
        fail(line, `'${name}' works only in the fragment stage`);
      return typing.call(name, overloads, this.arguments(), line);
    }
    const variable = scope.variable(name) ?? fail(line, `'${name}' : undeclared identifier`);
    if (variable.storage === 'const' && variable.initialiser?.kind === 'constant')
      return variable.initialiser;
    return { kind: 'variable', type: variable.type, variable };
  }

  private arguments(): Expression[] {
    const { cursor } = this;
    cursor.expect('(');
    if (cursor.sees(')', 1)) cursor.accept('void');
    return cursor.list(')', () => this.single());
  }
}

function numberOf({ text, line }: Token): Expression {
  const whole = integerOf(text);
  if (whole >= 2 ** 32) fail(line, `${text} is too large for an int`);
  if (whole >= 0) return literal(/u$/i.test(text) ? UINT : INT, whole | 0);
  const value = /^\d+$/.test(text) ? NaN : Number(text.replace(/l?f$/i, ''));
  return Number.isNaN(value) ? fail(line, `'${text}' is not a number`) : literal(FLOAT, value);
}
