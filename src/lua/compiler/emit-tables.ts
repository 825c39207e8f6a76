// Step 4, for tables. `?.shape` and `?.array` are undefined on any value but a table, so they test the type too.
import { ITEMS_PER_SETLIST, Op, templateAt } from '../bytecode';
import { FieldCache } from './runtime/field-cache';
import type { Piece, Scope } from './scope';

/**
 * What the interpreter has seen decides the test that goes before the cache's own: none for a key that was never the
 * table's own, constants for one that was always in one shape, and else the cache's latest shape.
 */
function cacheOf(scope: Scope, name: string): { cache: string; shape?: string; slot?: string } {
  const seen = scope.instruction.cache;
  const cache = scope.datum((scope.instruction.cache ??= new FieldCache(name)));
  if (scope.runsOnce || seen?.changes === 0) return { cache };
  if (seen?.changes === 1) return { cache, shape: scope.datum(seen.shape), slot: `${seen.slot}` };
  return { cache, shape: `${cache}.shape`, slot: `${cache}.slot` };
}

/** The test that leaves an inherited or absent field in `t`, if the interpreter always went one way through the classes. */
function inheritedTest(scope: Scope): string | undefined {
  const { lacking, classes, changes } = scope.instruction.cache!;
  if (scope.runsOnce || changes > 0 || !(classes ?? lacking)) return undefined;
  const tests = [`o?.shape === ${lacking ? scope.datum(lacking) : 'undefined'}`];
  let metatable = lacking ? 'o.metatable' : '$metatableOf(o)';
  for (let step = classes; step; step = step.next, metatable = 't.metatable') {
    const { via, shape, shapeId, slot, next, other } = step;
    if (other || (slot < 0 ? shape.id !== shapeId : next)) return undefined;
    tests.push(`(t = ${metatable})?.shape === ${scope.datum(via)}`);
    tests.push(`(t = t.slots[${via.indexSlot}])?.shape === ${scope.datum(shape)}`);
    if (slot >= 0) return [...tests, `(t = t.slots[${slot}]) !== undefined`].join(' && ');
    if (!shape.shared) tests.push(`t.shape.id === ${shapeId}`);
  }
  return [...tests, `${metatable} === null`, '(t = undefined, true)'].join(' && ');
}

export function emitGet(scope: Scope): Piece {
  const { opcode, A, B, C } = scope.instruction;
  const { pc } = scope.step;
  const source = opcode === Op.GETTABUP ? `U[${B}].content` : scope.register(B);
  // SELF may have its key where its object goes.
  const [setUp, key] =
    opcode === Op.SELF
      ? [`k = ${scope.operand(C)}; ${scope.register(A + 1)} = o; `, 'k']
      : ['', scope.operand(C)];
  const name = scope.fieldName(C);
  let read;
  if (name === undefined) {
    const isItem = `typeof ${key} === 'number' && (t = o?.array) !== undefined && (t = t[${key}]) !== undefined`;
    read = scope.guarded(isItem, '', `$index(F, ${pc}, o, ${key})`);
  } else {
    const { cache, shape, slot } = cacheOf(scope, name);
    const isOwn = shape && `o?.shape === ${shape} && (t = o.slots[${slot}]) !== undefined`;
    read = scope.guarded(isOwn ?? inheritedTest(scope), '', `${cache}.get(F, ${pc}, o)`);
  }
  return { start: `o = ${source}; ${setUp}${read}`, finish: `${scope.register(A)} = t;` };
}

export function emitSet(scope: Scope): Piece {
  const { opcode, A, B, C } = scope.instruction;
  const { pc } = scope.step;
  const target = opcode === Op.SETTABUP ? `U[${A}].content` : scope.register(A);
  const value = scope.operand(C);
  if (scope.instruction.template)
    return { start: `${target}.slots[${scope.instruction.target}] = ${value};` };

  const name = scope.fieldName(B);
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
    const { cache, shape, slot } = cacheOf(scope, name);
    const isOwn = shape && `o?.shape === ${shape} && (t = o.slots)[${slot}] !== undefined`;
    write = scope.guarded(isOwn, `t[${slot}] = ${value};`, `${cache}.set(F, ${pc}, o, ${value})`);
  }
  return { start: `o = ${target}; ${write}`, finish: '' };
}

export function emitNewTable(scope: Scope): Piece {
  const { shape, isMixed } = templateAt(scope.proto, scope.step.pc);
  const parts =
    shape.keys.length === 0
      ? ''
      : `${scope.datum(shape)}, [${shape.keys.map(() => (isMixed ? 'undefined' : '0')).join(', ')}]`;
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
