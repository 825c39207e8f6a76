// Parses and checks a stage in one pass, which GLSL allows, since everything is declared before it is used.
import { fail } from '../errors';
import { Cursor } from '../source/cursor';
import { preprocess } from '../source/preprocessor';
import { scan } from '../source/scanner';
import { type Type, VOID } from '../types';
import { checkSized, Declarations } from './declarations';
import { Expressions } from './expressions';
import { Scope } from './scope';
import { Statements } from './statements';
import type { Parameter, StageKind, Unit, UserFunction, Variable } from './tree';

/** The limits are the least that WebGL 1 promises. */
const BUILT_IN = `
  const int gl_MaxVertexAttribs = 8, gl_MaxVertexUniformVectors = 128, gl_MaxVaryingVectors = 8,
    gl_MaxVertexTextureImageUnits = 0, gl_MaxCombinedTextureImageUnits = 8, gl_MaxTextureImageUnits = 8,
    gl_MaxFragmentUniformVectors = 16, gl_MaxDrawBuffers = 1;
  const struct gl_DepthRangeParameters { float near, far, diff; } gl_DepthRange = { 0.0, 1.0, 1.0 };`;
const BUILT_IN_BY_STAGE = {
  vertex: 'vec4 gl_Position; float gl_PointSize;',
  fragment: `in vec4 gl_FragCoord; in bool gl_FrontFacing; const vec2 gl_PointCoord = vec2(0.0);
    vec4 gl_FragColor, gl_FragData[1];`,
};

const STORAGE: Record<StageKind, Record<string, Variable['storage'] | undefined>> = {
  vertex: {
    const: 'const',
    uniform: 'uniform',
    in: 'input',
    out: 'output',
    attribute: 'input',
    varying: 'output',
  },
  fragment: { const: 'const', uniform: 'uniform', in: 'input', out: 'output', varying: 'input' },
};

export function check(source: string, stage: StageKind): Unit {
  const tokens = [...scan(BUILT_IN + BUILT_IN_BY_STAGE[stage]).flat(), ...preprocess(source)];
  return new UnitReader(new Cursor(tokens, 'the end of the shader'), stage).read();
}

class UnitReader {
  private readonly scope = new Scope();
  private readonly expressions: Expressions;
  private readonly declarations: Declarations;

  constructor(
    private readonly cursor: Cursor,
    private readonly stage: StageKind,
  ) {
    this.expressions = new Expressions(cursor, this.scope, stage);
    this.declarations = new Declarations(cursor, this.scope, this.expressions);
  }

  read(): Unit {
    const globals: Variable[][] = [];
    while (!this.cursor.isAtEnd) globals.push(this.global());
    const main = this.scope.functions.get('main')?.find(({ parameters }) => parameters.length === 0);
    if (!main?.definition) return fail(undefined, 'the shader has no function main');
    return { globals: globals.flat(), main };
  }

  private global(): Variable[] {
    const { cursor, declarations, stage } = this;
    const { line } = cursor;
    if (cursor.accept(';') || declarations.skipPrecision()) return [];
    if (cursor.sees('invariant') && this.scope.variable(cursor.peek(1).text)) {
      cursor.next();
      return cursor.list(';', () => cursor.name()).flatMap(() => []);
    }
    const [qualifier] = declarations.qualifiers() as (string | undefined)[];
    if (qualifier && cursor.sees('{', 1) && !cursor.sees('struct'))
      fail(line, `blocks are not supported: declare each member as ${qualifier} by itself`);
    const type = declarations.type();
    if (cursor.sees('(', 1)) {
      this.function(type);
      return [];
    }
    const storage = qualifier ? STORAGE[stage][qualifier] : 'plain';
    return declarations.variables(
      type,
      storage ?? fail(line, `the ${stage} stage has no '${qualifier}' variables`),
    );
  }

  private function(result: Type): void {
    const { cursor, scope } = this;
    const { line } = cursor;
    const name = this.declarations.newName();
    cursor.expect('(');
    if (cursor.sees(')', 1)) cursor.accept('void');
    const parameters = cursor.list(')', () => this.parameter());
    if (result !== VOID) checkSized(result, name, line);

    const overloads = scope.functions.get(name) ?? [];
    scope.functions.set(name, overloads);
    const earlier = overloads.find(
      (other) =>
        other.parameters.length === parameters.length &&
        other.parameters.every(({ type }, at) => type === parameters[at].type),
    );
    const declared: UserFunction = earlier ?? { name, result, parameters, calls: 0 };
    if (!earlier) overloads.push(declared);
    if (
      declared.result !== result ||
      declared.parameters.some((old, at) => old.direction !== parameters[at].direction)
    )
      fail(line, `'${name}' differs from its earlier declaration`);
    if (cursor.accept(';')) return;
    if (declared.definition) fail(line, `'${name}' is already defined`);

    const statements = new Statements(cursor, scope, this.expressions, this.declarations, this.stage, result);
    const body = scope.inner(() => {
      for (const parameter of parameters) if (parameter.name) scope.declare(parameter.name, parameter, line);
      return statements.block();
    });
    if (result !== VOID && statements.returns === 0)
      fail(line, `'${name}' must return a value of ${result.name}`);
    declared.definition = { variables: parameters, body, returns: statements.returns };
  }

  private parameter(): Parameter & Variable {
    const { cursor, declarations } = this;
    const { line } = cursor;
    const qualifiers = declarations.qualifiers();
    const base = declarations.type();
    const name = cursor.peek().kind === 'name' ? declarations.newName() : '';
    const type = checkSized(this.expressions.arrayOf(base), name, line);
    const direction = qualifiers.find((word) => word === 'out' || word === 'inout') ?? 'in';
    return {
      name,
      type,
      line,
      direction,
      storage: qualifiers.includes('const') ? 'const' : 'plain',
      writes: 0,
    };
  }
}
