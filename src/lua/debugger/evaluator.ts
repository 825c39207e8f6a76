// Runs the debugger's own Lua on top of the game's calls.
import { decodeText } from '../../base/encoding';
import { rawFunction } from '../binding/native';
import type { Frame } from '../compiler/runtime/frame';
import { index, toText } from '../operations';
import { fileLocals, loadLine, type Variable } from '../prompt';
import { textOfError } from '../run';
import { callLua, globals, running } from '../state';
import { LuaError } from '../values/errors';
import { NOTHING, type Value } from '../values/value';
import { block } from '../waits';
import { localsOf, upvaluesOf } from './frames';

const MAX_MILLISECONDS = 3000;

export class Evaluator {
  /** The innermost call, if the game has stopped at one. */
  top: Frame | undefined = undefined;
  private deadline: number | undefined = undefined;

  constructor(private readonly mainScript: string) {}

  get isRunning(): boolean {
    return this.deadline !== undefined;
  }

  checkTime(): void {
    if (performance.now() > this.deadline!)
      throw new LuaError(`gave up after ${MAX_MILLISECONDS / 1000} s`, 0);
  }

  /** Runs an action that calls Lua. A Lua error comes out as a plain one. */
  protect<Result>(action: () => Result): Result {
    const [{ caller, native }, { deadline, top }] = [running, this];
    if (top) [running.caller, running.native] = [top, undefined];
    this.deadline ??= performance.now() + MAX_MILLISECONDS;
    let result: Result;
    const body = rawFunction('debugger', () => ((result = action()), NOTHING));
    const describe = rawFunction('error handler', textOfError);
    try {
      const { failed, values } = block(running.tier.protectedCall(describe, body, []));
      if (failed) throw new Error(decodeText(toText(values[0])).replace(/^prompt:1: /, ''));
      return result!;
    } finally {
      [running.caller, running.native, this.deadline] = [caller, native, deadline];
    }
  }

  /** An expression or statements. A name that the frame lacks may be a top-level local of a file. */
  evaluate(line: string, frame: Frame | undefined): Value[] {
    const own = new Map(frame ? [...upvaluesOf(frame), ...localsOf(frame)] : []);
    const environment = own.get('_ENV')?.get() ?? globals;
    const file = frame?.closure ? decodeText(frame.closure.p.source.text.slice(1)) : this.mainScript;
    const find = (name: Value): Variable | undefined =>
      own.get(name as string) ??
      (index(environment, name) === undefined ? fileLocals(file).get(name) : undefined);
    return this.protect(() => {
      const chunk = loadLine(line, find, environment);
      if (typeof chunk === 'string') throw new LuaError(chunk, 0);
      return callLua(chunk, ...(frame?.closure?.p.is_vararg ? frame.varargs! : []));
    });
  }

  /** Puts the values of the expressions in braces in their place. */
  interpolate(message: string, frame: Frame): string {
    return message.replace(/\{((?:[^{}]|\{[^{}]*\})+)\}/g, (_, expression: string) => {
      const values = this.evaluate(expression, frame);
      return decodeText(this.protect(() => values.map(toText).join(', ')));
    });
  }
}
