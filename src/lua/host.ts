import type { GameFiles } from '../engine/files/game-files';
import type { Sleep } from '../base/task';
import type { Random } from '../base/random';

export interface LuaHints {
  /** False for a game whose author is not there to read them. */
  areWanted(): boolean;
  warn(text: string): void;
}

/** What Lua's standard library needs from the world around it. */
export interface LuaHost {
  readonly files: GameFiles;
  readonly random: Random;
  readonly clock: {
    /** Milliseconds since the game started. */
    read(): number;
    /** Milliseconds since 1970. */
    date(): number;
    /** Whether local time is UTC, whatever the machine's time zone. */
    readonly isVirtual: boolean;
  };
  readonly terminal: {
    write(stream: 'stdout' | 'stderr', bytes: Uint8Array): void;
    /** The next piece of standard input, which is empty at its end. */
    read(): Uint8Array;
  };
  readonly platform: { readonly sleep: Sleep; readonly suspends?: boolean };
  readonly hints?: LuaHints;
  readonly lifecycle: { exit(code: number): never };
}
