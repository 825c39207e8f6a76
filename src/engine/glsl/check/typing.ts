// Makes expressions, refusing those whose types do not fit and folding those that are constant.
import { fail } from '../errors';
import {
  BINARY,
  componentwise,
  convert,
  equal,
  fold,
  type Lowering,
  matrixOf,
  matrixProduct,
  UNARY,
} from '../scalar/arithmetic';
import { Builder } from '../scalar/builder';
import { constant, type Constant, float } from '../scalar/code';
import { elementOf, elementsOf, fieldOf, held, type Place } from '../scalar/places';
import {
  arrayType,
  basicType,
  type BasicType,
  BOOL,
  hasSampler,
  INT,
  isPlain,
  type Scalar,
  sizeOf,
  type Type,
  VOID,
} from '../types';
import type { BuiltIn, Expression, UserFunction } from './tree';

const MAX_FOLDING_STEPS = 200_000;
/** Each converts by itself to those after it. */
const WIDENING: Scalar[] = ['int', 'uint', 'float'];
const SWIZZLES = ['xyzw', 'rgba', 'stpq'];
const READ_ONLY = { const: 'a constant', uniform: 'a uniform', input: 'an input of this stage' };

export const literal = (type: BasicType, value: number): Expression => ({
  kind: 'constant',
  type,
  values: [type.scalar === 'float' ? float(value) : constant(type.scalar, value)],
});

const isNumeric = (type: Type): type is BasicType => isPlain(type) && type.scalar !== 'bool';
const isWhole = (type: Type): type is BasicType => isNumeric(type) && type.scalar !== 'float';
const listOf = (parts: { type: Type }[]): string => `(${parts.map(({ type }) => type.name).join(', ')})`;

function widens(from: Type, to: Type): boolean {
  if (!isNumeric(from) || !isNumeric(to) || from.rows !== to.rows || from.columns !== to.columns)
    return false;
  return WIDENING.indexOf(from.scalar) < WIDENING.indexOf(to.scalar);
}

export class Typing {
  private readonly folder = new Builder(MAX_FOLDING_STEPS);

  /** Converts as an assignment does. `what` names the place that needs the type. */
  coerce(value: Expression, type: Type, what: string, line: number): Expression {
    if (value.type === type) return value;
    if (widens(value.type, type)) return this.construct(type, [value], line);
    const converts =
      isPlain(type) && isPlain(value.type) && (value.type.size >= type.size || value.type.size === 1);
    const hint = converts ? `: convert it with ${type.name}(...)` : '';
    return fail(line, `${what} must be ${type.name}, not ${value.type.name}${hint}`);
  }

  unary(symbol: string, value: Expression, line: number): Expression {
    const { type } = value;
    const fits = symbol === '!' ? type === BOOL : symbol === '~' ? isWhole(type) : isNumeric(type);
    if (!fits) fail(line, `'${symbol}' does not work on ${type.name}`);
    return this.apply(type, componentwise(UNARY[symbol]), [value]);
  }

  binary(symbol: string, left: Expression, right: Expression, line: number): Expression {
    if (symbol === '&&' || symbol === '||' || symbol === '^^') {
      const [a, b] = [left, right].map((side) => this.coerce(side, BOOL, `each side of '${symbol}'`, line));
      if (symbol === '^^') return this.binary('!=', a, b, line);
      const settled = literal(BOOL, Number(symbol === '||'));
      return symbol === '&&' ? this.conditional(a, b, settled, line) : this.conditional(a, settled, b, line);
    }
    const [type, lower] = operation(symbol, left.type, right.type, line);
    const result = this.apply(type, lower, [left, right]);
    return Object.assign(result, { comparison: { symbol, left, right } });
  }

  conditional(given: Expression, first: Expression, second: Expression, line: number): Expression {
    const test = this.coerce(given, BOOL, 'a condition', line);
    const type = widens(first.type, second.type) ? second.type : first.type;
    const [yes, no] = [first, second].map((side) => this.coerce(side, type, "each side of ':'", line));
    if (test.kind === 'constant' && yes.kind === 'constant' && no.kind === 'constant')
      return test.values[0].value ? yes : no;
    return { kind: 'conditional', type, test, yes, no };
  }

  /** `symbol` is empty for a plain `=`. */
  assign(symbol: string, target: Expression, given: Expression, line: number, givesOld = false): Expression {
    const { type } = target;
    noteWrite(target, line);
    if (!symbol)
      return {
        kind: 'assign',
        type,
        target,
        symbol,
        value: this.coerce(given, type, 'the value assigned', line),
      };
    const [result, combine] = operation(symbol, type, given.type, line);
    if (result !== type) fail(line, `'${symbol}=' gives ${result.name}, which does not fit ${type.name}`);
    return { kind: 'assign', type, target, symbol, value: given, combine, givesOld };
  }

  element(base: Expression, given: Expression, line: number): Expression {
    if (base.type.kind === 'struct' || (base.type.kind === 'basic' && base.type.size <= 1))
      return fail(line, `${base.type.name} cannot be indexed`);
    const [type, length] = elementsOf(base.type);
    const index =
      isWhole(given.type) && given.type.size === 1 ? given : this.coerce(given, INT, 'an index', line);
    if (index.kind !== 'constant') return { kind: 'element', type, base, index };
    const [at] = index.values;
    if (at.value < 0 || at.value >= length) fail(line, `index ${at.value} is outside ${base.type.name}`);
    return this.part({ kind: 'element', type, base, index }, (whole) => elementOf(this.folder, whole, at));
  }

  member(base: Expression, name: string, line: number): Expression {
    const { type } = base;
    const missing = `${type.name} has no field '${name}'`;
    if (type.kind === 'struct') {
      const index = type.fields.findIndex((field) => field.name === name);
      if (index < 0) fail(line, `${missing}: it has ${type.fields.map((field) => field.name).join(', ')}`);
      const field = { kind: 'field', type: type.fields[index].type, base, index } as const;
      return this.part(field, (whole) => fieldOf(this.folder, whole, index));
    }
    const letters = SWIZZLES.find((set) => set.includes(name[0])) ?? '';
    const offsets = [...name].map((letter) => letters.indexOf(letter));
    if (
      !isPlain(type) ||
      type.columns > 1 ||
      name.length > 4 ||
      offsets.some((at) => at < 0 || at >= type.rows)
    )
      return fail(line, missing);
    const picked = basicType(type.scalar, offsets.length);
    if (base.kind !== 'constant') return { kind: 'swizzle', type: picked, base, offsets };
    return { kind: 'constant', type: picked, values: offsets.map((at) => base.values[at]) };
  }

  construct(wanted: Type, args: Expression[], line: number): Expression {
    if (args.length === 0) fail(line, `${wanted.name}() needs values`);
    if (wanted.kind !== 'basic') {
      const isArray = wanted.kind === 'array';
      const type = isArray ? arrayType(wanted.element, wanted.length || args.length, line) : wanted;
      const count = type.kind === 'array' ? type.length : type.fields.length;
      if (args.length !== count) fail(line, `${type.name} takes ${count} values, not ${args.length}`);
      const parts = args.map((arg, at) =>
        this.coerce(
          arg,
          isArray ? wanted.element : wanted.fields[at].type,
          `value ${at + 1} of ${type.name}`,
          line,
        ),
      );
      return this.apply(type, (_, values) => values.flat(), parts);
    }
    if (!isPlain(wanted) || !args.every(({ type }) => isPlain(type)))
      fail(line, `${wanted.name} cannot be made from ${listOf(args)}`);
    const first = args[0].type as BasicType;
    const fills = args.length === 1 && (first.size === 1 || (first.columns > 1 && wanted.columns > 1));
    if (!fills && (sizeOf(args) < wanted.size || sizeOf(args.slice(0, -1)) >= wanted.size))
      fail(line, `${wanted.name} takes ${wanted.size} numbers, but ${listOf(args)} has ${sizeOf(args)}`);
    const lower: Lowering = (b, given) => {
      const values = given.flat().map((value) => convert(b, value, wanted.scalar));
      if (!fills) return values.slice(0, wanted.size);
      return matrixOf(wanted, (column, row) => {
        if (first.size === 1) return wanted.columns === 1 || column === row ? values[0] : float(0);
        const isInside = column < first.columns && row < first.rows;
        return isInside ? values[column * first.rows + row] : float(Number(column === row));
      });
    };
    return this.apply(wanted, lower, args);
  }

  /** Picks the overload that needs the least converting, and the first of those that tie. */
  call(name: string, overloads: (UserFunction | BuiltIn)[], given: Expression[], line: number): Expression {
    const costs = overloads.map(({ parameters }) => {
      if (parameters.length !== given.length) return Infinity;
      return parameters.reduce((cost, { type, direction }, at) => {
        const from = given[at].type;
        return cost + (from === type ? 0 : direction === 'in' && widens(from, type) ? 1 : Infinity);
      }, 0);
    });
    const least = Math.min(...costs);
    if (least === Infinity) {
      const forms = new Set(overloads.map(({ parameters }) => listOf(parameters)));
      const shown = [...forms].slice(0, 8).join(' or ') + (forms.size > 8 ? ' and the like' : '');
      fail(line, `'${name}' takes ${shown}, not ${listOf(given)}`);
    }
    const callee = overloads[costs.indexOf(least)];
    const args = callee.parameters.map(({ type, direction }, at) => {
      if (direction !== 'in') noteWrite(given[at], line);
      return this.coerce(given[at], type, 'an argument', line);
    });
    if ('calls' in callee) callee.calls++;
    else if (args.every(({ kind }) => kind === 'constant'))
      return this.apply(callee.result, callee.lower, args);
    return { kind: 'call', type: callee.result, callee, args, line };
  }

  private apply(type: Type, lower: Lowering, args: Expression[]): Expression {
    if (!args.every((arg) => arg.kind === 'constant')) return { kind: 'apply', type, lower, args };
    this.folder.spend(type.size / 4);
    const values = lower(
      this.folder,
      args.map((arg) => arg.values),
    );
    return { kind: 'constant', type, values: values as Constant[] };
  }

  private part(part: Expression & { base: Expression }, pick: (whole: Place) => Place): Expression {
    const { base, type } = part;
    if (base.kind !== 'constant') return part;
    return { kind: 'constant', type, values: pick(held(base.type, base.values)).load() as Constant[] };
  }
}

function noteWrite(target: Expression, line: number): void {
  if (target.kind === 'swizzle' && new Set(target.offsets).size < target.offsets.length)
    fail(line, 'a swizzle that repeats a component cannot be assigned to');
  if ('base' in target) return noteWrite(target.base, line);
  if (target.kind !== 'variable')
    return fail(
      line,
      `${target.kind === 'constant' ? 'a constant' : 'this expression'} cannot be assigned to`,
    );
  const { variable } = target;
  if (variable.storage !== 'plain' && variable.storage !== 'output')
    fail(line, `'${variable.name}' is ${READ_ONLY[variable.storage]}, and cannot be assigned to`);
  variable.writes++;
}

/** The type that a binary operator gives, and its code. */
function operation(symbol: string, left: Type, right: Type, line: number): [Type, Lowering] {
  const refuse = (hint = '') =>
    fail(line, `'${symbol}' does not work on ${left.name} and ${right.name}${hint}`);
  const isEquality = symbol === '==' || symbol === '!=';
  const compare: Lowering = (b, args) => {
    const isEqual = fold(b, 'and', componentwise(equal)(b, args));
    return [symbol === '==' ? isEqual : b.apply('not', isEqual)];
  };
  if (isEquality && left === right && left !== VOID && !hasSampler(left)) return [BOOL, compare];
  if (!isNumeric(left) || !isNumeric(right)) return refuse();

  const widest = WIDENING[Math.max(WIDENING.indexOf(left.scalar), WIDENING.indexOf(right.scalar))];
  const scalar = symbol === '<<' || symbol === '>>' ? left.scalar : widest;
  const widened =
    (lower: Lowering): Lowering =>
    (b, args) =>
      lower(
        b,
        args.map((arg) => arg.map((value) => convert(b, value, scalar))),
      );
  const isSameShape = left.rows === right.rows && left.columns === right.columns;
  if (isEquality) return isSameShape ? [BOOL, widened(compare)] : refuse();
  const lower = widened(componentwise(BINARY[symbol]));
  if (/^[<>]=?$/.test(symbol))
    return left.size + right.size === 2 ? [BOOL, lower] : refuse(': use lessThan, greaterThan and the like');
  if (widest === 'float' && !'+-*/'.includes(symbol)) refuse(symbol === '%' ? ': use mod' : '');

  if (symbol === '*' && left.size > 1 && right.size > 1 && left.columns + right.columns > 2) {
    // A vector on the left is a row.
    const inner = left.columns > 1 ? left.columns : left.rows;
    if (inner !== right.rows) refuse();
    const type =
      left.columns > 1 ? basicType(scalar, left.rows, right.columns) : basicType(scalar, right.columns);
    return [type, widened((b, [x, y]) => matrixProduct(b, x, y, inner))];
  }
  if (!isSameShape && left.size > 1 && right.size > 1) refuse();
  const { rows, columns } = left.size > 1 ? left : right;
  return [basicType(scalar, rows, columns), lower];
}
