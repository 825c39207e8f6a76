// Lua 5.0 gave a vararg function its arguments in the local table `arg`. Here a function gets that if it names `arg`
// and never `...`.
import { ScanError, Scanner } from './scanner';
import { code, Token } from './tokens';

/** A string constant that the loader replaces with table.pack, which a script cannot redefine or hide. */
export const PACK_PLACEHOLDER = '\0vblank:pack';
export const ARG_DECLARATION = `local arg = ("${PACK_PLACEHOLDER}")(...);`;

export const MAX_SYNTAX_LEVELS = 200;
const [DOT, COLON, CLOSE] = [code('.'), code(':'), code(')')];

/** Reads ahead through the body of the vararg function whose parameters the scanner has just passed. */
export function needsArgTable({ source, nestsBrackets, at }: Scanner): boolean {
  const ahead = new Scanner(source, nestsBrackets, at);
  const open: ('block' | 'function' | 'vararg')[] = [];
  let [namesArg, isInParameters] = [false, false];
  try {
    for (let previous = 0, token: Token; (token = ahead.next() as Token) !== Token.Eos; previous = token) {
      if (token === Token.Function) isInParameters = open.push('function') > 0;
      else if (Number(token) === CLOSE) isInParameters = false;
      else if (token === Token.Do || token === Token.If || token === Token.Repeat) open.push('block');
      else if ((token === Token.End || token === Token.Until) && !open.pop()) return namesArg;
      else if (token === Token.Dots && isInParameters) open[open.length - 1] = 'vararg';
      else if (token === Token.Dots && open.every((kind) => kind === 'block')) return false;
      else if (token === Token.Name && ahead.text === 'arg' && previous !== DOT && previous !== COLON)
        namesArg ||= !open.includes('vararg');
      if (open.length > MAX_SYNTAX_LEVELS) break;
    }
  } catch (error) {
    // The parser will meet it too.
    if (!(error instanceof ScanError)) throw error;
  }
  return false;
}
