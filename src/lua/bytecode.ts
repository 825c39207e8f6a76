// Reading fengari's bytecode, which is Lua 5.3's.
import { unbox } from './fengari/box';
import type { Proto } from './fengari/types';
import { Shape } from './values/shape';
import { LuaTable } from './values/table';
import type { Value } from './values/value';

// prettier-ignore
export const enum Op {
  MOVE, LOADK, LOADKX, LOADBOOL, LOADNIL, GETUPVAL, GETTABUP, GETTABLE, SETTABUP, SETUPVAL, SETTABLE, NEWTABLE, SELF,
  ADD, SUB, MUL, MOD, POW, DIV, IDIV, BAND, BOR, BXOR, SHL, SHR, UNM, BNOT, NOT, LEN, CONCAT,
  JMP, EQ, LT, LE, TEST, TESTSET, CALL, TAILCALL, RETURN, FORLOOP, FORPREP, TFORCALL, TFORLOOP,
  SETLIST, CLOSURE, VARARG, EXTRAARG,
}

/** An operand from here up names a constant, not a register. */
export const FIRST_CONSTANT = 256;
export const ITEMS_PER_SETLIST = 50;
/** NEWTABLE's count of fields is exact up to this. */
const MAX_TEMPLATE_KEYS = 15;
// prettier-ignore
const ZEROS: Value[] = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
const NILS: Value[] = [undefined, ...ZEROS].fill(undefined);

export function constantAt(proto: Proto, operand: number): Value {
  return operand >= FIRST_CONSTANT ? unbox(proto.k[operand - FIRST_CONSTANT]) : undefined;
}

/** A test and its jump are one step, and so are the two halves of a generic loop. */
export function startsStep({ code }: Proto, pc: number): boolean {
  const { opcode } = code[pc];
  if (opcode !== Op.JMP || pc === 0) return opcode !== Op.TFORLOOP;
  return code[pc - 1].opcode < Op.EQ || code[pc - 1].opcode > Op.TESTSET;
}

/** By register. */
export const localNames = ({ locvars }: Proto, pc: number): string[] =>
  locvars.filter(({ startpc, endpc }) => startpc <= pc && pc < endpc).map(({ varname }) => varname.text);

/** The named fields that a constructor starts with, and the instructions that store them. */
export interface Template {
  shape: Shape;
  stores: number[];
  /** Whether the interpreter has stored anything but a number. */
  isMixed: boolean;
}

/** Both tiers make a table with these keys in place, so that both traverse it in the same order. */
export function templateAt(proto: Proto, newTablePc: number): Template {
  const instruction = proto.code[newTablePc];
  if (instruction.template) return instruction.template;
  const template: Template = (instruction.template = { shape: Shape.empty, stores: [], isMixed: false });
  for (let pc = newTablePc + 1; template.stores.length < Math.min(instruction.C, MAX_TEMPLATE_KEYS); pc++) {
    const { opcode, A, B } = proto.code[pc];
    if (opcode !== Op.SETTABLE || A !== instruction.A) continue;
    const key = constantAt(proto, B);
    if (typeof key !== 'string' || template.shape.find(key) >= 0) break;
    const shape = template.shape.with(key, 'named');
    if (!shape.shared) break;
    template.shape = shape;
    proto.code[pc].template = template;
    proto.code[pc].target = template.stores.push(pc) - 1;
  }
  return template;
}

/** Each slot is overwritten before the table can be seen. While all are numbers, V8 keeps them unboxed. */
export function tableFor({ shape, isMixed }: Template): LuaTable {
  return new LuaTable(shape, (isMixed ? NILS : ZEROS).slice(0, shape.keys.length));
}
