// A parsed chunk as one list of numbers. Most of a large program never runs, and as objects it would take several
// times the memory. So each function is packed once it is parsed, and unpacked when it is first needed.
import { box, unbox } from '../fengari/box';
import { Instruction } from '../fengari/instruction';
import { LuaString } from '../fengari/lua-string';
import type { Proto, TValue } from '../fengari/types';
import type { Routine } from '../compiler/routine';
import type { Value } from '../values/value';

export interface PackedChunk {
  /** The functions, each after those within it. The last word says where the main one starts. */
  words: Int32Array;
  /** The constants and names that the words refer to. */
  values: Value[];
}

/** A function's first words. Its parts follow in the order of their counts. */
// prettier-ignore
const enum Header { FirstLine, LastLine, Parameters, IsVararg, StackSize, Upvalues, Code, Constants, Inner, Locals, Size }

/** Of each upvalue and each local variable. */
const WORDS_PER_NAME = 3;

export class Packer {
  private words = new Int32Array(256);
  private length = 0;
  private readonly values: Value[] = [];
  private readonly indexes = new Map<Value, number>();

  /** Replaces the finished functions within `proto` by their offsets. */
  packInner(proto: Proto): number[] {
    const inner = proto.p as (Proto | number)[];
    let first = inner.length;
    while (first > 0 && typeof inner[first - 1] !== 'number') first--;
    for (; first < inner.length; first++) inner[first] = this.pack(inner[first] as Proto);
    return inner as number[];
  }

  finish(main: Proto): PackedChunk {
    const start = this.pack(main);
    this.words[this.length++] = start;
    return { words: this.words.slice(0, this.length), values: this.values };
  }

  private pack(proto: Proto): number {
    const { upvalues, code, lineinfo, k, locvars } = proto;
    const inner = this.packInner(proto);
    const start = this.length;
    const names = WORDS_PER_NAME * (upvalues.length + locvars.length);
    const words = this.reserve(Header.Size + names + 2 * code.length + k.length + inner.length);
    words.set(
      [proto.linedefined, proto.lastlinedefined, proto.numparams, +proto.is_vararg, proto.maxstacksize],
      start,
    );
    words.set(
      [upvalues.length, code.length, k.length, inner.length, locvars.length],
      start + Header.Upvalues,
    );
    let at = start + Header.Size;
    for (const { name, instack, idx } of upvalues) {
      words[at++] = this.indexOf(name!.text);
      words[at++] = +instack;
      words[at++] = idx;
    }
    for (let pc = 0; pc < code.length; pc++, at++) {
      words[at] = code[pc].packed;
      words[at + code.length] = lineinfo[pc];
    }
    at += code.length;
    for (const constant of k) words[at++] = this.indexOf(unbox(constant));
    for (const offset of inner) words[at++] = offset;
    for (const { varname, startpc, endpc } of locvars) {
      words[at++] = this.indexOf(varname.text);
      words[at++] = startpc;
      words[at++] = endpc;
    }
    return start;
  }

  private reserve(count: number): Int32Array {
    if ((this.length += count) < this.words.length) return this.words;
    const larger = new Int32Array(2 * this.length);
    larger.set(this.words);
    return (this.words = larger);
  }

  private indexOf(value: Value): number {
    let index = this.indexes.get(value);
    if (index === undefined) this.indexes.set(value, (index = this.values.push(value) - 1));
    return index;
  }
}

/** Stands in for fengari's prototype. */
export class PackedProto implements Proto {
  readonly linedefined: number;
  readonly lastlinedefined: number;
  readonly numparams: number;
  readonly is_vararg: boolean;
  readonly maxstacksize: number;
  readonly sizecode: number;
  readonly upvalues: Proto['upvalues'];
  routine: Routine | undefined = undefined;
  private instructions: Instruction[] | undefined = undefined;
  private lines: Int32Array | undefined = undefined;
  private constants: TValue[] | undefined = undefined;
  private inner: Proto[] | undefined = undefined;
  private locals: Proto['locvars'] | undefined = undefined;

  constructor(
    private readonly chunk: PackedChunk,
    readonly source: LuaString,
    readonly parent: Proto | undefined = undefined,
    private readonly start = chunk.words[chunk.words.length - 1],
  ) {
    const { words } = chunk;
    this.linedefined = words[start + Header.FirstLine];
    this.lastlinedefined = words[start + Header.LastLine];
    this.numparams = words[start + Header.Parameters];
    this.is_vararg = words[start + Header.IsVararg] === 1;
    this.maxstacksize = words[start + Header.StackSize];
    this.sizecode = words[start + Header.Code];
    this.upvalues = this.read(Header.Upvalues, WORDS_PER_NAME, (at) => ({
      name: this.nameAt(at),
      instack: words[at + 1],
      idx: words[at + 2],
    }));
  }

  get code(): Instruction[] {
    return this.instructions ?? this.readCode();
  }

  get lineinfo(): Int32Array {
    const end = this.startOf(Header.Constants);
    return (this.lines ??= this.chunk.words.subarray(end - this.sizecode, end));
  }

  get k(): TValue[] {
    return (this.constants ??= this.readConstants().map(box));
  }

  get p(): Proto[] {
    return this.inner ?? this.readInner();
  }

  get locvars(): Proto['locvars'] {
    const { words } = this.chunk;
    return (this.locals ??= this.read(Header.Locals, WORDS_PER_NAME, (at) => ({
      varname: this.nameAt(at),
      startpc: words[at + 1],
      endpc: words[at + 2],
    })));
  }

  /** Where fengari would keep a closure to use again. Each is a new one, as in Lua 5.1: setfenv on one must not change another. */
  get cache(): null {
    return null;
  }

  set cache(_: unknown) {}

  readConstants(): Value[] {
    const { words, values } = this.chunk;
    return this.read(Header.Constants, 1, (at) => values[words[at]]);
  }

  private readCode(): Instruction[] {
    const { words } = this.chunk;
    return (this.instructions = this.read(Header.Code, 1, (at) => Instruction.unpack(words[at])));
  }

  private readInner(): Proto[] {
    const { chunk, source } = this;
    return (this.inner = this.read(
      Header.Inner,
      1,
      (at) => new PackedProto(chunk, source, this, chunk.words[at]),
    ));
  }

  private nameAt(at: number): LuaString {
    return new LuaString(this.chunk.values[this.chunk.words[at]] as string);
  }

  private startOf(part: Header): number {
    const { start, chunk } = this;
    let at = start + Header.Size;
    if (part > Header.Upvalues) at += WORDS_PER_NAME * chunk.words[start + Header.Upvalues];
    // Each instruction has its line too.
    if (part > Header.Code) at += 2 * chunk.words[start + Header.Code];
    if (part > Header.Constants) at += chunk.words[start + Header.Constants];
    return part > Header.Inner ? at + chunk.words[start + Header.Inner] : at;
  }

  private read<Item>(part: Header, size: number, itemAt: (at: number) => Item): Item[] {
    const first = this.startOf(part);
    const items: Item[] = [];
    for (let index = 0; index < this.chunk.words[this.start + part]; index++)
      items.push(itemAt(first + index * size));
    return items;
  }
}
