import { generate } from '../generate';
import { box, unbox } from '../../fengari/box';
import { lobject } from '../../fengari/modules';
import type { LClosure, Proto, TValue } from '../../fengari/types';
import { type Results, Tag, type Value } from '../../values/value';
import type { Callable, Frame } from './frame';

type Entry = (this: Closure, caller: Frame, ...args: Value[]) => Results;
type Reentry = (this: Closure, frame: Frame, result: Results) => Results;

/** Each place of re-entry slows the loops around it, so they are added one by one. Past this many, all are. */
const MAX_SINGLE_REENTRIES = 3;

/** Once a hook is set, all code compiled afterwards is inspectable. */
export const compiler = { inspectsAll: false };

/** An upvalue. To fengari's debug library it looks like a TValue. */
export class Cell implements TValue {
  constructor(public content: Value) {}

  get type(): number {
    return box(this.content).type;
  }

  get value(): unknown {
    return box(this.content).value;
  }

  setfrom(other: TValue): void {
    this.content = unbox(other);
  }

  ttisinteger(): boolean {
    return false;
  }
}
// The rest of a TValue's methods only read `type` and `value`.
Object.setPrototypeOf(Cell.prototype, lobject.TValue.prototype);

function compileAndRun(this: Closure, caller: Frame, ...args: Value[]): Results {
  this.run = this.routine.compile();
  return this.run(caller, ...args);
}

/** The compiled forms of one prototype, each made when it is first needed. */
export class Routine {
  entry: Entry = compileAndRun;
  private reentry: Reentry | undefined = undefined;
  private readonly reentries: number[] = [];

  constructor(
    readonly proto: Proto,
    /** What generated code may call. */
    private readonly runtime: object,
    public inspectable: boolean,
  ) {}

  compile(): Entry {
    if (this.entry !== compileAndRun) return this.entry;
    this.inspectable ||= compiler.inspectsAll;
    return (this.entry = this.link<Entry>(undefined));
  }

  reentryAt(pc: number): Reentry {
    const { reentries } = this;
    if (pc === reentries[0] || reentries.length > MAX_SINGLE_REENTRIES || reentries.includes(pc))
      return this.reentry!;
    const entersAnywhere = reentries.push(pc) > MAX_SINGLE_REENTRIES;
    return (this.reentry = this.link<Reentry>((at) => entersAnywhere || reentries.includes(at)));
  }

  private link<Compiled>(resumesAt: ((pc: number) => boolean) | undefined): Compiled {
    const { source, data } = generate(this.proto, this.inspectable, resumesAt);
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- a script's text is only ever in `data`
    const factory = new Function('runtime', 'D', source) as (runtime: object, data: unknown[]) => Compiled;
    return factory(this.runtime, data);
  }
}

/** A Lua function. Its `run` is shared by all closures of its prototype, so V8 can inline calls to it. */
export class Closure implements LClosure, Callable {
  declare readonly tag: typeof Tag.luaFunction;
  run: Entry;

  constructor(
    readonly routine: Routine,
    readonly upvals: TValue[],
  ) {
    this.run = routine.entry;
  }

  get p(): Proto {
    return this.routine.proto;
  }

  get nupvalues(): number {
    return this.upvals.length;
  }
}
Object.assign(Closure.prototype, { tag: Tag.luaFunction });
