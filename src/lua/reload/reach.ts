// Guesses which functions, variables and fields some functions can use, from the names in their code.
import { FIRST_CONSTANT, Op } from '../bytecode';
import { unbox } from '../fengari/box';
import type { LClosure, Proto, TValue } from '../fengari/types';
import { LuaTable } from '../values/table';
import type { Value } from '../values/value';
import { isClosure, type Survey } from './survey';

function namesIn(proto: Proto, fields = new Set<string>(), methods = new Set<Value>()) {
  const constants = proto.readConstants();
  for (const value of constants) if (typeof value === 'string') fields.add(value);
  for (const { opcode, C } of proto.code)
    if (opcode === Op.SELF && C >= FIRST_CONSTANT) methods.add(constants[C - FIRST_CONSTANT]);
  for (const inner of proto.p) namesIn(inner, fields, methods);
  return { fields, methods };
}

export class Reach {
  readonly closures = new Set<LClosure>();
  private readonly cells = new Set<TValue>();
  private readonly fields = new Map<LuaTable, Set<Value>>();
  /** Names that are looked up in a table that the code does not show, such as `self`. */
  private readonly looseNames = new Set<Value>();
  private readonly byName = new Map<Value, LClosure[]>();

  /** It does not go into `barrier`. */
  constructor(
    survey: Survey,
    roots: Value[],
    private readonly barrier?: Value,
  ) {
    for (const entries of survey.tables.values()) {
      for (const [key, value] of entries) {
        if (!isClosure(value)) continue;
        if (!this.byName.has(key)) this.byName.set(key, []);
        this.byName.get(key)!.push(value);
      }
    }
    for (const root of roots) this.add(root);
    for (const key of this.byName.keys()) if (typeof key === 'string' && key.startsWith('__')) this.add(key);
    // A Set visits what is added to it on the way.
    for (const closure of this.closures) this.visit(closure);
  }

  uses(holder: TValue | LuaTable, key: Value): boolean {
    if (!(holder instanceof LuaTable)) return this.cells.has(holder);
    return typeof key !== 'string' || this.looseNames.has(key) || !!this.fields.get(holder)?.has(key);
  }

  /** A string may be used as a name. */
  private add(value: Value): void {
    if (isClosure(value) && value !== this.barrier) this.closures.add(value);
    if (typeof value !== 'string' || this.looseNames.has(value)) return;
    this.looseNames.add(value);
    for (const closure of this.byName.get(value) ?? []) this.add(closure);
  }

  private visit({ p, upvals }: LClosure): void {
    const { fields, methods } = namesIn(p);
    const loose = new Set(fields);
    const values = new Set(upvals.map(unbox));
    for (const cell of upvals) this.cells.add(cell);
    for (const value of values) {
      this.add(value);
      if (!(value instanceof LuaTable)) continue;
      for (const name of fields) {
        if (value.get(name) === undefined) continue;
        this.fields.set(value, (this.fields.get(value) ?? new Set()).add(name));
        values.add(value.get(name));
        loose.delete(name);
      }
    }
    for (const name of [...loose, ...methods]) this.add(name);
  }
}
