import type * as Jsonc from 'jsonc-parser';
import { isJsonObject, type Json, lineAt, parseJson } from './json';
import { system } from '../../base/system';

export type FieldPath = readonly (string | number)[];

/** A value in a document, read as the type it should have. A failure names the line and the field. */
export class Field {
  constructor(
    readonly value: Json | undefined,
    private readonly lineOf: (path: FieldPath) => number,
    private readonly path: FieldPath = [],
  ) {}

  static ofJson(text: string): Field {
    return new Field(parseJson(text), (path) => {
      const { parseTree, findNodeAtLocation } = system.packages.load<typeof Jsonc>('jsonc-parser');
      const tree = parseTree(text)!;
      // A field that is missing is reported at whatever should hold it.
      for (let length = path.length; ; length--) {
        const node = findNodeAtLocation(tree, path.slice(0, length));
        if (node) return lineAt(text, node.offset);
      }
    });
  }

  /** For values made from another syntax. `offsets` says where in the text their lists and objects start. */
  static ofTree(root: Json, offsets: WeakMap<object, number>, text: string): Field {
    return new Field(root, (path) => {
      let [node, offset] = [root, offsets.get(root as object) ?? 0];
      for (const key of path) {
        node = (node as Record<string, Json>)[key];
        if (typeof node !== 'object' || node === null) break;
        offset = offsets.get(node) ?? offset;
      }
      return lineAt(text, offset);
    });
  }

  /** Its name in an object, or its index in a list. */
  get key(): string | number | undefined {
    return this.path.at(-1);
  }

  get exists(): boolean {
    return this.value !== undefined && this.value !== null;
  }

  fail(cause: string): never {
    throw new Error(`line ${this.lineOf(this.path)}: ${cause}`);
  }

  /** Puts this field's line before whatever `action` throws. */
  blame<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof Error)) throw error;
      return this.fail(error.message);
    }
  }

  get(key: string): Field {
    const { value } = this;
    if (this.exists && !isJsonObject(value)) this.expected('an object');
    return this.child(key, isJsonObject(value) && Object.hasOwn(value, key) ? value[key] : undefined);
  }

  /** The members of a list or of an object. What is missing has none. */
  items(): Field[] {
    const { value } = this;
    if (Array.isArray(value)) return value.map((item, index) => this.child(index, item));
    if (isJsonObject(value)) return Object.keys(value).map((key) => this.get(key));
    return this.exists ? this.expected('a list') : [];
  }

  /** Digits in a string count too, as XML has nothing else. */
  number(fallback?: number): number {
    const value = this.value ?? fallback;
    const number = typeof value === 'string' && value.trim() !== '' ? Number(value) : value;
    return typeof number === 'number' && Number.isFinite(number) ? number : this.expected('a number');
  }

  integer(min: number, max: number, fallback?: number): number {
    const number = this.number(fallback);
    const fits = Number.isInteger(number) && number >= min && number <= max;
    return fits ? number : this.expected(`a whole number from ${min} to ${max}`);
  }

  text(fallback?: string): string {
    const value = this.value ?? fallback;
    return typeof value === 'string' ? value : this.expected('a string');
  }

  flag(fallback: boolean): boolean {
    const word = JSON.stringify(this.value ?? fallback);
    return /^"?(true|false|1|0)"?$/.test(word) ? /true|1/.test(word) : this.expected('true or false');
  }

  oneOf<const T extends string>(words: readonly T[], fallback?: T): T {
    const word = this.text(fallback) as T;
    return words.includes(word) ? word : this.expected(words.filter(Boolean).join(' or '));
  }

  private child(key: string | number, value: Json | undefined): Field {
    return new Field(value, this.lineOf, [...this.path, key]);
  }

  private expected(what: string): never {
    const key = this.key ?? 'the file';
    const name = typeof key === 'number' ? `item ${key + 1}` : this.path.length > 0 ? `"${key}"` : key;
    if (!this.exists) return this.fail(`${name} is missing`);
    return this.fail(`${name} must be ${what}, not ${JSON.stringify(this.value).slice(0, 40)}`);
  }
}
