import { fail } from '../errors';
import type { Token } from './scanner';

/** Reads tokens in order. */
export class Cursor {
  private at = 0;
  private readonly end: Token;

  /** `ending` is what errors call the end of the tokens. */
  constructor(
    private readonly tokens: readonly Token[],
    private readonly ending: string,
    line = 1,
  ) {
    this.end = { kind: 'end', text: '', line: tokens.at(-1)?.line ?? line };
  }

  get line(): number {
    return this.peek().line;
  }

  get isAtEnd(): boolean {
    return this.at >= this.tokens.length;
  }

  peek(ahead = 0): Token {
    return this.tokens[this.at + ahead] ?? this.end;
  }

  next(): Token {
    return this.tokens[this.at++] ?? this.end;
  }

  sees(text: string, ahead = 0): boolean {
    return this.peek(ahead).text === text;
  }

  accept(text: string): boolean {
    return this.sees(text) && ++this.at > 0;
  }

  expect(text: string): void {
    // What is missing belongs to the line of the token before.
    if (!this.accept(text)) this.refuse(`'${text}'`, this.tokens[this.at - 1]?.line);
  }

  name(): string {
    return this.peek().kind === 'name' ? this.next().text : this.refuse('a name');
  }

  /** Items with commas between them, up to and including `closer`. */
  list<Item>(closer: string, read: () => Item): Item[] {
    const items: Item[] = [];
    if (this.accept(closer)) return items;
    do items.push(read());
    while (this.accept(','));
    this.expect(closer);
    return items;
  }

  refuse(wanted: string, line = this.line): never {
    return fail(line, `expected ${wanted} before ${this.isAtEnd ? this.ending : `'${this.peek().text}'`}`);
  }
}
