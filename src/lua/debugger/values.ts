// Shows values, and lists their parts on demand, so that cycles and huge tables cost nothing.
import { decodeText } from '../../base/encoding';
import { declaredFunctions, NativeFunction } from '../binding/native';
import { MISMATCH } from '../binding/slot';
import { Closure } from '../compiler/runtime/closure';
import { Coroutine } from '../compiler/runtime/coroutine';
import { metamethod, toText } from '../operations';
import type { Variable } from '../prompt';
import { callLua } from '../state';
import { LuaTable } from '../values/table';
import { addressOf, typeOf, Userdata, type Value } from '../values/value';
import type { Page, ShownValue } from './protocol';

const MAX_TEXT = 10_000;
const MAX_PARTS_IN_SUMMARY = 6;
const MAX_UNPAGED_PARTS = 10_000;
/** The methods of an engine object that only report on it. */
const GETTER = /^((get|is)[A-Z]\w*|width|height|size|colors|position|velocity|angle|playing|time)$/;
/** These would copy all that it holds. */
const BULKY = /Pixels|Data|String/;
const ESCAPES: Partial<Record<string, string>> = { '\n': '\\n', '\t': '\\t', '"': '\\"', '\\': '\\\\' };

/** A variable that cannot be set has no `set`. */
export type Part = [name: string, variable: Pick<Variable, 'get'> & Partial<Variable>];

export interface Parts {
  /** The length of its list. */
  indexed: number;
  item?(key: number): Part;
  named(): Part[];
}

/** Runs an action that calls Lua, and gives undefined if that fails. */
export type Attempt = <Result>(action: () => Result) => Result | undefined;

function quote(text: string): string {
  const shown = decodeText(text.slice(0, MAX_TEXT)).replace(
    /[\p{Cc}"\\]/gu,
    (character) => ESCAPES[character] ?? `\\${String(character.charCodeAt(0)).padStart(3, '0')}`,
  );
  return `"${shown}"${text.length > MAX_TEXT ? `… (${text.length} bytes)` : ''}`;
}

function typeName(value: Value): string {
  const name = metamethod(value, '__name');
  return typeof name === 'string' ? decodeText(name) : typeOf(value);
}

function brief(value: Value): string {
  if (typeof value === 'string') return quote(value);
  if (value instanceof LuaTable) return '{…}';
  if (value instanceof Coroutine) return `coroutine (${value.state})`;
  if (value instanceof NativeFunction) return `function ${value.fullName}`;
  if (value instanceof Closure)
    return `function ${decodeText(value.p.source.text).slice(1, 200)}:${value.p.linedefined}`;
  return typeof value === 'object' ? typeName(value) : toText(value);
}

function entry(table: LuaTable, key: Value): Part {
  const isName = typeof key === 'string' && /^[A-Za-z_]\w*$/.test(key);
  // Keys that are objects are told apart by their addresses.
  const name = isName
    ? key
    : `[${typeof key === 'object' ? `${typeOf(key)}: ${addressOf(key)}` : brief(key)}]`;
  return [name, { get: () => table.get(key), set: (value) => table.set(key, value) }];
}

export class Values {
  private parts: Parts[] = [];
  private readonly references = new Map<Value, number>();

  constructor(readonly attempt: Attempt) {}

  forget(): void {
    this.parts = [];
    this.references.clear();
  }

  refer(parts: Parts): number {
    return this.parts.push(parts);
  }

  show(value: Value): ShownValue {
    const parts = this.partsOf(value);
    const shown = { value: brief(value), type: typeName(value), variablesReference: 0 };
    if (!parts) return shown;
    if (!this.references.has(value)) this.references.set(value, this.refer(parts));
    return {
      ...shown,
      value: this.summary(value, parts),
      variablesReference: this.references.get(value)!,
      indexedVariables: parts.indexed,
    };
  }

  list(reference: number, { filter, start = 0, count }: Page): (ShownValue & { name: string })[] {
    const parts = this.partsAt(reference);
    const indexed = filter === 'named' ? 0 : parts.indexed;
    const named = filter === 'indexed' ? [] : parts.named();
    const total = indexed + named.length;
    const end = Math.min(total, start + (count || MAX_UNPAGED_PARTS));
    const rows = Array.from({ length: Math.max(end - start, 0) }, (_, offset) => {
      const at = start + offset;
      const [name, variable] = at < indexed ? parts.item!(at + 1) : named[at - indexed];
      return { name, ...this.show(variable.get()) };
    });
    const rest = { name: '…', value: `${total - end} more`, type: '', variablesReference: 0 };
    return count || end >= total ? rows : [...rows, rest];
  }

  set(reference: number, name: string, value: Value): ShownValue {
    const parts = this.partsAt(reference);
    const key = Number(/^\[(\d+)\]$/.exec(name)?.[1]);
    const [, variable] =
      (key <= parts.indexed ? parts.item?.(key) : parts.named().find(([each]) => each === name)) ?? [];
    if (!variable?.set) throw new Error(`${name} cannot be set`);
    variable.set(value);
    return this.show(value);
  }

  private partsAt(reference: number): Parts {
    if (!this.parts[reference - 1]) throw new Error('the game has gone on since that value was shown');
    return this.parts[reference - 1];
  }

  private partsOf(value: Value): Parts | undefined {
    if (value instanceof Userdata) return { indexed: 0, named: () => this.reportsOf(value) };
    if (!(value instanceof LuaTable)) return undefined;
    const indexed = value.length();
    const named = () => {
      const keys = [0, ...value.shape.keys].filter(
        (key, at) => (at ? value.getField(key) : value.array[0]) !== undefined,
      );
      const parts = keys.map((key) => entry(value, key)).sort(([a], [b]) => (a < b ? -1 : 1));
      const { metatable } = value;
      return metatable ? [...parts, ['(metatable)', { get: () => metatable }] satisfies Part] : parts;
    };
    return { indexed, item: (key) => entry(value, key), named };
  }

  /** What an engine object says of itself. */
  private reportsOf(object: Userdata): Part[] {
    return gettersOf(object).flatMap(([name, getter]): Part[] => {
      const results = this.attempt(() => callLua(getter, object));
      return results
        ? [[`${name}()`, { get: () => (results.length > 1 ? LuaTable.fromList(results) : results[0]) }]]
        : [];
    });
  }

  private summary(value: Value, parts: Parts): string {
    const own = metamethod(value, '__tostring') && this.attempt(() => toText(value));
    // An address says less than the parts do.
    if (typeof own === 'string' && !/0x[\da-f]{8}/.test(own)) return decodeText(own.slice(0, MAX_TEXT));
    const short = (part: Value) =>
      brief(typeof part === 'string' && part.length > 40 ? `${part.slice(0, 37)}...` : part);
    const items = Array.from({ length: Math.min(parts.indexed, MAX_PARTS_IN_SUMMARY + 1) }, (_, at) =>
      short(parts.item!(at + 1)[1].get()),
    );
    const isLarge = value instanceof LuaTable && value.slots.length > 100;
    const named = isLarge ? [] : parts.named().filter(([name]) => name !== '(metatable)');
    const all = [
      ...items,
      ...named.map(([name, part]) => `${name.replace('()', '')} = ${short(part.get())}`),
    ];
    const shown = [
      ...all.slice(0, MAX_PARTS_IN_SUMMARY),
      ...(isLarge || all.length > MAX_PARTS_IN_SUMMARY ? ['…'] : []),
    ];
    return `${value instanceof Userdata ? `${typeName(value)} ` : ''}{${shown.join(', ')}}`;
  }
}

function gettersOf(object: Userdata): [string, NativeFunction][] {
  const getters = new Map<string, NativeFunction>();
  for (const [native, forms] of declaredFunctions) {
    for (const { name, params, results } of forms) {
      const [self, ...others] = params;
      if (!GETTER.test(name) || BULKY.test(name) || results.length === 0 || self?.name !== 'self') continue;
      if (self.type.read(object) !== MISMATCH && others.every(({ presence }) => presence !== 'required'))
        getters.set(name, native);
    }
  }
  return [...getters];
}
