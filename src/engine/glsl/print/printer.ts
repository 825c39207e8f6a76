// What the two printers share. All that they print is their own: names are numbered, and numbers are printed from
// their values, so nothing of a shader's text is ever pasted.
import {
  type Cell,
  type Code,
  type Computed,
  type Constant,
  isComputed,
  isConstant,
  type Procedure,
  type Statement,
  type Value,
  walk,
} from '../scalar/code';
import { fillIn, OPERATORS } from '../scalar/operators';

/** Drivers limit how deep an expression is. */
const MAX_NESTING = 10;

export interface CellUse {
  /** None if several procedures use the cell. */
  owner: Procedure | undefined;
  /** Whether any index into it is not a constant. */
  isIndexed: boolean;
  /** The constant indices. */
  elements: Set<number>;
}

export abstract class Printer {
  /** Without the uniforms. */
  protected readonly cells = new Map<Cell, CellUse>();
  private readonly ids = new Map<object, number>();
  /** The values that are printed where they are used, and how deeply they nest. */
  private readonly inlined = new Map<Value, number>();

  /** `language` picks from an operator's spellings. */
  constructor(
    protected readonly code: Code,
    private readonly language: 0 | 1,
  ) {
    for (const procedure of code.procedures) this.survey(procedure);
  }

  protected abstract literal(constant: Constant): string;
  /** Any value but an operation. */
  protected abstract read(value: Exclude<Computed, { kind: 'operation' }>): string;
  protected abstract define(value: Computed): string;
  protected abstract statement(statement: Exclude<Statement, Computed>): string;

  protected id(thing: object): number {
    if (!this.ids.has(thing)) this.ids.set(thing, this.ids.size);
    return this.ids.get(thing)!;
  }

  /** Safe as an operand. */
  protected text(value: Value): string {
    if (isConstant(value)) return this.literal(value);
    return isComputed(value) && this.inlined.has(value)
      ? `(${this.expression(value)})`
      : `n${this.id(value)}`;
  }

  protected expression(value: Computed, operand = (arg: Value) => this.text(arg)): string {
    if (value.kind !== 'operation') return this.read(value);
    return fillIn(OPERATORS[value.operator][this.language], value.args.map(operand));
  }

  protected body(body: Statement[]): string {
    return body
      .filter((statement) => !this.inlined.has(statement as Value))
      .map((statement) => (isComputed(statement) ? this.define(statement) : this.statement(statement)))
      .join('\n');
  }

  /** The name of a cell's element, where each is a variable of its own. */
  protected scalarName(cell: Cell, index: number): string {
    return `v${this.id(cell)}_${index}`;
  }

  private survey(procedure: Procedure): void {
    /** The list that a value's only use stands in, or nothing if it has several. */
    const usedIn = new Map<Value, Statement[] | undefined>();
    walk(procedure.body, (statement, body) => {
      if (!('args' in statement)) return;
      const spelling = statement.kind === 'operation' ? OPERATORS[statement.operator][this.language] : '';
      statement.args.forEach((arg, at) => {
        const isRepeated = usedIn.has(arg) || spelling.split(`$${at}`).length > 2;
        usedIn.set(arg, isRepeated ? undefined : body);
      });
      if (!('cell' in statement) || statement.cell.uniform) return;
      const use = this.cells.get(statement.cell) ?? {
        owner: procedure,
        isIndexed: false,
        elements: new Set(),
      };
      const [index] = statement.args;
      this.cells.set(statement.cell, use);
      if (use.owner !== procedure) use.owner = undefined;
      if (isConstant(index)) use.elements.add(index.value);
      else use.isIndexed = true;
    });
    walk(procedure.body, (statement, body) => {
      const isPure = statement.kind === 'operation' || (statement.kind === 'load' && statement.cell.uniform);
      if (!isPure || usedIn.get(statement) !== body) return;
      const depth = 1 + Math.max(...statement.args.map((arg) => this.inlined.get(arg) ?? 0));
      if (depth <= MAX_NESTING) this.inlined.set(statement, depth);
    });
  }
}
