// Keeps the bytecode of large scripts from one run to the next, since parsing is most of the cost of loading one.
import { toBytes, toByteString } from '../../base/bytes';
import { system } from '../../base/system';
import { dialect } from '../dialect';
import { box, unbox } from '../fengari/box';
import { Instruction } from '../fengari/instruction';
import { LuaString } from '../fengari/lua-string';
import { lfunc } from '../fengari/modules';
import type { Proto } from '../fengari/types';
import { mainThread } from '../state';

/** Below this, hashing and reading would cost as much as parsing. */
const MIN_CACHED_LENGTH = 32_768;

/** JSON has no infinite number, so such a constant is a list of its text. */
type Constant = null | boolean | string | number | [string];
type StoredProto = [
  header: [linedefined: number, lastlinedefined: number, numparams: number, isVararg: boolean, stack: number],
  code: number[],
  lineinfo: number[],
  constants: Constant[],
  upvalues: [name: string, instack: boolean | number, idx: number][],
  locals: [name: string, startpc: number, endpc: number][],
  inner: StoredProto[],
];

function store(proto: Proto): StoredProto {
  return [
    [proto.linedefined, proto.lastlinedefined, proto.numparams, proto.is_vararg, proto.maxstacksize],
    proto.code.map((instruction) => instruction.packed),
    proto.lineinfo,
    proto.k.map((constant): Constant => {
      const value = unbox(constant) as Exclude<Constant, null | [string]> | undefined;
      return value === Infinity || value === -Infinity ? [`${value}`] : (value ?? null);
    }),
    proto.upvalues.map(({ name, instack, idx }) => [name!.text, instack, idx]),
    proto.locvars.map(({ varname, startpc, endpc }) => [varname.text, startpc, endpc]),
    proto.p.map(store),
  ];
}

function restore(stored: StoredProto, source: LuaString): Proto {
  const [header, code, lineinfo, constants, upvalues, locals, inner] = stored;
  const proto = new lfunc.Proto(mainThread);
  [proto.linedefined, proto.lastlinedefined, proto.numparams, proto.is_vararg, proto.maxstacksize] = header;
  proto.source = source;
  proto.code = code.map(Instruction.unpack);
  proto.lineinfo = lineinfo;
  proto.k = constants.map((constant) =>
    box(Array.isArray(constant) ? Number(constant[0]) : (constant ?? undefined)),
  );
  proto.upvalues = upvalues.map((upvalue) => ({
    name: new LuaString(upvalue[0]),
    instack: upvalue[1],
    idx: upvalue[2],
  }));
  proto.locvars = locals.map((local) => ({
    varname: new LuaString(local[0]),
    startpc: local[1],
    endpc: local[2],
  }));
  proto.p = inner.map((each) => restore(each, source));
  return proto;
}

/** Gives what `parse` gave for the same text before, or else calls it. A string is a syntax error. */
export function throughCache(text: string, chunkName: string, parse: () => Proto | string): Proto | string {
  const { cache } = system;
  if (!cache || text.length < MIN_CACHED_LENGTH) return parse();
  const key = system.hexDigest('sha256', toBytes(dialect.isLuaJit ? `\0${text}` : text));
  const known = cache.read(key);
  if (known) return restore(JSON.parse(toByteString(known)) as StoredProto, new LuaString(chunkName));
  const parsed = parse();
  if (typeof parsed !== 'string') cache.write(key, toBytes(JSON.stringify(store(parsed))));
  return parsed;
}
