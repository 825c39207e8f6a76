import { fail } from '../errors';
import { BASIC_TYPES, type Type } from '../types';
import type { UserFunction, Variable } from './tree';

/** The names in force. Functions are kept apart, so that a variable called `texture` or `distance` hides none. */
export class Scope {
  readonly functions = new Map<string, UserFunction[]>();
  /** The outermost has the basic types, so a shader for an older GLSL may use `uint` as a name. */
  private readonly levels = [
    new Map<string, Variable | Type>(BASIC_TYPES),
    new Map<string, Variable | Type>(),
  ];

  inner<Result>(read: () => Result): Result {
    this.levels.push(new Map());
    const result = read();
    this.levels.pop();
    return result;
  }

  declare(name: string, meaning: Variable | Type, line: number): void {
    const level = this.levels[this.levels.length - 1];
    if (level.has(name)) fail(line, `'${name}' is already declared`);
    level.set(name, meaning);
  }

  type(name: string): Type | undefined {
    const meaning = this.find(name);
    return meaning && 'kind' in meaning ? meaning : undefined;
  }

  variable(name: string): Variable | undefined {
    const meaning = this.find(name);
    return meaning && 'storage' in meaning ? meaning : undefined;
  }

  private find(name: string): Variable | Type | undefined {
    return this.levels.findLast((level) => level.has(name))?.get(name);
  }
}
