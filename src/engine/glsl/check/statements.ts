import { fail } from '../errors';
import { constant } from '../scalar/code';
import type { Cursor } from '../source/cursor';
import { BOOL, INT, type Type, UINT, VOID } from '../types';
import type { Declarations } from './declarations';
import type { Expressions } from './expressions';
import type { Scope } from './scope';
import type { Expression, Loop, StageKind, Statement, Switch } from './tree';

/** Parses the body of one function. */
export class Statements {
  returns = 0;
  /** What the statement being read is inside. */
  private readonly around: ('loop' | 'switch')[] = [];

  constructor(
    private readonly cursor: Cursor,
    private readonly scope: Scope,
    private readonly expressions: Expressions,
    private readonly declarations: Declarations,
    private readonly stage: StageKind,
    private readonly result: Type,
  ) {}

  block(): Statement[] {
    const { cursor } = this;
    cursor.expect('{');
    const body = this.scope.inner(() => this.until(() => cursor.sees('}')));
    cursor.expect('}');
    return body;
  }

  private until(isDone: () => boolean): Statement[] {
    const parts: Statement[][] = [];
    while (!isDone() && !this.cursor.isAtEnd) parts.push(this.statement());
    return parts.flat();
  }

  private scoped(): Statement[] {
    return this.scope.inner(() => this.statement());
  }

  private statement(): Statement[] {
    const { cursor } = this;
    const { text, line } = cursor.peek();
    if (text === '{') return this.block();
    if (cursor.accept('if')) {
      const test = this.bracketed(() => this.condition());
      return [
        { kind: 'if', test, body: this.scoped(), otherwise: cursor.accept('else') ? this.scoped() : [] },
      ];
    }
    if (text === 'for' || text === 'while' || text === 'do') return [this.scope.inner(() => this.loop())];
    if (cursor.accept('switch')) return [this.scope.inner(() => this.switch())];
    if (cursor.accept('return')) return [this.return(line)];
    if (text === 'else') fail(line, "'else' has no 'if'");
    if (text !== 'break' && text !== 'continue' && text !== 'discard') return this.simple();
    if (text === 'discard' && this.stage === 'vertex')
      fail(line, "'discard' works only in the fragment stage");
    if (
      (text === 'break' && this.around.length === 0) ||
      (text === 'continue' && !this.around.includes('loop'))
    )
      fail(line, `'${text}' is outside any loop`);
    cursor.next();
    cursor.expect(';');
    return [{ kind: text }];
  }

  /** A declaration or an expression, with its semicolon. */
  private simple(): Statement[] {
    const { cursor, declarations } = this;
    const { line } = cursor;
    if (cursor.accept(';') || declarations.skipPrecision()) return [];
    if (declarations.isNext()) {
      const qualifiers = declarations.qualifiers();
      const misplaced = qualifiers.find((word) => word !== 'const');
      if (misplaced) fail(line, `'${misplaced}' belongs outside any function`);
      const variables = declarations.variables(
        declarations.type(),
        qualifiers.length > 0 ? 'const' : 'plain',
      );
      return variables.map((variable) => ({ kind: 'declare', variable }));
    }
    const expression = this.expressions.sequence();
    cursor.expect(';');
    return [{ kind: 'evaluate', expression }];
  }

  private bracketed<Result>(read: () => Result): Result {
    this.cursor.expect('(');
    const result = read();
    this.cursor.expect(')');
    return result;
  }

  private condition(given?: Expression): Expression {
    const { expressions } = this;
    const { line } = this.cursor;
    return expressions.typing.coerce(given ?? expressions.sequence(), BOOL, 'a condition', line);
  }

  private loop(): Loop {
    const { cursor, declarations } = this;
    const loop: Loop = { kind: 'loop', start: [], beforeTest: [], body: [] };
    const readTest = () => {
      if (!declarations.isNext()) return void (loop.test = this.condition());
      const variable = declarations.variable(declarations.type(), 'plain');
      loop.beforeTest = [{ kind: 'declare', variable }];
      loop.test = this.condition({ kind: 'variable', type: variable.type, variable });
    };
    const word = cursor.name();
    if (word === 'while') this.bracketed(readTest);
    if (word === 'for') {
      this.bracketed(() => {
        loop.start = this.simple();
        if (!cursor.sees(';')) readTest();
        cursor.expect(';');
        if (!cursor.sees(')')) loop.step = this.expressions.sequence();
      });
    }
    this.around.push('loop');
    loop.body = this.scoped();
    this.around.pop();
    if (word === 'do') {
      loop.testsLast = true;
      cursor.expect('while');
      this.bracketed(readTest);
      cursor.expect(';');
    }
    return loop;
  }

  private switch(): Switch {
    const { cursor, expressions } = this;
    const value = this.bracketed(() => expressions.sequence());
    if (value.type !== INT && value.type !== UINT)
      fail(cursor.line, `'switch' needs an int, not ${value.type.name}`);
    const cases: Switch['cases'] = [];
    const seen = new Set<number | undefined>();
    cursor.expect('{');
    this.around.push('switch');
    while (!cursor.accept('}')) {
      const { line } = cursor;
      if (!cursor.sees('default') && !cursor.sees('case')) cursor.refuse("'case'");
      const label = cursor.name() === 'case' ? expressions.wholeConstant('a case') : undefined;
      if (seen.has(label))
        fail(line, `the switch already has ${label === undefined ? 'a default' : `case ${label}`}`);
      seen.add(label);
      cursor.expect(':');
      const body = this.until(() => ['case', 'default', '}'].includes(cursor.peek().text));
      cases.push({ label: label === undefined ? label : constant('int', label), body });
    }
    this.around.pop();
    return { kind: 'switch', value, cases };
  }

  private return(line: number): Statement {
    const { cursor, expressions, result } = this;
    const given = cursor.sees(';') ? undefined : expressions.sequence();
    cursor.expect(';');
    this.returns++;
    if (!given && result !== VOID) fail(line, `'return' needs a value of ${result.name}`);
    return {
      kind: 'return',
      value: given && expressions.typing.coerce(given, result, 'the value returned', line),
    };
  }
}
