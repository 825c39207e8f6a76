// The parts of fengari's internals that the engine touches. Names are fengari's, which are C Lua's.
import type { Instruction } from './instruction';
import type { Routine } from '../compiler/routine';
import type { LuaTable } from '../values/table';
import type { LuaObject, Tag, Value } from '../values/value';
import type { LuaString } from './lua-string';

export interface TValue {
  readonly type: number;
  readonly value: unknown;
  setfrom(other: TValue): void;
  ttisinteger(): boolean;
}

export interface Proto {
  k: TValue[];
  p: Proto[];
  code: Instruction[];
  /** The length of `code`, without unpacking it. */
  sizecode: number;
  lineinfo: Int32Array;
  upvalues: { name: LuaString | null; instack: boolean | number; idx: number }[];
  locvars: { varname: LuaString; startpc: number; endpc: number }[];
  numparams: number;
  is_vararg: boolean;
  maxstacksize: number;
  linedefined: number;
  lastlinedefined: number;
  source: LuaString;
  /** The function that this one is written in. */
  parent: Proto | undefined;
  /** `k` as a new list of plain values. */
  readConstants(): Value[];
  /** Added by the compiled tier. */
  routine?: Routine;
}

export interface LClosure extends LuaObject {
  readonly tag: typeof Tag.luaFunction;
  readonly p: Proto;
  readonly upvals: TValue[];
}

export type CFunction = (L: State) => number;

export interface CClosure extends LuaObject {
  readonly tag: typeof Tag.nativeFunction;
  f: CFunction;
}

export interface CallInfo {
  func: TValue;
  funcOff: number;
  top: number;
  previous: CallInfo | null;
  next: CallInfo | null;
  l_base: number;
  l_code: Instruction[] | null;
  l_savedpc: number;
  callstatus: number;
  /** Added by patch-calls.ts. */
  depth?: number;
}

export interface State extends LuaObject {
  readonly tag: typeof Tag.thread;
  l_G: { mainthread: State; l_registry: TValue; mt: (LuaTable | null | undefined)[]; tmname: LuaString[] };
  stack: TValue[];
  stack_last: number;
  top: number;
  errorJmp: { status: number } | null;
  ci: CallInfo;
  base_ci: CallInfo;
  nCcalls: number;
  status: number;
}

export interface DebugRecord {
  i_ci: CallInfo;
  name: Uint8Array | null;
  namewhat: Uint8Array;
  what: Uint8Array;
  source: Uint8Array;
  short_src: Uint8Array;
  currentline: number;
}

export interface Modules {
  defs: { constant_types: Record<string, number>; lua_Debug: new () => DebugRecord };
  luaconf: Record<string, unknown>;
  llimits: Record<string, unknown>;
  lstring: Record<string, unknown>;
  lobject: {
    TValue: { new (type: number, value: unknown): TValue; prototype: TValue };
    LClosure: { new (L: State, upvalueCount: number): LClosure; prototype: LClosure };
    CClosure: { new (L: State, f: CFunction, upvalueCount: number): CClosure; prototype: CClosure };
    luaO_nilobject: TValue;
    luaO_arith: (L: State | null, operator: number, a: TValue, b: TValue, result: TValue) => void;
    luaO_str2num: (bytes: Uint8Array, result: TValue) => number;
    luaO_pushfstring: (L: State, format: Uint8Array, ...args: unknown[]) => Uint8Array;
    luaO_chunkid: (source: Uint8Array, size: number) => Uint8Array;
  };
  lstate: {
    lua_State: { new (global: State['l_G']): State; prototype: State };
    CIST_LUA: number;
    CIST_TAIL: number;
    lua_newstate: () => State;
    luaE_extendCI: (L: State) => CallInfo;
  };
  llex: { luaX_syntaxerror: (lexer: object, message: Uint8Array) => never };
  lopcodes: Record<string, unknown>;
  ltable: Record<string, unknown>;
  ltm: {
    TMS: Record<string, number>;
    fasttm: (L: State, metatable: LuaTable | null, event: number) => TValue | null;
    luaT_gettmbyobj: (L: State, object: TValue, event: number) => TValue;
    luaT_trybinTM: (L: State, a: TValue, b: TValue, result: TValue, event: number) => void;
  };
  lvm: { tointeger: (value: TValue) => number | false; luaV_execute: (L: State) => void };
  ldo: {
    luaD_precall: (L: State, base: number, resultCount: number) => boolean;
    luaD_poscall: (L: State, call: CallInfo, firstResult: number, resultCount: number) => boolean;
    luaD_callnoyield: (L: State, base: number, resultCount: number) => void;
    lua_resume: (L: State, from: State, argumentCount: number) => number;
    adjust_top: (L: State, top: number) => void;
  };
  ldebug: {
    lua_getstack: (L: State, level: number, record: DebugRecord) => number;
    lua_getinfo: (L: State, what: string | Uint8Array, record: DebugRecord) => number;
    luaG_typeerror: (L: State, value: TValue, action: Uint8Array) => never;
    luaG_runerror: (L: State, format: Uint8Array, ...args: unknown[]) => never;
  };
  lapi: {
    lua_atnativeerror: (L: State, handler: CFunction) => void;
    lua_checkstack: (L: State, count: number) => boolean;
    lua_callk: (
      L: State,
      argumentCount: number,
      resultCount: number,
      context: number,
      next: CFunction,
    ) => void;
    lua_pcall: (L: State, argumentCount: number, resultCount: number, handlerIndex: number) => number;
    lua_pushcfunction: (L: State, f: CFunction) => void;
    lua_error: (L: State) => never;
    lua_gettop: (L: State) => number;
  };
}

export interface Libraries {
  lauxlib: {
    luaL_loadbufferx: (L: State, source: Uint8Array, size: number, name: Uint8Array, mode: string) => number;
    luaL_traceback: (L: State, thread: State, message: null, level: number) => void;
  };
  lbaselib: { luaopen_base: CFunction };
  lcorolib: { luaopen_coroutine: CFunction };
  ldblib: { luaopen_debug: CFunction };
  lutf8lib: { luaopen_utf8: CFunction };
}
