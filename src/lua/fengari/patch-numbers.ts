// Every number is a double; the bitwise operators work on 32 bits and give unsigned results.
import { toByteString } from '../../base/bytes';
import { parseNumber, shiftLeft, toNumber, truncate } from '../values/numbers';
import { box, unbox } from './box';
import { lobject, ltm, lvm } from './modules';
import type { TValue } from './types';

const { TMS } = ltm;

const BITWISE: Partial<Record<number, (a: number, b: number) => number>> = {
  [TMS.TM_BAND]: (a, b) => (a & b) >>> 0,
  [TMS.TM_BOR]: (a, b) => (a | b) >>> 0,
  [TMS.TM_BXOR]: (a, b) => (a ^ b) >>> 0,
  [TMS.TM_SHL]: shiftLeft,
  [TMS.TM_SHR]: (a, b) => shiftLeft(a, -b),
  [TMS.TM_BNOT]: (a) => ~a >>> 0,
};

function tryBitwise(event: number, a: TValue, b: TValue, result: TValue): boolean {
  const operate = BITWISE[event];
  if (!operate) return false;
  const [left, right] = [toNumber(unbox(a)), toNumber(unbox(b))];
  if (left === undefined || right === undefined) return false;
  result.setfrom(box(operate(left, right)));
  return true;
}

lobject.TValue.prototype.ttisinteger = () => false;

lobject.luaO_str2num = (bytes, result) => {
  const number = parseNumber(toByteString(bytes));
  if (number === undefined) return 0;
  result.setfrom(box(number));
  return bytes.length + 1;
};

// fengari's own library functions take their integers from here, and need them to fit 32 bits.
lvm.tointeger = (value) => {
  const number = toNumber(unbox(value));
  return number === undefined ? false : Math.max(-0x80000000, Math.min(truncate(number), 0x7fffffff));
};

const tryMetamethod = ltm.luaT_trybinTM;
ltm.luaT_trybinTM = (L, a, b, result, event) => {
  if (!tryBitwise(event, a, b, result)) tryMetamethod(L, a, b, result, event);
};

const foldConstants = lobject.luaO_arith;
lobject.luaO_arith = (L, operator, a, b, result) => {
  if (!tryBitwise(operator + TMS.TM_ADD, a, b, result)) foldConstants(L, operator, a, b, result);
};
