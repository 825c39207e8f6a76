// A stage once it is parsed and checked. Every name is resolved, and constant expressions are folded.
import type { Lowering } from '../scalar/arithmetic';
import type { Constant } from '../scalar/code';
import type { Type } from '../types';

export type StageKind = 'vertex' | 'fragment';

export interface Variable {
  name: string;
  type: Type;
  line: number;
  /** An `input` is an attribute, or a varying in the fragment stage. */
  storage: 'plain' | 'const' | 'uniform' | 'input' | 'output';
  /** The places in the text that assign to it, besides its initialiser. */
  writes: number;
  initialiser?: Expression;
}

export interface Parameter {
  type: Type;
  direction: 'in' | 'out' | 'inout';
}

export interface Signature {
  result: Type;
  parameters: Parameter[];
}

export interface UserFunction extends Signature {
  name: string;
  /** The places in the text that call it. */
  calls: number;
  definition?: { variables: Variable[]; body: Statement[]; returns: number };
}

/** Its lowering gives the result, then the values of any `out` parameters. */
export interface BuiltIn extends Signature {
  lower: Lowering;
}

export type Expression = { type: Type } & (
  | { kind: 'constant'; values: Constant[] }
  | { kind: 'variable'; variable: Variable }
  | { kind: 'element'; base: Expression; index: Expression }
  | { kind: 'field'; base: Expression; index: number }
  | { kind: 'swizzle'; base: Expression; offsets: number[] }
  /** An operator or a constructor. */
  | { kind: 'apply'; lower: Lowering; args: Expression[] }
  | { kind: 'call'; callee: UserFunction | BuiltIn; args: Expression[]; line: number }
  | { kind: 'conditional'; test: Expression; yes: Expression; no: Expression }
  /** `combine` makes the new value from the old one and `value`, as for `+=`. */
  | {
      kind: 'assign';
      target: Expression;
      value: Expression;
      symbol: string;
      combine?: Lowering;
      givesOld?: boolean;
    }
  | { kind: 'sequence'; first: Expression; second: Expression }
);

/** `left < right` and the like, kept so that a loop's length can be told. */
export interface Comparison {
  symbol: string;
  left: Expression;
  right: Expression;
}

export interface Loop {
  kind: 'loop';
  start: Statement[];
  /** Declares the variable of `while (bool b = ...)`. */
  beforeTest: Statement[];
  test?: Expression & { comparison?: Comparison };
  step?: Expression;
  body: Statement[];
  testsLast?: boolean;
}

export interface Switch {
  kind: 'switch';
  value: Expression;
  /** `default` has no label. */
  cases: { label?: Constant; body: Statement[] }[];
}

export type Statement =
  | Loop
  | Switch
  | { kind: 'declare'; variable: Variable }
  | { kind: 'evaluate'; expression: Expression }
  | { kind: 'if'; test: Expression; body: Statement[]; otherwise: Statement[] }
  | { kind: 'return'; value?: Expression }
  | { kind: 'break' | 'continue' | 'discard' };

export interface Unit {
  /** In the order of their declarations, those that GLSL has built in first. */
  globals: Variable[];
  main: UserFunction;
}
