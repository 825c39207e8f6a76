// Writes random Lua programs for compare.lua, which gives them log, tick, pause, magic and a few globals.
import { Random } from '../../../src/base/random';

const ARITHMETIC = ['+', '-', '*', '/', '%', '//', '^', '&', '|', '~', '<<', '>>'];
const COMPARISONS = ['==', '~=', '<', '<=', '>', '>='];
const FIELDS = ['x', 'y', 'z', 'name', 'next'];
const STRINGS = ['"a"', '"12"', '""', '"x"', '"\\0\\255"', '"$YIELD`\'\\"*/"', '"__proto__"', '"length"'];
const NUMBERS = ['0', '1', '2', '3', '5', '-1', '0.5', '-2.25', '255', '1e10', '2^31'];

class Writer {
  /** The visible local variables, each `{ name, kind }`. A kind is only likely, so errors do happen. */
  locals = [];
  names = 0;
  inLoop = false;
  hasVarargs = true;

  constructor(seed) {
    this.random = new Random(seed);
  }

  chance = (probability) => this.random.next() < probability;
  pick = (choices) => choices[this.random.between(0, choices.length - 1)];
  choose = (...writers) => this.pick(writers)();
  several = (least, most, write) => Array.from({ length: this.random.between(least, most) }, write);
  fresh = (prefix) => `${prefix}${++this.names}`;

  declare(kind) {
    const name = this.fresh('v');
    this.locals.push({ name, kind });
    return name;
  }

  variable(kind) {
    const fitting = this.locals.filter((local) => local.kind === kind || kind === 'any');
    const global = { number: 'N', table: 'T', function: 'F', any: 'A' }[kind];
    return fitting.length > 0 && this.chance(0.85) ? this.pick(fitting).name : global;
  }

  expression(kind, depth) {
    return this[this.chance(0.004) ? 'any' : kind](depth - 1);
  }

  number(depth) {
    if (depth <= 0) return this.chance(0.6) ? this.variable('number') : this.pick(NUMBERS);
    const number = () => this.expression('number', depth);
    return this.choose(
      () => `(${number()} ${this.pick(ARITHMETIC)} ${number()})`,
      () => `(${number()} ${this.pick(['+', '-', '*'])} ${number()})`,
      () => `(${this.pick(['-', '~'])} ${number()})`,
      () => `#${this.expression('table', depth)}`,
      () => `(${this.condition(depth - 1)} and ${number()} or ${number()})`,
      () => `(pause(${number()}))`,
      () => `(${this.shuffled('magic', number()).join(` ${this.pick(ARITHMETIC)} `)})`,
      () => this.pick(['magic.x', `magic[${number()}]`, '#magic', '(- magic)', `(magic(${number()}))`]),
      () => `math.${this.pick(['floor', 'abs', 'max'])}(${number()}, ${number()})`,
      () => `math.${this.pick(['floor', 'abs'])}(${number()})`,
      () => `select("#"${this.list(depth).replace(/^./, ', $&')})`,
    );
  }

  shuffled = (a, b) => (this.chance(0.5) ? [a, b] : [b, a]);

  condition(depth) {
    const number = () => this.expression('number', depth);
    if (depth <= 0) return `${number()} ${this.pick(COMPARISONS)} ${number()}`;
    return this.choose(
      () => `(${this.condition(depth - 1)} ${this.pick(['and', 'or'])} ${this.condition(depth - 1)})`,
      () => `not (${this.any(depth - 1)})`,
      () => `${this.any(depth - 1)} ${this.pick(['==', '~='])} ${this.any(depth - 1)}`,
      () => this.shuffled('magic', this.pick(['twin', number()])).join(` ${this.pick(COMPARISONS)} `),
      () => `${this.pick(STRINGS)} ${this.pick(COMPARISONS)} ${this.pick(STRINGS)}`,
      () => this.condition(0),
    );
  }

  table(depth) {
    if (depth <= 0 || this.chance(0.4)) return this.variable('table');
    const any = () => this.any(depth - 1);
    const field = () =>
      this.choose(
        any,
        () => `${this.pick(FIELDS)} = ${any()}`,
        () => `[${this.key(depth)}] = ${any()}`,
      );
    const literal = `{ ${[...this.several(0, 5, field), this.list(depth)].join(', ')} }`;
    return this.chance(0.2)
      ? `setmetatable(${literal}, { __index = ${this.variable('table')} })`
      : `(${literal})`;
  }

  key = (depth) =>
    this.choose(
      () => `${this.random.between(0, 6)}`,
      () => this.pick(STRINGS),
      () => this.number(depth - 2),
    );

  function(depth) {
    if (depth <= 0) return this.variable('function');
    const outer = { inLoop: this.inLoop, hasVarargs: this.hasVarargs, locals: [...this.locals] };
    Object.assign(this, { inLoop: false, hasVarargs: this.chance(0.4) });
    const parameters = [
      ...this.several(0, 3, () => this.declare('any')),
      ...(this.hasVarargs ? ['...'] : []),
    ];
    const body = this.block(depth, () => `return ${this.list(depth)}`);
    Object.assign(this, outer);
    return `(function(${parameters.join(', ')}) tick()\n${body}\nend)`;
  }

  place(depth) {
    const table = this.chance(0.15) ? 'magic' : this.variable('table');
    return this.chance(0.5) ? `${table}.${this.pick(FIELDS)}` : `${table}[${this.key(depth)}]`;
  }

  call(depth) {
    const values = this.list(depth - 1);
    return this.choose(
      () => `${this.variable('function')}(${values})`,
      () => `pcall(${[this.function(depth - 1), values].filter(Boolean).join(', ')})`,
      () => `xpcall(${this.function(depth - 1)}, debug.traceback)`,
      () => `coroutine.wrap(${this.function(depth - 1)})(${values})`,
      () => `pause(${values})`,
      () => `object:method(${values})`,
      () => `unpack(${this.table(depth - 1)})`,
    );
  }

  any(depth) {
    if (depth <= 0)
      return this.pick([this.variable('any'), 'nil', 'true', 'false', this.pick(STRINGS), this.number(0)]);
    const piece = () =>
      this.choose(
        () => this.pick(STRINGS),
        () => `(${this.number(depth - 2)})`,
        () => 'magic',
      );
    return this.choose(
      () => this.number(depth),
      () => this.table(depth),
      () => `(${this.condition(depth - 1)})`,
      () => `(${this.any(depth - 1)} ${this.pick(['and', 'or'])} ${this.any(depth - 1)})`,
      () => `(${this.several(2, 4, piece).join(' .. ')})`,
      () => this.place(depth),
      () => `(${this.call(depth - 1)})`,
      () => this.any(0),
    );
  }

  list(depth) {
    const last =
      depth > 0 && this.chance(0.3)
        ? [this.call(depth - 1)]
        : this.hasVarargs && this.chance(0.3)
          ? ['...']
          : [];
    return [...this.several(0, 2, () => this.any(depth - 1)), ...last].join(', ');
  }

  block(depth, ending = () => '') {
    const count = this.locals.length;
    const text = [...this.several(1, 4, () => this.statement(depth - 1)), ending()].join('\n');
    this.locals.length = count;
    return text;
  }

  loop(depth, head, tail = () => 'end') {
    const [count, wasInLoop, label] = [this.locals.length, this.inLoop, this.fresh('skip')];
    const opening = head();
    this.inLoop = true;
    const body = this.block(depth);
    const text = `${opening} tick() do if ${this.condition(0)} then goto ${label} end\n${body}\nend ::${label}:: ${tail()}`;
    this.locals.length = count;
    this.inLoop = wasInLoop;
    return text;
  }

  /** Labels that jump at each other in any order, which makes loops with several ways in. */
  tangle(depth) {
    const labels = this.several(2, 4, () => this.fresh('label'));
    const jump = () => `if tick() % ${this.random.between(2, 4)} == 0 then goto ${this.pick(labels)} end`;
    return `do ${jump()}\n${labels.map((label) => `::${label}:: do ${this.block(depth - 1, jump)} end`).join('\n')} end`;
  }

  statement(depth) {
    const kind = this.pick(['number', 'number', 'table', 'function', 'any']);
    const values = () => this.list(2) || 'nil';
    const simple = [
      () =>
        ((value) => `local ${this.declare(kind)} = ${value};`)(
          this.expression(kind, kind === 'function' ? depth + 1 : 3),
        ),
      () => ((list) => `local ${this.declare('any')}, ${this.declare('any')} = ${list};`)(values()),
      () => `${this.variable('number')} = ${this.number(2)};`,
      () => `${this.place(2)}, ${this.variable('number')} = ${this.any(2)}, ${this.number(1)};`,
      () => `${this.place(2)} = ${this.any(2)};`,
      () => `log(${values()});`,
      () => `log(${this.variable('any')}, ${this.variable('number')}, ${this.variable('table')});`,
      () =>
        `F = function(...) tick() ${this.variable('number')} = ${this.number(1)} return ${this.variable('any')} end;`,
      () => `log(F());`,
    ];
    if (depth <= 0) return this.choose(...simple);
    const table = () => this.table(1);
    return this.choose(
      ...simple,
      () => `log(${this.call(depth + 1)});`,
      () =>
        `if ${this.condition(2)} then\n${this.block(depth)}\nelseif ${this.condition(1)} then\n${this.block(depth)}\nend`,
      () =>
        `if ${this.condition(1)} then ${this.inLoop ? 'break' : `log(pcall(error, ${this.any(0)}, 2))`} end`,
      () =>
        this.loop(depth, () =>
          ((range) => `for ${this.declare('number')} = ${range} do`)(
            this.pick(['1, 3', '3, 1, -1', '0.1, 1, 0.3', `"1", ${this.number(0)} % 4`, '1, 0']),
          ),
        ),
      () =>
        this.loop(depth, () =>
          ((source) => `for ${this.declare('any')}, ${this.declare('any')} in ${source} do`)(
            this.pick([
              `pairs(copy(${table()}))`,
              `ipairs(${table()})`,
              `copy(${table()})`,
              'countdown, nil, (N and 2 or 3)',
            ]),
          ),
        ),
      () => this.loop(depth, () => `while tick() % 3 ~= 0 and (${this.condition(1)}) do`),
      () =>
        this.loop(
          depth,
          () => 'repeat',
          () => `until tick() % 2 == 0 or ${this.condition(0)}`,
        ),
      () => this.tangle(depth),
    );
  }
}

export function randomProgram(seed) {
  const writer = new Writer(seed);
  const declarations = writer.several(3, 6, () => writer.statement(0));
  return [
    ...declarations,
    ...writer.several(3, 6, () => writer.statement(3)),
    `return ${writer.list(2)}`,
  ].join('\n');
}
