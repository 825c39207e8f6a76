// What a debugger asks of the game's thread, and what it hears. Texts are Unicode, and lines count from 1.

export interface ScriptFile {
  /** As in error messages. */
  name: string;
  /** The platform's name for it, unless it lies in an archive or in the engine. */
  location?: string;
  isLibrary: boolean;
}

export interface Breakpoint {
  id: number;
  /** A file's location. For a file that has none, any path that ends in its name. */
  path: string;
  line: number;
  condition?: string;
  /** A count such as "5", which may follow ">", ">=" or "%". */
  hitCondition?: string;
  /** Printed in place of stopping, with the expressions in its braces evaluated. */
  logMessage?: string;
}

export interface DebugSettings {
  breakpoints: Breakpoint[];
  /** The errors to stop at. */
  errors: 'none' | 'uncaught' | 'all';
}

export interface StackFrame {
  /** 0 is the innermost. */
  level: number;
  name: string;
  file?: ScriptFile;
  line: number;
}

export interface ShownValue {
  value: string;
  type: string;
  /** For `variables`, until the game goes on. It is 0 for a value with no parts. */
  variablesReference: number;
  indexedVariables?: number;
  namedVariables?: number;
}

export interface Page {
  filter?: 'indexed' | 'named';
  start?: number;
  count?: number;
}

export type StepKind = 'in' | 'over' | 'out';

export interface DebugCalls {
  configure(settings: DebugSettings): void;
  pause(reason: 'pause' | 'entry'): void;
  resume(step: StepKind | undefined): void;
  stack(start: number, count: number): { frames: StackFrame[]; total: number };
  scopes(level: number): { name: string; variablesReference: number }[];
  variables(reference: number, page: Page): (ShownValue & { name: string })[];
  setVariable(reference: number, name: string, expression: string): ShownValue;
  /** Without a level, or while the game runs, it sees the globals and the files' top-level locals. */
  evaluate(expression: string, level: number | undefined): ShownValue;
  source(name: string): string;
}

export type DebugRequest = {
  [Name in keyof DebugCalls]: { id: number; name: Name; args: Parameters<DebugCalls[Name]> };
}[keyof DebugCalls];

export interface Stop {
  reason: 'entry' | 'pause' | 'step' | 'breakpoint' | 'exception';
  text?: string;
  hitBreakpointIds?: number[];
}

export type DebugNews =
  | { kind: 'answer'; id: number; value?: unknown; problem?: string }
  | { kind: 'stopped'; stop: Stop }
  | { kind: 'resumed' }
  | { kind: 'log'; text: string }
  /** Where a breakpoint lies once its file has loaded. It has no line if no code follows. */
  | { kind: 'placed'; id: number; line: number | undefined };

export interface DebugLink {
  /** Cheap enough to ask often. */
  hasRequest(): boolean;
  /** Blocks until there is one. */
  take(): DebugRequest;
  tell(news: DebugNews): void;
}
