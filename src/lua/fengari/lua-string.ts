import { reserveMemory } from '../../base/memory';
import { encodeText } from '../../base/encoding';
import { toByteString, toBytes } from '../../base/bytes';

/** Replaces fengari's TString. fengari wants an array of bytes, the engine a byte string; each is made on demand. */
export class LuaString {
  constructor(
    private content: string | undefined,
    private bytes: Uint8Array | undefined = undefined,
  ) {}

  get text(): string {
    return (this.content ??= toByteString(this.bytes!));
  }

  getstr(): Uint8Array {
    return (this.bytes ??= toBytes(this.content!));
  }

  tsslen(): number {
    return (this.content ?? this.bytes!).length;
  }
}

/** The exports of fengari's lstring.js. The string is its own hash, so no two strings share one. */
export const stringModule = {
  TString: LuaString,
  luaS_hash: toByteString,
  luaS_hashlongstr: (string: LuaString) => string.text,
  luaS_eqlngstr: (a: LuaString, b: LuaString) => a.text === b.text,
  luaS_newliteral: (_: unknown, text: string) => new LuaString(encodeText(text)),
  luaS_bless(_: unknown, bytes: Uint8Array) {
    reserveMemory(bytes.length);
    return new LuaString(undefined, bytes);
  },
  // fengari calls this one with `new`, which an arrow function or a method would refuse.
  luaS_new: function (_: unknown, bytes: Uint8Array) {
    return new LuaString(toByteString(bytes));
  },
};
