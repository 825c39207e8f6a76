import type { NativeFunction } from '../binding/native';
import type { Op, Template } from '../bytecode';
import type { Routine } from '../compiler/routine';
import type { FieldCache } from '../compiler/runtime/field-cache';

const C_BITS = 9;
const MAX_C = 2 ** C_BITS - 1;
const MAX_SBX = 2 ** 17 - 1;

export const enum Chore {
  None = 0,
  Decode = 1,
  /** It names a register that a closure may have captured. */
  Cells = 2,
  Trace = 4,
  /** It gets an inline cache if it runs again. Most instructions never do. */
  Cache = 8,
}

/** Replaces fengari's instruction, which stores every way to read its bits. */
export class Instruction {
  /** What the interpreter must do before it runs this. */
  chores = Chore.Decode;
  /** By its kind: where it jumps to, its constant, the slot that a constructor stores in, or a loop's last cursor. */
  target = -1;
  /** For a field's access, once it has run twice. */
  cache: FieldCache | undefined = undefined;
  /** For a constructor, and its stores. */
  template: Template | undefined = undefined;
  /** For a call: what the interpreter last called there. */
  callee: NativeFunction | Routine | undefined = undefined;

  constructor(
    public opcode: Op,
    public A: number,
    public B: number,
    public C: number,
  ) {}

  static unpack(this: void, word: number): Instruction {
    return new Instruction(word & 63, (word >> 6) & 255, word >>> 23, (word >> 14) & MAX_C);
  }

  /** In 32 bits, as C Lua has it. */
  get packed(): number {
    return this.opcode | (this.A << 6) | (this.C << 14) | (this.B << 23);
  }

  get Bx(): number {
    return (this.B << C_BITS) | this.C;
  }

  get sBx(): number {
    return this.Bx - MAX_SBX;
  }

  get Ax(): number {
    return (this.Bx << 8) | this.A;
  }
}

/** The exports of fengari's lopcodes.js that make or change one. Its parser counts in doubles. */
export const instructionModule = {
  CREATE_ABC: (opcode: Op, a: number, b: number, c: number) => new Instruction(opcode, a | 0, b | 0, c | 0),
  CREATE_ABx: (opcode: Op, a: number, bx: number) => new Instruction(opcode, a | 0, bx >> C_BITS, bx & MAX_C),
  CREATE_Ax: (opcode: Op, ax: number) => instructionModule.CREATE_ABx(opcode, ax & 255, ax >> 8),
  SET_OPCODE: (instruction: Instruction, opcode: Op) => (instruction.opcode = opcode),
  SETARG_A: (instruction: Instruction, a: number) => (instruction.A = a & 255),
  SETARG_B: (instruction: Instruction, b: number) => (instruction.B = b & MAX_C),
  SETARG_C: (instruction: Instruction, c: number) => (instruction.C = c & MAX_C),
  SETARG_sBx(instruction: Instruction, offset: number) {
    instruction.B = (offset + MAX_SBX) >> C_BITS;
    instruction.C = (offset + MAX_SBX) & MAX_C;
  },
};
