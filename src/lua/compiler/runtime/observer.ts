import type { Proto } from '../../fengari/types';
import type { Value } from '../../values/value';
import type { Routine } from '../routine';
import type { Frame } from './frame';

/** What a debugger is told. While there is one, nothing is compiled. */
export interface Observer {
  loaded(chunk: Proto): void;
  /** Before a function's first call. */
  entered(routine: Routine): void;
  /** Before each instruction of a traced function. `previous` is the one before it in this call, or -1. */
  reached(frame: Frame, previous: number): void;
  /** Now and then while other functions run. */
  poll(): void;
  /** Before an error's handler runs. */
  raised(frame: Frame, value: Value): void;
}

export const debugging = { observer: undefined as Observer | undefined };
