// Step 4: the JavaScript of one instruction. `F` is the frame, `U` the upvalues and `V` the varargs;
// `t`, `o` and `k` are scratch; a name that starts with `$` is from runtime/runtime.ts.
import { Op } from '../bytecode';
import { unbox } from '../fengari/box';
import {
  emitCall,
  emitClosure,
  emitForLoop,
  emitForPrepare,
  emitIterate,
  emitReturn,
  emitTailCall,
  emitVararg,
} from './emit-calls';
import { emitArithmetic, emitComparison, emitConcat, emitTest, isTruthy } from './emit-operators';
import { emitGet, emitLength, emitNewTable, emitSet, emitSetList } from './emit-tables';
import type { Piece, Scope } from './scope';

const EMITTERS: Partial<Record<Op, (scope: Scope) => Piece>> = {
  [Op.GETTABUP]: emitGet,
  [Op.GETTABLE]: emitGet,
  [Op.SELF]: emitGet,
  [Op.SETTABUP]: emitSet,
  [Op.SETTABLE]: emitSet,
  [Op.NEWTABLE]: emitNewTable,
  [Op.SETLIST]: emitSetList,
  [Op.LEN]: emitLength,
  [Op.CONCAT]: emitConcat,
  [Op.EQ]: emitComparison,
  [Op.LT]: emitComparison,
  [Op.LE]: emitComparison,
  [Op.TEST]: emitTest,
  [Op.TESTSET]: emitTest,
  [Op.CALL]: emitCall,
  [Op.TAILCALL]: emitTailCall,
  [Op.RETURN]: emitReturn,
  [Op.VARARG]: emitVararg,
  [Op.CLOSURE]: emitClosure,
  [Op.FORPREP]: emitForPrepare,
  [Op.FORLOOP]: emitForLoop,
};

/** The instructions that only move values or jump. */
function emitMove(scope: Scope): string {
  const { opcode, A, B, Bx } = scope.instruction;
  const { proto, step } = scope;
  const set = (value: string): string => `${scope.register(A)} = ${value};`;
  switch (opcode) {
    case Op.MOVE:
      return set(scope.register(B));
    case Op.LOADK:
    case Op.LOADKX:
      return set(scope.literal(unbox(proto.k[opcode === Op.LOADK ? Bx : proto.code[step.pc + 1].Ax])));
    case Op.LOADBOOL:
      return set(`${B !== 0}`) + (step.jump === undefined ? '' : scope.jump());
    case Op.LOADNIL:
      return `${scope.registers(A, B + 1).join(' = ')} = undefined;`;
    case Op.GETUPVAL:
      return set(`U[${B}].content`);
    case Op.SETUPVAL:
      return `U[${B}].content = ${scope.register(A)};`;
    case Op.NOT:
      return set(`!(${isTruthy(scope.register(B))})`);
    default:
      return scope.jump();
  }
}

export function emitStep(scope: Scope): Piece {
  const { opcode } = scope.instruction;
  const { iterator } = scope.step;
  if (iterator !== undefined) return emitIterate(scope, iterator);
  if (opcode >= Op.ADD && opcode <= Op.BNOT) return emitArithmetic(scope);
  return EMITTERS[opcode]?.(scope) ?? { start: emitMove(scope) };
}
