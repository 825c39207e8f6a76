// Turns a checked stage into scalar code.
import type { Expression, Loop, Statement, Switch, Unit, UserFunction, Variable } from '../check/tree';
import { fail } from '../errors';
import { contains, hasSampler, INT, scalarsOf, type Type } from '../types';
import { fold } from './arithmetic';
import type { Builder } from './builder';
import {
  type Block,
  type Cell,
  type Code,
  constant,
  type Counter,
  isConstant,
  type Procedure,
  type Value,
} from './code';
import { elementOf, fieldOf, held, inCells, partOf, type Place } from './places';

/** What a stage has to do with the rest of the program. */
export interface Linkage {
  cellsOf(uniform: Variable): Cell[];
  input(b: Builder, variable: Variable): Value[];
  /** What the stage gives once it has run. */
  outputs(b: Builder, read: (variable: Variable) => Value[]): Value[];
}

/** Where each kind of jump goes. */
interface Jumps {
  return: (values: Value[]) => void;
  break?: () => void;
  continue?: () => void;
}

/** A function whose code is written once. */
interface Shared {
  procedure: Procedure;
  parameters: Place[];
  result: Place;
}

const zeros = (type: Type): Value[] => scalarsOf(type).map((scalar) => constant(scalar, 0));

export class Lowerer {
  private readonly places = new Map<Variable, Place>();
  private readonly shared = new Map<UserFunction, Shared>();
  private readonly running = new Set<UserFunction>();

  /** Unless it `inlinesAll`, a function that is called from several places becomes a procedure. */
  constructor(
    private readonly b: Builder,
    private readonly inlinesAll: boolean,
  ) {}

  lower({ globals, main }: Unit, linkage: Linkage): Code {
    const { b, places } = this;
    const stage = b.procedure(() => {
      for (const variable of globals) {
        const { storage, type } = variable;
        if (storage === 'uniform') places.set(variable, inCells(b, type, linkage.cellsOf(variable)));
        else
          this.bind(variable, storage === 'input' ? linkage.input(b, variable) : this.first(variable), true);
      }
      this.inline(main, []);
      b.add({ kind: 'output', args: linkage.outputs(b, (variable) => places.get(variable)!.load()) });
    });
    return { procedures: [...[...this.shared.values()].map(({ procedure }) => procedure), stage] };
  }

  /** A variable starts at zero unless it is given a value, so that every back end draws the same. */
  private first({ initialiser, type }: Variable): Value[] {
    return initialiser ? this.values(initialiser) : zeros(type);
  }

  /** A variable that never changes needs no cells, unless another procedure or an index is to reach it. */
  private bind(variable: Variable, values: Value[], isFarReaching = false): void {
    const { type, writes } = variable;
    this.b.spend(type.size / 16);
    const needsCells = isFarReaching || contains(type, ({ kind }) => kind === 'array');
    const isHeld = writes === 0 && (!needsCells || values.every(isConstant));
    const place = isHeld ? held(type, values) : inCells(this.b, type);
    if (!isHeld) place.store(values);
    this.places.set(variable, place);
  }

  private place(expression: Expression): Place {
    const { b } = this;
    switch (expression.kind) {
      case 'variable':
        return this.places.get(expression.variable)!;
      case 'element':
        return elementOf(b, this.place(expression.base), this.values(expression.index)[0]);
      case 'field':
        return fieldOf(b, this.place(expression.base), expression.index);
      case 'swizzle':
        return partOf(b, this.place(expression.base), expression.type, expression.offsets);
      default:
        return held(expression.type, this.values(expression));
    }
  }

  private values(expression: Expression): Value[] {
    const { b } = this;
    b.spend(1 / 4);
    switch (expression.kind) {
      case 'constant':
        return expression.values;
      case 'apply':
        b.spend(expression.type.size / 16);
        return expression.lower(
          b,
          expression.args.map((arg) => this.values(arg)),
        );
      case 'call':
        return this.call(expression);
      case 'conditional': {
        const { test, type, yes, no } = expression;
        return b.choose(
          this.values(test)[0],
          scalarsOf(type),
          () => this.values(yes),
          () => this.values(no),
        );
      }
      case 'assign': {
        const { combine, givesOld } = expression;
        const target = this.place(expression.target);
        const given = this.values(expression.value);
        const old = combine ? target.load() : [];
        const values = combine?.(b, [old, given]) ?? given;
        target.store(values);
        return givesOld ? old : values;
      }
      case 'sequence':
        this.values(expression.first);
        return this.values(expression.second);
      default:
        return this.place(expression).load();
    }
  }

  private call({ callee, args, type, line }: Expression & { kind: 'call' }): Value[] {
    const targets: Place[] = [];
    const given = callee.parameters.map(({ direction }, at) => {
      const place = this.place(args[at]);
      if (direction !== 'in') targets.push(place);
      // An `out` parameter starts with the argument's value too, which shaders that skip setting it count on.
      return place.load();
    });
    this.b.line = line;
    const results = 'lower' in callee ? callee.lower(this.b, given) : this.callUser(callee, given, line);
    let end = type.size;
    for (const target of targets) target.store(results.slice(end, (end += target.type.size)));
    return results.slice(0, type.size);
  }

  /** Gives the result, then the values of the `out` parameters. */
  private callUser(callee: UserFunction, given: Value[][], line: number): Value[] {
    const { b, running } = this;
    if (!callee.definition) fail(line, `'${callee.name}' is declared, but has no body`);
    if (running.has(callee)) fail(line, `'${callee.name}' calls itself, which GLSL does not allow`);
    const isInlined =
      this.inlinesAll || callee.calls === 1 || callee.parameters.some(({ type }) => hasSampler(type));
    if (isInlined) return this.inline(callee, given);
    const { procedure, parameters, result } = this.shared.get(callee) ?? this.share(callee);
    parameters.forEach((place, at) => place.store(given[at]));
    b.call(procedure);
    return [result, ...parameters.filter((_, at) => callee.parameters[at].direction !== 'in')].flatMap(
      (place) => place.load(),
    );
  }

  private share(callee: UserFunction): Shared {
    const { b } = this;
    const parameters = callee.parameters.map(({ type }) => inCells(b, type));
    const result = inCells(b, callee.result);
    callee.definition!.variables.forEach((variable, at) => this.places.set(variable, parameters[at]));
    const shared = { procedure: b.procedure(() => result.store(this.run(callee))), parameters, result };
    this.shared.set(callee, shared);
    return shared;
  }

  private inline(callee: UserFunction, given: Value[][]): Value[] {
    const { variables } = callee.definition!;
    variables.forEach((variable, at) => this.bind(variable, given[at]));
    const result = this.run(callee);
    const outs = variables.filter((_, at) => callee.parameters[at].direction !== 'in');
    return [...result, ...outs.flatMap((variable) => this.places.get(variable)!.load())];
  }

  private run(callee: UserFunction): Value[] {
    const { b } = this;
    const { body, returns } = callee.definition!;
    let values: Value[] = [];
    this.running.add(callee);
    if (returns === Number(body.at(-1)?.kind === 'return'))
      this.statements(body, { return: (given) => (values = given) });
    else {
      const result = inCells(b, callee.result);
      result.store(zeros(callee.result));
      b.block((block) => this.statements(body, { return: (given) => (result.store(given), b.exit(block)) }));
      values = result.load();
    }
    this.running.delete(callee);
    return values;
  }

  private statements(body: Statement[], jumps: Jumps): void {
    const { b } = this;
    for (const statement of body) {
      switch (statement.kind) {
        case 'declare':
          this.bind(statement.variable, this.first(statement.variable));
          break;
        case 'evaluate':
          this.values(statement.expression);
          break;
        case 'if':
          b.if(
            this.values(statement.test)[0],
            () => this.statements(statement.body, jumps),
            () => this.statements(statement.otherwise, jumps),
          );
          break;
        case 'loop':
          this.loop(statement, jumps);
          break;
        case 'switch':
          this.switch(statement, jumps);
          break;
        case 'return':
          jumps.return(statement.value ? this.values(statement.value) : []);
          break;
        case 'discard':
          b.add({ kind: 'discard' });
          break;
        default:
          jumps[statement.kind]!();
      }
    }
  }

  private loop(loop: Loop, jumps: Jumps): void {
    const { b } = this;
    const { start, test, step, testsLast } = loop;
    this.statements(start, jumps);
    const counter = this.counterOf(loop);
    const runTest = (block: Block) => {
      if (!test || (counter && counter.count < Infinity)) return;
      this.statements(loop.beforeTest, jumps);
      b.if(b.apply('not', this.values(test)[0]), () => b.exit(block));
    };
    b.loop(counter, (whole) => {
      if (!testsLast) runTest(whole);
      b.block((iteration) =>
        this.statements(loop.body, {
          ...jumps,
          break: () => b.exit(whole),
          continue: () => b.exit(iteration),
        }),
      );
      if (step && !counter) this.values(step);
      if (testsLast) runTest(whole);
    });
  }

  /** Makes a counter of the index in `for (int i = constant; ...; i += constant)`, if nothing else changes it. */
  private counterOf({ start: [first], step, test }: Loop): Counter | undefined {
    if (first?.kind !== 'declare' || step?.kind !== 'assign' || !/^[-+]$/.test(step.symbol)) return undefined;
    const { variable } = first;
    const isIndex = (side: Expression) => side.kind === 'variable' && side.variable === variable;
    if (variable.type !== INT || variable.writes !== 1 || !isIndex(step.target)) return undefined;
    const [from] = this.places.get(variable)!.load();
    const size = this.settled(step.value);
    if (!isConstant(from) || !size || Math.abs(size) > 1024 || Math.abs(from.value) > 2 ** 30)
      return undefined;
    const stride = step.symbol === '+' ? size : -size;
    const counter: Counter = {
      kind: 'counter',
      type: 'int',
      start: from.value,
      step: stride,
      count: Infinity,
    };
    const { symbol = '', left, right } = test?.comparison ?? {};
    const bound =
      left && isIndex(left) && (stride > 0 ? /^<=?$/ : /^>=?$/).test(symbol)
        ? this.settled(right!)
        : undefined;
    if (bound !== undefined && Math.abs(bound) <= 2 ** 30) {
      const steps = (bound - from.value) / stride;
      counter.count = Math.max(symbol.endsWith('=') ? Math.floor(steps) + 1 : Math.ceil(steps), 0);
    }
    this.places.set(variable, held(INT, [counter]));
    return counter;
  }

  /** The value of a constant int, or of a variable that holds one for good. */
  private settled(expression: Expression): number | undefined {
    const place =
      expression.kind === 'variable' || expression.kind === 'constant' ? this.place(expression) : undefined;
    const [value] = place?.type === INT && !place.storage ? place.load() : [];
    return value && isConstant(value) ? value.value : undefined;
  }

  private switch({ value, cases }: Switch, jumps: Jumps): void {
    const { b } = this;
    const [chosen] = this.values(value);
    const matches = cases.map(({ label }) => label && b.apply('same', chosen, label));
    const isDefault = b.apply(
      'not',
      fold(b, 'or', [constant('bool', 0), ...matches.filter((match) => !!match)]),
    );
    // A later case can use what an earlier one declares.
    const declared = cases.flatMap(({ body }) =>
      body.flatMap((s) => (s.kind === 'declare' ? s.variable : [])),
    );
    for (const variable of declared) this.places.set(variable, inCells(b, variable.type));
    b.block((block) => {
      const inner = { ...jumps, break: () => b.exit(block) };
      let isReached: Value = constant('bool', 0);
      cases.forEach(({ body }, at) => {
        isReached = b.apply('or', isReached, matches[at] ?? isDefault);
        b.if(isReached, () => {
          for (const statement of body) {
            if (statement.kind !== 'declare') this.statements([statement], inner);
            else this.places.get(statement.variable)!.store(this.first(statement.variable));
          }
        });
      });
    });
  }
}
