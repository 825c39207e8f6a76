// Gives fengari's parser its tokens from the engine's scanner.
import { dialect } from '../dialect';
import { toBytes, toByteString } from '../../base/bytes';
import { ARG_DECLARATION, needsArgTable } from '../source/arg-table';
import { Packer } from '../source/packed-chunk';
import { ScanError, Scanner } from '../source/scanner';
import { code, Token } from '../source/tokens';
import { LuaString } from './lua-string';
import { llex } from './modules';
import type { Proto, State, TValue } from './types';

const CLOSE = code(')');
const { luaX_syntaxerror: raiseNearToken } = llex;

/** The text for the next parse, which fengari would only take as bytes. */
export const lexerInput = { scanner: new Scanner('', false), packer: new Packer() };

class TokenSlot {
  token: number = Token.Eos;
  readonly seminfo = { r: NaN, ts: undefined as LuaString | undefined };
}

/** The fields in lower case are those that the parser knows. */
class LexState {
  linenumber = 1;
  lastline = 1;
  t = new TokenSlot();
  lookahead = new TokenSlot();
  fs: { f: Proto } | null = null;
  L!: State;
  source!: LuaString;
  readonly envn = new LuaString('_ENV');
  buff = { buffer: new Uint8Array(0) as Uint8Array, n: 0 };
  /** The index of each constant, which the parser keeps in what it takes for a table. */
  h = new Map<unknown, TValue>();
  private readonly strings = new Map<string, LuaString>();
  private readonly scanner = lexerInput.scanner;
  private readonly mayUseArg = /\barg\b/.test(this.scanner.source);
  /** Tokens to give before the source goes on. */
  private inserted: Scanner | undefined = undefined;
  /** Set within a function's parameters. */
  private parameters: { hasArg: boolean } | undefined = undefined;

  read(slot: TokenSlot): number {
    if (this.inserted?.next() === Token.Eos) this.inserted = undefined;
    const from = this.inserted ?? this.scanner;
    if (from === this.scanner) this.scan();
    if (from.token === +Token.Float) slot.seminfo.r = from.number;
    else if (from.token >= +Token.Name) slot.seminfo.ts = this.stringOf(from.text);
    return (slot.token = from.token);
  }

  stringOf(text: string): LuaString {
    let string = this.strings.get(text);
    if (!string) this.strings.set(text, (string = new LuaString(text)));
    return string;
  }

  fail(message: Uint8Array, near = this.scanner.spelling): never {
    this.buff = { buffer: toBytes(near), n: near.length };
    return raiseNearToken(this, message);
  }

  private scan(): void {
    const { scanner } = this;
    const previous = scanner.token;
    try {
      scanner.next();
    } catch (error) {
      if (!(error instanceof ScanError)) throw error;
      this.linenumber = scanner.line;
      this.t.token = error.near === undefined ? Token.Eos : Token.String;
      this.fail(toBytes(error.message), error.near);
    }
    this.linenumber = scanner.line;
    // The functions before this one are finished, and are cheapest to collect while they are young.
    if (scanner.token === +Token.Function && this.fs) lexerInput.packer.packInner(this.fs.f);
    if (this.mayUseArg) this.followParameters(scanner.token, previous);
  }

  private followParameters(token: Token, previous: Token): void {
    const { parameters, scanner } = this;
    if (token === Token.Function) this.parameters = { hasArg: false };
    else if (!parameters) return;
    else if (+token === CLOSE) {
      this.parameters = undefined;
      if (previous === Token.Dots && !parameters.hasArg && !dialect.isLuaJit && needsArgTable(scanner))
        this.inserted = new Scanner(ARG_DECLARATION, false);
    } else if (token === Token.Name && scanner.text === 'arg' && '(,'.includes(String.fromCharCode(previous)))
      parameters.hasArg = true;
  }
}

Object.assign(llex, {
  LexState,
  luaX_setinput(L: State, lexer: LexState, _: unknown, source: LuaString) {
    Object.assign(lexer, { L, source, h: new Map() });
  },
  luaX_next(lexer: LexState) {
    const { t, lookahead } = lexer;
    lexer.lastline = lexer.linenumber;
    if (lookahead.token === +Token.Eos) return void lexer.read(t);
    lexer.t = lookahead;
    lexer.lookahead = t;
    t.token = Token.Eos;
  },
  luaX_lookahead: (lexer: LexState) => lexer.read(lexer.lookahead),
  luaX_newstring: (lexer: LexState, bytes: Uint8Array) => lexer.stringOf(toByteString(bytes)),
  luaX_syntaxerror: (lexer: LexState, message: Uint8Array) => lexer.fail(message),
});
