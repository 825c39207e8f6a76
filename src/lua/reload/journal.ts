// Notes what the top level of the scripts asks of the engine. An engine object cannot be looked into, so a reload
// compares the calls that made it. And a random number is given again, so that only an edit changes a value.
import type { FunctionDeclaration } from '../binding/declare';
import type { Slot } from '../binding/slot';
import { LuaTable } from '../values/table';
import { type LuaFunction, type Results, Userdata, type Value } from '../values/value';

/** A script with its own loop never leaves the top level, so the journal gives up after this many calls. */
const MAX_CALLS = 200_000;
/** Past this many, as in an image drawn pixel by pixel, an object's steps are only counted. */
const MAX_COMPARED_STEPS = 2000;
const MAX_TABLE_DEPTH = 4;

/** A setter that starts with such parameters sets one of many things. */
const KEY_PARAMETERS = /^(name|layer|column|row|tile|vertex|triangle|number|track|(otherG|g)roup)$/;
/** What a function makes is a part of such a first parameter. */
const OWNERS = /^(self|owner)$/;
const SETTERS = /^(set[A-Z]|play$|playOnce$|addAnimation$|animateTile$)/;
/** What these are given is merged as Lua values: see `valuesHeldBy`. */
const HOLDERS = /^(on[A-Z]|setData$)/;

export type EngineObject = Userdata<object>;
export const isEngineObject = (value: unknown): value is EngineObject =>
  value instanceof Userdata && typeof value.content === 'object' && value.content !== null;

export interface Call {
  callee: LuaFunction;
  name: string;
  args: Value[];
  /** The name and the arguments, to compare. */
  text: string;
  /** What it made. */
  result?: EngineObject;
}

export interface Recipe {
  run: Run;
  /** The text of the call that made the object. */
  made: string;
  /** "file:line: ", in a reload. */
  position: string;
  /** What it is a part of, as a body is of its world. */
  owner?: EngineObject;
  parts: Call[];
  /** The last call for each thing that is set. */
  settings: Map<string, Call>;
  /** Later calls of setters, with plain values. Putting them in `settings` is slow, and waits for a reload. */
  deferred: [callee: LuaFunction, form: FunctionDeclaration, args: Value[]][];
  /** A hash of the other calls, and their number. */
  steps: number;
  stepCount: number;
}

/** The first run of the scripts, or a reload's. */
export class Run {
  /** Too long to note in full, which makes its recipes useless. */
  isCut = false;
  budget = MAX_CALLS;
  /** How many of each list of random numbers it has had. */
  readonly drawn = new Map<string, number>();
  /** Every call on an object, in order. Only a reload keeps them. */
  calls: Call[] = [];

  constructor(readonly reload?: { position(): string; readsClock(): boolean }) {}
}

function hashOf(text: string, hash = 0): number {
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 16777619);
  return hash;
}

const textOf = (name: string, described: string[]): string => `${name}(${described.join()})`;

/** Whether a method's arguments will be described the same at any later time. */
const arePlain = (args: Value[]): boolean => args.findLastIndex((arg) => typeof arg === 'object') === 0;

/** A Color is a plain value. */
const isObjectSlot = (slot: Slot | undefined): boolean =>
  /^(?!Color$)(love\.)?[A-Z]\w+$/.test(slot?.type.notation ?? '');

class Journal {
  isOn = true;
  run = new Run();
  /** By an object's content. */
  readonly recipes = new WeakMap<object, Recipe>();
  private module = '';
  private readonly rolls = new Map<string, number[]>();
  private readonly seeds = new Map<string, number>();

  /** Whether `note` is to be told of a function's calls. */
  follows({ name, params, results, waits }: FunctionDeclaration): boolean {
    return (
      (waits && name !== 'require') ||
      isObjectSlot(results[0]) ||
      (params[0]?.name === 'self' && results.length === 0)
    );
  }

  /** A method without results matters only on such an object, and so not on the screen. */
  hasMade(value: Value): boolean {
    return isEngineObject(value) && this.recipes.has(value.content);
  }

  /** A module's top level counts, whenever it is required. Gives what ends that. */
  enterModule(name: string): () => void {
    const { isOn, module } = this;
    [this.isOn, this.module] = [!this.run.isCut, name];
    return () => ([this.isOn, this.module] = [isOn && !this.run.isCut, module]);
  }

  /** Gives the number that the same call gave in the last run, or else draws one. */
  roll(range: string, draw: () => number): number {
    if (!this.spend(1)) return draw();
    const key = `${this.module} ${range}`;
    const [numbers, nth] = [this.rolls.get(key) ?? [], this.run.drawn.get(key) ?? 0];
    this.rolls.set(key, numbers);
    this.run.drawn.set(key, nth + 1);
    return this.run.reload ? (numbers[nth] ??= draw()) : (numbers[nth] = draw());
  }

  /** Another seed means other numbers, unless it is only the time that has changed. */
  noteSeed(seed: number): void {
    const { module, run } = this;
    if (this.seeds.get(module) !== seed && run.reload && !run.reload.readsClock())
      for (const [key, numbers] of this.rolls) numbers.length = run.drawn.get(key) ?? 0;
    this.seeds.set(module, seed);
  }

  note(callee: LuaFunction, form: FunctionDeclaration, args: Value[], results: Results): void {
    const { name, params, waits } = form;
    const { run, recipes } = this;
    if (!this.spend(waits ? Infinity : 1)) return;
    const first = Array.isArray(results) ? results[0] : results;
    const result = isEngineObject(first) && !recipes.has(first.content) ? first : undefined;
    const [self] = args;
    const own = OWNERS.test(params[0]?.name) && isEngineObject(self) ? recipes.get(self.content) : undefined;
    const recipe = own?.run === run ? own : undefined;
    if (!result && (!recipe || (first !== undefined && first !== self))) return;
    if (!result && recipe!.stepCount > MAX_COMPARED_STEPS) return void recipe!.stepCount++;
    if (!result && SETTERS.test(name)) {
      recipe!.deferred.push([callee, form, args]);
      if (run.reload || !arePlain(args)) this.settle(recipe!);
      return;
    }

    const call: Call = {
      callee,
      name,
      args,
      text: textOf(name, this.describeFrom(recipe ? 1 : 0, args)),
      result,
    };
    if (result) {
      const [position, owner] = [run.reload?.position() ?? '', recipe && (self as EngineObject)];
      const made = {
        run,
        made: call.text,
        position,
        owner,
        parts: [],
        settings: new Map(),
        deferred: [],
        steps: 0,
        stepCount: 0,
      };
      recipes.set(result.content, made);
    }
    if (!recipe) return;
    if (run.reload) run.calls.push(call);
    if (result) recipe.parts.push(call);
    else if (!HOLDERS.test(name))
      [recipe.steps, recipe.stepCount] = [hashOf(call.text, recipe.steps), recipe.stepCount + 1];
  }

  /** Brings a recipe's `settings` up to date. */
  settle(recipe: Recipe): void {
    for (const [callee, { name, params }, args] of recipe.deferred.splice(0)) {
      const described = this.describeFrom(1, args);
      const call: Call = { callee, name, args, text: textOf(name, described) };
      const keys = name.startsWith('play')
        ? 0
        : params.slice(1).findIndex(({ name }) => !KEY_PARAMETERS.test(name));
      recipe.settings.set(`${name} ${described.slice(0, Math.max(keys, 0)).join()}`, call);
      if (recipe.run.reload) recipe.run.calls.push(call);
    }
  }

  private spend(calls: number): boolean {
    if ((this.run.budget -= calls) < 0) [this.run.isCut, this.isOn] = [true, false];
    return this.isOn;
  }

  private describeFrom(first: number, args: Value[]): string[] {
    return args.slice(first).map((arg) => this.describe(arg, 0));
  }

  private describe(value: Value, depth: number): string {
    if (typeof value === 'string') return `"${value.length > 64 ? hashOf(value) : value}"`;
    if (typeof value !== 'object') return String(value);
    if (isEngineObject(value)) {
      const recipe = this.recipes.get(value.content);
      return recipe ? `<${hashOf(recipe.made, recipe.steps)} ${recipe.stepCount}>` : 'object';
    }
    if (value instanceof Userdata) return `<${value.content as number}>`;
    if (!(value instanceof LuaTable) || depth === MAX_TABLE_DEPTH) return 'object';
    let hash = 0;
    for (const [key, item] of value.entries()) {
      if (!this.spend(1 / 8)) break;
      hash = (hash + hashOf(`${this.describe(key, MAX_TABLE_DEPTH)}=${this.describe(item, depth + 1)}`)) | 0;
    }
    return `{${hash}}`;
  }
}

export const journal = new Journal();
