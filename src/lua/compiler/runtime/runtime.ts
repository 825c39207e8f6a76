// Everything that generated code can name, besides its own data.
import { select } from '../../library/base';
import { ipairs, next, nextItem, pairs } from '../../library/iteration';
import { metatableOf } from '../../operations';
import { formatNumber, shiftLeft } from '../../values/numbers';
import { LuaTable } from '../../values/table';
import { NOTHING } from '../../values/value';
import {
  advance,
  bounce,
  BOUNCE,
  callable,
  callOther,
  callWithList,
  callWithSelf,
  iterate,
  join,
  land,
} from './calls';
import { Cell, Closure, compiler } from './closure';
import { interpret } from '../interpreter';
import { YIELD } from './frame';
import {
  arithmetic,
  assign,
  concat,
  equal,
  index,
  length,
  loopNumber,
  order,
  reserveString,
} from './operators';
import { postpone } from './suspension';

// prettier-ignore
const names = {
  YIELD, BOUNCE, NOTHING, STEPPED: {}, Cell, Closure, LuaTable, nextItem,
  next: next.instance, pairs: pairs.instance, ipairs: ipairs.instance, select: select.instance,
  isArray: Array.isArray, floor: Math.floor, formatNumber, shiftLeft, metatableOf,
  arithmetic, assign, concat, equal, index, length, loopNumber, order, reserveString,
  advance, bounce, callable, iterate, join, land, interpret, postpone, callOther, callWithList, callWithSelf, compiler,
};

export const runtime = Object.fromEntries(Object.entries(names).map(([name, value]) => [`$${name}`, value]));
