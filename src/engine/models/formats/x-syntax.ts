// A text .x file is a tree of `Type name { ... }`. The types say how many values follow, so commas and semicolons,
// on which exporters disagree, count as white space.
import { reserveMemory } from '../../../base/memory';

const MAX_DEPTH = 200;
const BYTES_PER_BLOCK = 256;
const TOKEN = /\n|(?:\/\/|#).*|<[^<>\n]*>|"[^"\n]*"|[{}]|[^\s,;{}"]+/g;

export class Block {
  readonly children: Block[] = [];
  readonly values: (number | string)[] = [];
  private taken = 0;

  /** A reference, `{ name }`, has no type. Types are in lower case. */
  constructor(
    readonly type: string,
    public name: string,
    readonly line: number,
  ) {}

  fail(cause: string): never {
    throw new Error(`line ${this.line}: ${cause}`);
  }

  all(type: string): Block[] {
    return this.children.filter((child) => child.type === type);
  }

  /** Ready to be read from its start. */
  child(type: string): Block | undefined {
    return this.children.find((child) => child.type === type)?.rewound();
  }

  rewound(): this {
    this.taken = 0;
    return this;
  }

  text(): string {
    return String(this.values[this.taken++] ?? this.fail('the block ends too early'));
  }

  number(): number {
    const value = this.values[this.taken++] ?? this.fail('the block ends too early');
    return typeof value === 'number' ? value : this.fail(`'${value.slice(0, 40)}' is not a number`);
  }

  numbers(count: number): number[] {
    return Array.from({ length: count }, () => this.number());
  }

  /** Of items that take at least `width` values each. */
  count(what: string, width: number): number {
    const count = this.number();
    const fits = Number.isInteger(count) && count >= 0 && count * width <= this.values.length - this.taken;
    return fits ? count : this.fail(`the block does not hold the ${count} ${what} that it claims`);
  }

  list<T>(what: string, width: number, read: (index: number) => T): T[] {
    return Array.from({ length: this.count(what, width) }, (_, index) => read(index));
  }

  index(what: string, count: number): number {
    const index = this.number();
    const fits = Number.isInteger(index) && index >= 0 && index < count;
    return fits ? index : this.fail(`it names ${what} ${index}, but there are ${count}`);
  }
}

export function parseBlocks(text: string): Block {
  const open = [new Block('file', '', 1)];
  let line = 1;
  /** The bare words since the last brace, of which the last two may open a block. */
  let words: string[] = [];
  const settle = (block: Block) => {
    for (const word of words)
      block.values.push(Number.isFinite(Math.fround(Number(word))) ? Number(word) : word);
    words = [];
  };
  for (const [token] of text.replace(/xof .{0,12}/, '').matchAll(TOKEN)) {
    const block = open.at(-1)!;
    if (token === '\n') line++;
    else if (token === '{') {
      const isNamed = /^[a-z_]/i.test(words.at(-2) ?? '');
      const [type = '', name = ''] = words.splice(
        isNamed ? -2 : /^[a-z_]/i.test(words.at(-1) ?? '') ? -1 : words.length,
      );
      settle(block);
      reserveMemory(BYTES_PER_BLOCK);
      const child = new Block(type.toLowerCase(), name, line);
      block.children.push(child);
      if (open.push(child) > MAX_DEPTH) child.fail(`blocks are nested more than ${MAX_DEPTH} deep`);
    } else if (token === '}') {
      if (open.length === 1) throw new Error(`line ${line}: this } closes nothing`);
      if (block.type === '') block.name = words[0] ?? '';
      settle(open.pop()!);
    } else if (token[0] === '"') {
      settle(block);
      block.values.push(token.slice(1, -1));
    } else if (!/^(\/\/|#|<)/.test(token)) words.push(token);
  }
  if (open.length > 1) open.at(-1)!.fail('the file ends inside this block');
  return open[0];
}
