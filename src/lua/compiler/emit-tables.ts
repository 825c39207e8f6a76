// Step 4, for tables. `?.shape` and `?.array` are undefined on any value but a table, so they test the type too.
import { Op } from '../bytecode';
import { FieldCache } from './runtime/field-cache';
import type { Piece, Scope } from './scope';

const ITEMS_PER_SETLIST = 50;

export function emitGet(scope: Scope): Piece {
  const { opcode, A, B, C } = scope.instruction;
  const { pc } = scope.step;
  const source = opcode === Op.GETTABUP ? `U[${B}].content` : scope.register(B);
  // SELF may have its key where its object goes.
  const [setUp, key] =
    opcode === Op.SELF
      ? [`k = ${scope.operand(C)}; ${scope.register(A + 1)} = o; `, 'k']
      : ['', scope.operand(C)];
  const name = scope.runsOnce ? undefined : scope.fieldName(C);
  let read;
  if (name === undefined) {
    const isItem = `typeof ${key} === 'number' && (t = o?.array) !== undefined && (t = t[${key}]) !== undefined`;
    read = scope.guarded(isItem, '', `$index(F, ${pc}, o, ${key})`);
  } else {
    const cache = scope.datum(new FieldCache(name));
    const isOwn = `o?.shape === ${cache}.shape && (t = o.slots[${cache}.slot]) !== undefined`;
    read = scope.guarded(isOwn, '', `${cache}.get(F, ${pc}, o)`);
  }
  return { start: `o = ${source}; ${setUp}${read}`, finish: `${scope.register(A)} = t;` };
}

export function emitSet(scope: Scope): Piece {
  const { opcode, A, B, C } = scope.instruction;
  const { pc } = scope.step;
  const target = opcode === Op.SETTABUP ? `U[${A}].content` : scope.register(A);
  const value = scope.operand(C);
  const slot = scope.templateSlots.get(pc);
  if (slot !== undefined) return { start: `${target}.slots[${slot}] = ${value};` };

  const name = scope.runsOnce ? undefined : scope.fieldName(B);
  let write;
  if (name === undefined) {
    const key = scope.operand(B);
    const isItem = `typeof ${key} === 'number' && (t = o?.array) !== undefined && t[${key}] !== undefined`;
    write = scope.guarded(
      `${isItem} && ${value} !== undefined`,
      `t[${key}] = ${value};`,
      `$assign(F, ${pc}, o, ${key}, ${value})`,
    );
  } else {
    const cache = scope.datum(new FieldCache(name));
    const isOwn = `o?.shape === ${cache}.shape && (t = o.slots)[k = ${cache}.slot] !== undefined`;
    write = scope.guarded(isOwn, `t[k] = ${value};`, `${cache}.set(F, ${pc}, o, ${value})`);
  }
  return { start: `o = ${target}; ${write}`, finish: '' };
}

export function emitNewTable(scope: Scope): Piece {
  const { shape } = scope.template();
  // Each zero is overwritten before the table can be seen. While all are numbers, V8 keeps them unboxed.
  const parts =
    shape.keys.length === 0 ? '' : `${scope.datum(shape)}, [${shape.keys.map(() => '0').join(', ')}]`;
  return { start: `${scope.register(scope.instruction.A)} = new $LuaTable(${parts});` };
}

export function emitSetList(scope: Scope): Piece {
  const { A, B, C } = scope.instruction;
  const { code } = scope.proto;
  const { pc } = scope.step;
  const first = ((C || code[pc + 1].Ax) - 1) * ITEMS_PER_SETLIST + 1;
  const items = scope.registers(A + 1, B || code[pc - 1].A - A - 1);
  const list = `[${[...(first === 1 ? ['undefined'] : []), ...items].join(', ')}]`;
  const all = B === 0 ? `$join(${list}, t)` : list;
  return {
    start: `${scope.register(A)}.${first === 1 ? `adoptArray(${all})` : `setList(${first}, ${all})`};`,
  };
}

export function emitLength(scope: Scope): Piece {
  const { A, B } = scope.instruction;
  const object = scope.register(B);
  const isPlain = `(t = ${object}?.array) !== undefined && ${object}.metatable === null`;
  return {
    start: scope.guarded(isPlain, 't = t.length - 1;', `$length(F, ${scope.step.pc}, ${object})`),
    finish: `${scope.register(A)} = t;`,
  };
}
