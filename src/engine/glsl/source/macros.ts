import { fail } from '../errors';
import { scan, type Token } from './scanner';

const MAX_TOKENS = 500_000;

export interface Macro {
  parameters?: string[];
  body: Token[];
}

/** The macros that a token came out of. None of them is expanded again within it. */
interface Origin {
  name: string;
  outer: Origin | undefined;
}

type Expanded = Token & { origin?: Origin };

export class Macros {
  readonly defined = new Map<string, Macro>();
  private budget = MAX_TOKENS;

  expand(tokens: readonly Expanded[]): Token[] {
    const done: Token[] = [];
    const pending = tokens.toReversed();
    for (let token = pending.pop(); token; token = pending.pop()) {
      const { text: name, line } = token;
      const macro = this.macroOf(token);
      if (name === '__LINE__') done.push({ kind: 'number', text: String(line), line });
      else if (!macro || (macro.parameters && pending.at(-1)?.text !== '(')) done.push(token);
      else {
        const origin = { name, outer: token.origin };
        const body = this.substitute(
          macro,
          macro.parameters ? this.takeArguments(pending, token) : [],
          token,
        );
        for (const part of body.reverse()) pending.push({ ...part, line, origin });
      }
    }
    return done;
  }

  private spend(tokens: number, line: number): void {
    if ((this.budget -= tokens) < 0) fail(line, `the macros expand to more than ${MAX_TOKENS} tokens`);
  }

  private macroOf({ text, origin, line }: Expanded): Macro | undefined {
    const macro = this.defined.get(text);
    for (; macro && origin; origin = origin.outer) {
      if (origin.name === text) return undefined;
      this.spend(1 / 64, line);
    }
    return macro;
  }

  private takeArguments(pending: Token[], { text: name, line }: Token): Token[][] {
    const given: Token[][] = [[]];
    pending.pop();
    for (let depth = 0; ; this.spend(1, line)) {
      const token = pending.pop() ?? fail(line, `the arguments of macro '${name}' have no ')'`);
      if (token.text === '(') depth++;
      else if (token.text === ')' && depth-- === 0) return given;
      if (token.text === ',' && depth === 0) given.push([]);
      else given[given.length - 1].push(token);
    }
  }

  private substitute({ parameters = [], body }: Macro, given: Token[][], { text, line }: Token): Token[] {
    const count = parameters.length === 0 && given.flat().length === 0 ? 0 : given.length;
    if (count !== parameters.length)
      fail(line, `macro '${text}' takes ${parameters.length} arguments, not ${count}`);
    const result: Token[] = [];
    body.forEach((token, at) => {
      const argument = given[parameters.indexOf(token.text)] as Token[] | undefined;
      const joins = body[at - 1]?.text === '##';
      let tokens = argument ?? (token.text === '##' ? [] : [token]);
      if (argument && !joins && body[at + 1]?.text !== '##') tokens = this.expand(argument);
      if (joins && tokens.length > 0) {
        const joined = (result.pop()?.text ?? '') + tokens[0].text;
        this.spend(joined.length, line);
        tokens = [...scan(joined).flat(), ...tokens.slice(1)];
      }
      this.spend(tokens.length + 1, line);
      for (const part of tokens) result.push(part);
    });
    return result;
  }
}
