// Loads fengari's core. Its modules copy constants and string functions from one another as they load,
// so those are changed first, in this order. The functions that they reach through each other's exports
// are replaced afterwards, by the patch-*.ts files.
import { modulo } from '../../base/numbers';
import { formatNumber } from '../values/numbers';
import { Tag } from '../values/value';
import { instructionModule } from './instruction';
import { stringModule } from './lua-string';
import type { Modules } from './types';

/** How deep calls may nest. The game thread's stack is sized to match. */
export const MAX_LUA_CALLS = 200_000;
/** The interpreter's limit for calls through native functions and metamethods. */
export const MAX_NATIVE_CALLS = 20_000;

export const defs = require('fengari/src/defs.js') as Modules['defs'];
// One tag for every number, so that no integer exists to wrap around.
defs.constant_types.LUA_TNUMINT = Tag.number;

Object.assign(require('fengari/src/luaconf.js') as Modules['luaconf'], {
  LUAI_MAXSTACK: 16_000_000,
  LUA_COMPAT_FLOATSTRING: true,
  lua_number2str: formatNumber,
  // Sends each bitwise operator down the slow path, where patch-numbers.ts gives it an unsigned result.
  lua_numbertointeger: () => false,
});
Object.assign(require('fengari/src/llimits.js') as Modules['llimits'], {
  LUAI_MAXCCALLS: MAX_NATIVE_CALLS,
  luai_nummod: (_: unknown, a: number, b: number) => modulo(a, b),
});
Object.assign(require('fengari/src/lstring.js') as Modules['lstring'], stringModule);
Object.assign(require('fengari/src/lopcodes.js') as Modules['lopcodes'], instructionModule);

export const lapi = require('fengari/src/lapi.js') as Modules['lapi'];
export const ldebug = require('fengari/src/ldebug.js') as Modules['ldebug'];
export const ldo = require('fengari/src/ldo.js') as Modules['ldo'];
export const llex = require('fengari/src/llex.js') as Modules['llex'];
export const lobject = require('fengari/src/lobject.js') as Modules['lobject'];
export const lstate = require('fengari/src/lstate.js') as Modules['lstate'];
export const ltable = require('fengari/src/ltable.js') as Modules['ltable'];
export const ltm = require('fengari/src/ltm.js') as Modules['ltm'];
export const lvm = require('fengari/src/lvm.js') as Modules['lvm'];

Object.assign(lobject.LClosure.prototype, { tag: Tag.luaFunction });
Object.assign(lobject.CClosure.prototype, { tag: Tag.nativeFunction });
Object.assign(lstate.lua_State.prototype, { tag: Tag.thread });
