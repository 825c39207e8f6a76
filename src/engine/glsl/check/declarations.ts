import { fail } from '../errors';
import type { Cursor } from '../source/cursor';
import { type Field, hasSampler, structType, type Type } from '../types';
import type { Expressions } from './expressions';
import type { Scope } from './scope';
import type { Expression, Variable } from './tree';

/** Everything is computed at high precision, and every varying is interpolated. */
const IGNORED_QUALIFIERS = 'lowp mediump highp invariant precise centroid smooth flat noperspective'.split(
  ' ',
);
const QUALIFIERS = new Set([
  ...IGNORED_QUALIFIERS,
  ...'const uniform attribute varying in out inout'.split(' '),
]);
const KEYWORDS = new Set(
  `const uniform attribute varying in out inout lowp mediump highp precision struct if else for while do break
  continue return discard true false void bool int float vec2 vec3 vec4 mat2 mat3 mat4 sampler2D`.split(
    /\s+/,
  ),
);

/** Parses types, and the declarations of variables. */
export class Declarations {
  constructor(
    private readonly cursor: Cursor,
    private readonly scope: Scope,
    private readonly expressions: Expressions,
  ) {}

  /** Whether a declaration comes next, rather than an expression. */
  isNext(): boolean {
    const { cursor } = this;
    if (cursor.sees('struct') || this.seesQualifier()) return true;
    if (cursor.peek().kind !== 'name') return false;
    // Two names in a row can be nothing else, even if the type is misspelt.
    return cursor.peek(1).kind === 'name' || (!!this.scope.type(cursor.peek().text) && !cursor.sees('(', 1));
  }

  /** Skips `precision mediump float;`. */
  skipPrecision(): boolean {
    if (!this.cursor.accept('precision')) return false;
    this.qualifiers();
    this.cursor.name();
    this.cursor.expect(';');
    return true;
  }

  qualifiers(): string[] {
    const { cursor } = this;
    const found: string[] = [];
    while (this.seesQualifier()) {
      const word = cursor.name();
      if (word === 'layout') while (!cursor.accept(')') && !cursor.isAtEnd) cursor.next();
      else if (!IGNORED_QUALIFIERS.includes(word)) found.push(word);
    }
    return found;
  }

  type(): Type {
    const { cursor } = this;
    const { line } = cursor;
    if (cursor.accept('struct')) return this.expressions.arrayOf(this.struct());
    if (cursor.peek().kind !== 'name') cursor.refuse('a type');
    const name = cursor.name();
    return this.expressions.arrayOf(this.scope.type(name) ?? fail(line, `'${name}' is not a type`));
  }

  newName(): string {
    const { text, line } = this.cursor.peek();
    return KEYWORDS.has(text) ? fail(line, `'${text}' is a word of GLSL, not a name`) : this.cursor.name();
  }

  /** The names after a type, up to and including the semicolon. */
  variables(type: Type, storage: Variable['storage']): Variable[] {
    return this.cursor.list(';', () => this.variable(type, storage));
  }

  variable(base: Type, storage: Variable['storage']): Variable {
    const { cursor } = this;
    const { line } = cursor;
    const name = this.newName();
    let type = this.expressions.arrayOf(base);
    const initialiser = cursor.accept('=') ? this.initialiser(type, `'${name}'`) : undefined;
    type = checkSized(initialiser?.type ?? type, name, line);
    if (storage !== 'uniform' && hasSampler(type))
      fail(line, `'${name}' is a sampler, so it must be a uniform`);
    if (storage === 'const' && !initialiser) fail(line, `the constant '${name}' needs a value`);
    if (storage === 'input' && initialiser) fail(line, `'${name}' is an input, and cannot be given a value`);
    if (storage === 'uniform' && initialiser && initialiser.kind !== 'constant')
      fail(line, `the first value of uniform '${name}' must be constant`);
    const variable = { name, type, line, storage, writes: 0, initialiser };
    this.scope.declare(name, variable, line);
    return variable;
  }

  private initialiser(type: Type, what: string): Expression {
    const { cursor, expressions } = this;
    const { line } = cursor;
    if (cursor.accept('{')) {
      const items: Expression[] = [];
      while (!cursor.accept('}')) {
        const part =
          type.kind === 'array' ? type.element : type.kind === 'struct' && type.fields[items.length]?.type;
        items.push(part ? this.initialiser(part, `each item of ${what}`) : expressions.single());
        if (!cursor.sees('}')) cursor.expect(',');
      }
      return expressions.typing.construct(type, items, line);
    }
    const value = expressions.single();
    const settlesSize = type.kind === 'array' && type.length === 0 && value.type.kind === 'array';
    if (settlesSize && value.type.kind === 'array' && value.type.element === type.element) return value;
    return expressions.typing.coerce(value, type, `the value of ${what}`, line);
  }

  private struct(): Type {
    const { cursor } = this;
    const { line } = cursor;
    const name = cursor.sees('{') ? undefined : this.newName();
    const fields = new Map<string, Field>();
    cursor.expect('{');
    do {
      this.qualifiers();
      const base = this.type();
      cursor.list(';', () => {
        const name = this.newName();
        if (fields.has(name)) fail(cursor.line, `'${name}' is already declared`);
        fields.set(name, { name, type: checkSized(this.expressions.arrayOf(base), name, cursor.line) });
      });
    } while (!cursor.accept('}'));
    if (fields.size === 0) fail(line, 'a struct needs a field');
    const type = structType(name ?? 'a struct', [...fields.values()], line);
    if (name) this.scope.declare(name, type, line);
    return type;
  }

  /** Later versions of GLSL added qualifiers that are ordinary names in earlier ones. */
  private seesQualifier(): boolean {
    const { cursor } = this;
    if (cursor.sees('layout')) return cursor.sees('(', 1) && !this.scope.functions.has('layout');
    return QUALIFIERS.has(cursor.peek().text) && cursor.peek(1).kind === 'name';
  }
}

export function checkSized(type: Type, name: string, line: number): Type {
  if (type.size > 0) return type;
  return fail(line, type.kind === 'array' ? `the array '${name}' needs a size` : `'${name}' cannot be void`);
}
